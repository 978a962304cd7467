import { expect, test } from "vitest";
import { cpuQuota } from "../../../src/threads/cores.js";

// The files as cgroups(7) and proc(5) lay them out.
const mount = (root, point, type, options) =>
  `31 24 0:27 ${root} ${point} rw,nosuid shared:9 - ${type} ${type} ${options}\n`;
const version2 = (group, root = "/") => ({
  "/proc/self/cgroup": `0::${group}\n`,
  "/proc/self/mountinfo": mount("/", "/", "ext4", "rw") + mount(root, "/cg", "cgroup2", "rw,nsdelegate"),
});
const version1 = (group, root = "/") => ({
  "/proc/self/cgroup": `4:cpuset:/other\n3:cpu,cpuacct:${group}\n0::/\n`,
  "/proc/self/mountinfo":
    mount("/", "/cg/cpuset", "cgroup", "rw,cpuset") + mount(root, "/cg/c\\040pu", "cgroup", "rw,cpu,cpuacct"),
});
const cfs = (folder, quota) => ({
  [`${folder}/cpu.cfs_quota_us`]: `${quota}\n`,
  [`${folder}/cpu.cfs_period_us`]: "50000\n",
});

test.each([
  ["a system with no such files", {}, Infinity],
  ["a container", { ...version2("/"), "/cg/cpu.max": "150000 100000\n" }, 1.5],
  ["a container with no quota", { ...version2("/"), "/cg/cpu.max": "max 100000\n" }, Infinity],
  [
    "a group below a stricter one",
    { ...version2("/a:b/c/d"), "/cg/a:b/cpu.max": "20000 100000\n", "/cg/a:b/c/d/cpu.max": "400000 100000\n" },
    0.2,
  ],
  ["a group beside a strict one", { ...version2("/a"), "/cg/b/cpu.max": "1000 100000\n" }, Infinity],
  ["a group outside the mounted part", { ...version2("/a", "/b"), "/cg/cpu.max": "1000 100000\n" }, Infinity],
  ["version 1 on a host", { ...version1("/job"), ...cfs("/cg/c pu", -1), ...cfs("/cg/c pu/job", 150000) }, 3],
  ["version 1 in a container", { ...version1("/docker/1f", "/docker/1f"), ...cfs("/cg/c pu", 100000) }, 2],
  ["version 1 with no quota", { ...version1("/"), ...cfs("/cg/c pu", -1) }, Infinity],
])("the quota of %s", (_, files, cores) => {
  expect(cpuQuota((path) => files[path] ?? "")).toBe(cores);
});
