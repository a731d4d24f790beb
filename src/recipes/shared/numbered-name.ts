/** The first of `stem`, `stem_2`, `stem_3` and so on that will do. */
export function numberedName(stem: string, willDo: (name: string) => boolean): string {
  let name = stem;
  for (let count = 2; !willDo(name); count++) name = `${stem}_${count}`;
  return name;
}
