import { arch, availableParallelism, cpus, platform } from "node:os";

/** What a measured time depends on, in one line. */
export function describeMachine(): string {
  const processor = cpus()[0]?.model.trim() || "an unknown processor";
  return `${availableParallelism()} × ${processor}, ${platform()} ${arch()}, Node ${process.versions.node}`;
}
