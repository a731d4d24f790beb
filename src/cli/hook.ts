export function runHook(args: string[]): Promise<number> {
  return Promise.reject(new Error(`Not built yet: hook ${args.join(" ")}`));
}
