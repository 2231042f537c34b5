// Runs the engine off the main thread. The one-file edition runs this as a classic script,
// so it uses no `import` statement and no top-level `await`.
//
// From the loader, once:  { compiled: WebAssembly.Module }   answered by  { ready: true }
// From the page:          { id, call, args }                 answered by  any { id, progress },
//                                                            then { id, result } or { id, crash }

/** @typedef {Record<string, (...args: unknown[]) => unknown>} Engine */
/** @typedef {{ id: number, call: string, args?: unknown[] }} Call */

/** The page redraws at each report of progress, so a quick call makes none. */
const MILLISECONDS_A_REPORT = 100;

/** @type {Engine | undefined} */
let engine;
/** @type {Call[]} Calls that came before the engine. */
const waiting = [];
/** @type {number | undefined} */
let runningId;
let reportedAt = 0;

/** @param {WebAssembly.Module} compiled */
async function start(compiled) {
  const embedded = /** @type {{ embeddedEngine?: Engine }} */ (globalThis).embeddedEngine;
  /** @type {Engine} */
  const loaded = embedded ?? (await import(`./engine/shay.js${location.search}`));
  await loaded.default({ module_or_path: compiled });
  loaded.setProgressListener?.(report);
  engine = loaded;
  postMessage({ ready: true });
  for (const call of waiting.splice(0)) answer(loaded, call);
}

/** @param {number} progress */
function report(progress) {
  if (performance.now() - reportedAt < MILLISECONDS_A_REPORT) return;
  reportedAt = performance.now();
  postMessage({ id: runningId, progress });
}

/**
 * The page posts a user's file, and each long array among the inputs, as a blob, which costs it no copy.
 * @param {unknown} value
 * @returns {unknown}
 */
function unpack(value) {
  if (value instanceof Blob) {
    const reader = new FileReaderSync();
    if (value instanceof File) return reader.readAsArrayBuffer(value);
    const isList = value.type === "application/json";
    return isList ? JSON.parse(reader.readAsText(value)) : new Float64Array(reader.readAsArrayBuffer(value));
  }
  if (!value || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, unpack(inner)]));
}

/**
 * @param {Engine} loaded
 * @param {Call} request
 */
function answer(loaded, { id, call, args = [] }) {
  [runningId, reportedAt] = [id, performance.now()];
  try {
    if (typeof loaded[call] !== "function") throw new Error(`the engine has no call named ${call}`);
    postMessage({ id, result: loaded[call](...args.map(unpack)) });
  } catch (error) {
    postMessage({ id, crash: String(error) });
  }
}

addEventListener("message", ({ data }) => {
  // A reported error reaches the loader, which shows a way out.
  if (data.compiled) start(data.compiled).catch(reportError);
  else if (engine) answer(engine, data);
  else waiting.push(data);
});
