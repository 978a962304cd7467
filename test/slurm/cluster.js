// A real one-node Slurm on loopback, with its own key, ports and state, in a scratch folder.
import { spawn, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { hostname, tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { until } from "../support/long-runs.js";

export const MAX_ARRAY_SIZE = 50;

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

function configuration(folder, [controllerPort, nodePort]) {
  const host = hostname().split(".")[0];
  const { username } = userInfo();
  // A requeued job waits until its old credential has expired, which by default takes two minutes.
  return `ClusterName=groupcode
SlurmctldHost=${host}(127.0.0.1)
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=${username}
SlurmdUser=${username}
AuthInfo=socket=${folder}/munge.sock,cred_expire=5
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
SlurmctldLogFile=${folder}/slurmctld.log
SlurmdLogFile=${folder}/slurmd.log
MailProg=/bin/true
MpiDefault=none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0,sched_interval=1
SlurmdParameters=config_overrides
MaxArraySize=${MAX_ARRAY_SIZE}
NodeName=${host} NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=ALL Default=YES State=UP
`;
}

export async function startCluster() {
  const folder = mkdtempSync(join(tmpdir(), "groupcode-slurm-"));
  const file = (name) => join(folder, name);
  // Settings of a real cluster that the test may be running on must not reach this one, nor the reverse.
  const inherited = Object.entries(process.env).filter(([name]) => !/^(SLURM|SBATCH|SQUEUE|SCANCEL)_/.test(name));
  const env = {
    ...Object.fromEntries(inherited),
    PATH: `${process.env.PATH}:/usr/sbin`,
    SLURM_CONF: file("slurm.conf"),
  };
  const daemons = [];
  const call = (program, ...args) => spawnSync(program, args, { env, encoding: "utf8" }).stdout?.trim();
  const isIdle = () => call("squeue", "--noheader") === "";

  async function start(program, ...args) {
    const daemon = spawn(program, args, { env, stdio: "ignore" });
    await once(daemon, "spawn").catch(() => {
      throw new Error(`${program} is missing; install slurmctld, slurmd, slurm-client and munge`);
    });
    daemons.unshift({ daemon, ended: once(daemon, "exit") });
  }

  async function stop() {
    try {
      if (daemons.length === 3) {
        call("scancel", "--partition=main");
        await until("the queue is empty", isIdle, 45);
      }
    } finally {
      for (const { daemon, ended } of daemons) {
        daemon.kill("SIGTERM");
        const impatience = setTimeout(() => daemon.kill("SIGKILL"), 10_000);
        await ended;
        clearTimeout(impatience);
      }
      rmSync(folder, { recursive: true, force: true });
    }
  }

  try {
    for (const name of ["state", "spool"]) mkdirSync(file(name));
    writeFileSync(file("munge.key"), randomBytes(128), { mode: 0o600 });
    writeFileSync(file("slurm.conf"), configuration(folder, await freePorts(2)));
    const paths = { socket: "sock", "key-file": "key", "pid-file": "pid", "seed-file": "seed" };
    const flags = Object.entries(paths).map(([flag, ending]) => `--${flag}=${file(`munge.${ending}`)}`);
    await start("munged", "--foreground", "--force", ...flags);
    await until("munged listens", () => existsSync(file("munge.sock")), 20);
    await start("slurmctld", "-D");
    await start("slurmd", "-D");
    await until("the node is idle", () => call("sinfo", "--noheader", "--format=%t") === "idle", 40);
  } catch (error) {
    const logs = ["slurmctld.log", "slurmd.log"].map(file).filter(existsSync);
    error.message += logs.map((log) => `\n${readFileSync(log, "utf8")}`).join("");
    await stop().catch(() => {});
    throw error;
  }
  return { env, call, isIdle, stop };
}
