export function runCheck(args: string[]): Promise<number> {
  return Promise.reject(new Error(`Not built yet: check ${args.join(" ")}`));
}
