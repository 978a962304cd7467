// With a bundler, import from "groupcode/core".
import { bound, search } from "../../dist/portable.js";
import { drawClimb, drawSpectrum } from "./charts.js";
import { readFields } from "./fields.js";

const element = (id) => document.getElementById(id);
const rounded = (value) => String(Number(value.toPrecision(6)));
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

function write(id, text) {
  element(id).textContent = text;
}

let stopper;
let climb;
let bins;
let examiner;

function tightestBound(options) {
  const { packing, packingProven, packingCovers, rankin } = bound(options);
  if (packing === null || rankin <= packing) return { d: rankin, name: "Rankin’s bound for any code" };
  return { d: packing, name: `the ${packingProven ? "" : "conditional "}packing bound for ${packingCovers}` };
}

function draw() {
  if (climb?.steps.length > 0) drawClimb(element("climb"), climb);
  if (bins) drawSpectrum(element("spectrum"), bins);
}

function showProgress({ d }, candidates) {
  const { steps, limit, started } = climb;
  climb.seconds = (performance.now() - started) / 1000;
  if (d !== steps.at(-1)?.d) steps.push({ seconds: climb.seconds, d });
  const share = `${((100 * d) / limit.d).toFixed(1)}% of ${limit.name}, ${rounded(limit.d)}`;
  write("d", rounded(d));
  write("standing", `That is ${share}, after ${counted(candidates, "candidate")}.`);
  element("progress").hidden = false;
  draw();
}

function showCode(code) {
  const { n, M, generators, x, search: record } = code;
  write("b", `(${generators[0].join(", ")})`);
  write("x", `(${x.map(rounded).join(", ")})`);
  write("command", `groupcode search -n ${n} -M ${M} --seed ${record.seed} -Q ${record.candidates}`);
  const link = element("download");
  URL.revokeObjectURL(link.href);
  link.href = URL.createObjectURL(new Blob([`${JSON.stringify(code)}\n`], { type: "application/json" }));
  link.download = `code-n${n}-M${M}.json`;
  element("result").hidden = false;
}

function showSpectrum(code) {
  write("claim", "");
  write("neighbours", "Measuring every distance…");
  element("spectrum").replaceChildren();
  examiner = new Worker(new URL("./spectrum-worker.js", import.meta.url), { type: "module" });
  examiner.onerror = () => write("neighbours", "The spectrum could not be computed.");
  examiner.onmessage = ({ data }) => {
    examiner.terminate();
    const verdict = data.problems[0] ? `The check failed: ${data.problems[0]}.` : "The distances confirm d.";
    write("neighbours", `Each point has ${counted(data.nearestNeighbours, "nearest neighbour")}. ${verdict}`);
    if (data.claim) write("claim", `It is ${data.claim}.`);
    bins = data.bins;
    draw();
  };
  examiner.postMessage(code);
}

/** A disabled button cannot keep the focus, so the other one takes it. */
function setSearching(isSearching) {
  const [enabled, disabled] = (isSearching ? ["stop", "start"] : ["start", "stop"]).map(element);
  const takesFocus = isSearching || document.activeElement === disabled;
  enabled.disabled = false;
  disabled.disabled = true;
  if (takesFocus) enabled.focus();
}

async function run(options) {
  const threads = navigator.hardwareConcurrency || 2;
  examiner?.terminate();
  stopper = new AbortController();
  climb = { steps: [], started: performance.now(), limit: tightestBound(options) };
  bins = undefined;
  element("progress").hidden = element("result").hidden = true;
  write("status", `Searching on ${counted(threads, "worker")}…`);
  setSearching(true);

  // Reports come hundreds of times a second or only once, so the page keeps its own pace.
  let latest;
  const ticker = setInterval(() => latest && showProgress(latest.best, latest.candidates), 100);
  const onProgress = (progress) => {
    if (progress.best.d !== latest?.best.d) showProgress(progress.best, progress.candidates);
    latest = progress;
  };
  try {
    const code = await search({ ...options, threads, signal: stopper.signal, onProgress });
    showProgress(code, code.search.candidates);
    showCode(code);
    showSpectrum(code);
    write("status", `${stopper.signal.aborted ? "Stopped" : "Finished"} with d = ${rounded(code.d)}.`);
  } catch (error) {
    write("status", `The search failed: ${error.message}.`);
  } finally {
    clearInterval(ticker);
    setSearching(false);
  }
}

element("form").addEventListener("submit", (event) => {
  event.preventDefault();
  const options = readFields();
  if (options) run(options);
});
element("stop").addEventListener("click", () => {
  write("status", "Stopping…");
  stopper.abort();
});
addEventListener("resize", draw);
