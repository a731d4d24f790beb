// Loaded with --import. Makes the Nth call that changes the disk go wrong: FAULT is "kill:N", or an error such as
// "ENOSPC:N". With "EIO:N:onward", all later calls fail too.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";

const [kind, step, onward] = process.env.FAULT.split(":");
let calls = 0;

for (const name of ["writeFileSync", "renameSync", "mkdirSync", "rmSync", "chmodSync"]) {
  const real = fs[name];
  fs[name] = (path, ...rest) => {
    const counts = name !== "rmSync" || (kind !== "ENOSPC" && fs.existsSync(path));
    const fails = counts && (++calls === Number(step) || (onward && calls > Number(step)));
    if (!fails) return real(path, ...rest);
    if (name === "writeFileSync") real(path, rest[0].slice(0, rest[0].length / 2), rest[1]);
    if (kind === "kill") process.kill(process.pid, "SIGKILL");
    throw Object.assign(new Error(kind), { code: kind });
  };
}
syncBuiltinESMExports();
