// Loaded with --require, in every thread. A group whose order or last entry is FAULT_AT makes the core trap, and that
// instance never works again. With FAULT_KILLS, it ends a worker thread instead.
const { isMainThread } = require("node:worker_threads");

const { Instance, Module } = WebAssembly;
/** (module (func (export "trap") unreachable)) */
const TRAPPING = "0061736d0100000001040160000003020100070801047472617000000a05010300000b";
const { trap } = new Instance(new Module(Buffer.from(TRAPPING, "hex"))).exports;
const marked = Number(process.env.FAULT_AT);

WebAssembly.Instance = class {
  constructor(module) {
    const { exports } = new Instance(module);
    let isWrecked = false;
    const loadGroup = (planes, signs, M, rank, angles) => {
      const lastEntry = new Float64Array(exports.memory.buffer, angles, planes).at(-1);
      isWrecked ||= M === marked || lastEntry === marked;
      if (isWrecked && process.env.FAULT_KILLS && !isMainThread) process.exit(1);
      if (isWrecked) trap();
      return exports.loadGroup(planes, signs, M, rank, angles);
    };
    this.exports = { ...exports, loadGroup };
  }
};
