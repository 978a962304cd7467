import { join } from "node:path";
import { ROOT, run } from "../support/packed.js";

/** Type-checks a file strictly, with the declarations that it imports, and writes its JavaScript beside it. */
export function compile(file, cwd, ...flags) {
  const tsc = join(ROOT, "node_modules", "typescript", "bin", "tsc");
  return run("node", [tsc, "--strict", "--target", "es2023", "--module", "nodenext", ...flags, file], cwd);
}

export const WITH_NODE_TYPES = ["--typeRoots", join(ROOT, "node_modules", "@types"), "--types", "node"];
