import { arch, cpus, platform } from "node:os";
import { usableCores } from "../threads/cores.js";

/** What a measured time depends on, in one line. */
export function describeMachine(): string {
  const processor = cpus()[0]?.model.trim() || "an unknown processor";
  return `${usableCores()} × ${processor}, ${platform()} ${arch()}, Node ${process.versions.node}`;
}
