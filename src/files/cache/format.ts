import { createHash } from "node:crypto";
import { deserialize, serialize } from "node:v8";
import type { Input, Result, Sighting } from "../inputs.js";
import { isSameStamp } from "../stamp.js";

// A cache file is a digest and a graph of inputs, each after those that it depends on. Only the build that wrote
// it reads it, so the format may change freely.

interface Graph {
  readonly strings: string[];
  readonly stamps: Float64Array;
  /** For each input its type, then its parts, as places in these lists. */
  readonly codes: Uint32Array;
  /** The results that answer their questions. The others only say what an answer once was. */
  readonly current: Uint32Array;
}

const [SIGHTING, PRESENCE, GROUP, RESULT] = [0, 1, 2, 3];
const KINDS = [undefined, "file", "folder", "other"] as const;
const DIGEST_BYTES = 20;

export function encodeResults(results: readonly Result[]): Buffer {
  const strings = new Map<string, number>();
  const [stamps, codes]: [number[], number[]] = [[], []];
  const places = new Map<Input, number>();
  // Each process makes its own copy of the inputs that many share, and the file must not grow by them with every run.
  const [presences, groups] = [new Map<number, number>(), new Map<string, number>()];
  const sightings = new Map<string, Sighting>();
  let count = 0;

  const string = (text: string): number => strings.get(text) ?? strings.set(text, strings.size).size - 1;
  const add = (head: readonly number[], inputs?: readonly number[]): number => {
    codes.push(...head);
    if (inputs) codes.push(inputs.length);
    for (const each of inputs ?? []) codes.push(each);
    return count++;
  };
  const shared = <Key>(known: Map<Key, number>, key: Key, make: () => number): number =>
    known.get(key) ?? known.set(key, make()).get(key) ?? 0;
  const addSighting = (input: Sighting): number => {
    const { path, stamp, lasts } = input;
    const twin = sightings.get(path);
    if (twin?.lasts === lasts && isSameStamp(twin.stamp, stamp)) return placeOf(twin);
    sightings.set(path, input);
    if (stamp) stamps.push(stamp.changed, stamp.modified, stamp.size, stamp.inode);
    return add([SIGHTING, string(path), KINDS.indexOf(stamp?.kind), Number(lasts)]);
  };
  const addInput = (input: Input): number => {
    if (input.type === "sighting") return addSighting(input);
    if (input.type === "presence") {
      const [path, kind] = [string(input.path), KINDS.indexOf(input.kind)];
      return shared(presences, path * KINDS.length + kind, () => add([PRESENCE, path, kind]));
    }
    const inputs = input.inputs.map(placeOf);
    if (input.type === "group") return shared(groups, inputs.join(), () => add([GROUP], inputs));
    return add([RESULT, string(input.question), string(input.key), string(input.json)], inputs);
  };
  const placeOf = (input: Input): number => {
    let place = places.get(input);
    if (place === undefined) places.set(input, (place = addInput(input)));
    return place;
  };

  const current = Uint32Array.from(results.map(placeOf));
  const graph: Graph = {
    strings: [...strings.keys()],
    stamps: new Float64Array(stamps),
    codes: new Uint32Array(codes),
    current,
  };
  const body = serialize(graph);
  return Buffer.concat([digestOf(body), body]);
}

/** Gives none for a file that is damaged. */
export function decodeResults(bytes: Buffer): Result[] {
  const body = bytes.subarray(DIGEST_BYTES);
  if (!digestOf(body).equals(bytes.subarray(0, DIGEST_BYTES))) return [];
  // eslint-disable-next-line @typescript-eslint/no-unsafe-assignment -- The digest shows that it is as it was written.
  const { strings, stamps, codes, current }: Graph = deserialize(body);
  const all: Input[] = [];
  let [at, stampAt] = [0, 0];
  const next = (): number => codes[at++] ?? 0;
  const number = (): number => stamps[stampAt++] ?? NaN;
  const string = (): string => strings[next()] ?? "";
  const inputs = (): Input[] => {
    const found: Input[] = [];
    for (let left = next(), input; left > 0; left--) if ((input = all[next()])) found.push(input);
    return found;
  };
  while (at < codes.length) {
    const type = next();
    if (type === RESULT)
      all.push({ type: "result", question: string(), key: string(), json: string(), inputs: inputs() });
    else if (type === GROUP) all.push({ type: "group", inputs: inputs() });
    else if (type === PRESENCE) all.push({ type: "presence", path: string(), kind: KINDS[next()] });
    else {
      const [path, kind] = [string(), KINDS[next()]];
      const stamp = kind && { kind, changed: number(), modified: number(), size: number(), inode: number() };
      all.push({ type: "sighting", path, stamp, lasts: next() === 1 });
    }
  }
  return Array.from(current, (place) => all[place]).filter((input) => input?.type === "result");
}

function digestOf(body: Buffer): Buffer {
  return createHash("sha1").update(body).digest();
}
