// The two ways to start a Web Worker. Each fails somewhere, so a pool tries one after the other.
import { WORKER_SCRIPT } from "./script.js";

/** Fails from another origin, and after a bundler that leaves the file behind. */
function fromFile(): Worker {
  // The bundlers that do take a worker's script along find it only by this exact form.
  return new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
}

let scriptUrl: string | undefined;

/** Fails under a Content Security Policy that does not allow blob: workers. */
function fromText(): Worker {
  scriptUrl ??= URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: "text/javascript" }));
  return new Worker(scriptUrl, { type: "module" });
}

/** Beside a bundle, worker.js may well be somebody else's, so there it comes last. */
export function waysToStart(): (() => Worker)[] {
  const isBundled = !/\/threads\/web\/start\.js($|\?)/.test(import.meta.url ?? "");
  return isBundled ? [fromText, fromFile] : [fromFile, fromText];
}
