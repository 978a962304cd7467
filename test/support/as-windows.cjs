// Loaded with --require: the file system as Windows has it. A scanner holds each new file for the first SCANNED tries
// to rename it, and a descriptor that appends cannot truncate. With DISK_FULL, half of an appended line fits.
const fs = require("node:fs");

Object.defineProperty(process, "platform", { value: "win32" });
const failure = (code) => Object.assign(new Error(code), { code, errno: -require("node:os").constants.errno[code] });
const { appendFileSync, ftruncateSync, openSync } = fs;
const { rename } = fs.promises;

const tries = new Map();
fs.promises.rename = async (from, to) => {
  tries.set(from, (tries.get(from) ?? 0) + 1);
  if (tries.get(from) > Number(process.env.SCANNED ?? 0)) return rename(from, to);
  throw failure(["EPERM", "EBUSY", "EACCES"][tries.get(from) % 3]);
};

const flagsOf = new Map();
fs.openSync = (path, flags, mode) => {
  const descriptor = openSync(path, flags, mode);
  flagsOf.set(descriptor, flags);
  return descriptor;
};
fs.ftruncateSync = (descriptor, size) => {
  if (flagsOf.get(descriptor) === "a") throw failure("EPERM");
  ftruncateSync(descriptor, size);
};
fs.appendFileSync = (file, text) => {
  appendFileSync(file, process.env.DISK_FULL ? text.slice(0, text.length / 2) : text);
  if (process.env.DISK_FULL) throw failure("ENOSPC");
};
require("node:module").syncBuiltinESMExports();
