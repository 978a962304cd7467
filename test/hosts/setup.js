// Installs the tarball once. The tests get the project's folder by inject("project").
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { installInProject, pack } from "../support/packed.js";
import { installPythonPackages } from "./languages.js";

export default async function setup({ provide }) {
  await installPythonPackages();
  const folder = mkdtempSync(join(tmpdir(), "groupcode-hosts-"));
  provide("project", await installInProject(await pack(folder), join(folder, "project")));
  return () => rmSync(folder, { recursive: true, force: true });
}
