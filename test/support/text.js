/** Whether the second text can be had from the first by insertions alone. */
export function onlyAdds(before, after) {
  let found = 0;
  for (let at = 0; at < after.length; at++) if (after[at] === before[found]) found++;
  return found === before.length;
}
