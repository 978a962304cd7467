// Python and Go, for the tests here and for bench/hosts.js.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run, userEnvironment } from "../support/packed.js";

const VIRTUAL_ENVIRONMENT = join(ROOT, "test", "hosts", ".venv");
export const PYTHON_PROGRAMS = join(VIRTUAL_ENVIRONMENT, "bin");
export const PYTHON = join(PYTHON_PROGRAMS, "python");

export async function installPythonPackages() {
  if (!existsSync(join(PYTHON_PROGRAMS, "pip"))) await run("python3", ["-m", "venv", VIRTUAL_ENVIRONMENT], ROOT);
  await run(PYTHON, ["-m", "pip", "install", "--quiet", "-r", "test/hosts/requirements.txt"], ROOT);
}

/** Runs Python where it can import the package's example modules. */
export function runPython(args, packageFolder) {
  const PYTHONPATH = join(packageFolder, "examples", "python");
  return run(PYTHON, args, packageFolder, { ...userEnvironment(), PYTHONPATH, PYTHONDONTWRITEBYTECODE: "1" });
}

/** Runs the go command in the package's example module. */
export function runGo(args, packageFolder) {
  return run("go", args, join(packageFolder, "examples", "go"));
}
