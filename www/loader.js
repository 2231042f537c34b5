// Starts the page's wasm, lends it `shayHost`, and shows a way out if either fails.

/** @typedef {import("./offline.js").Status} Status */
/** @typedef {{ default(options: { module_or_path: WebAssembly.Module }): Promise<unknown> }} PageScript */

/**
 * Where Shay's parts come from: a site's folder, or the one file that embeds them.
 * @typedef {object} Edition
 * @property {string} build
 * @property {string} licencesUrl
 * @property {(path: string) => Promise<WebAssembly.Module>} compile
 * @property {() => Promise<PageScript>} pageScript
 * @property {() => Worker} spawnWorker
 * @property {() => Promise<typeof import("./offline.js")>} [offlineScript]
 * @property {Promise<Map<string, Blob>>} [unpacked] The files that came packed, by their paths.
 */

const ADVICE = {
  load: "Part of Shay could not be loaded. Check your connection, then reload.",
  browser:
    "This browser cannot run Shay. It needs WebAssembly, in Chrome 114, Firefox 114, Safari 16.4 or later.",
  crash: "Shay met a fault of its own. If reloading brings it back, start afresh.",
};

/**
 * Fetches the site's largest files in their packed form, unless the offline copy has them.
 * Any file that this does not give is fetched plain.
 * @param {(path: string) => string} address
 * @returns {Promise<Map<string, Blob>>}
 */
async function fetchPacked(address) {
  const integrity = document.querySelector('meta[name="packed"]')?.getAttribute("content");
  try {
    const ourWorker = new URL("service-worker.js", import.meta.url).href;
    if (!integrity || navigator.serviceWorker?.controller?.scriptURL === ourWorker) return new Map();
    /** @type {[typeof import("./unpack.js"), Response]} */
    const [{ unpack }, response] = await Promise.all([
      import(address("unpack.js")),
      fetch(address("packed.bin"), { integrity }),
    ]);
    return unpack(await response.arrayBuffer());
  } catch {
    return new Map();
  }
}

/** @returns {Edition} */
function siteEdition() {
  const { search, searchParams } = new URL(import.meta.url);
  // The build's name is on every address, so that no cache can pair a new page with an old engine.
  const address = (/** @type {string} */ path) => new URL(path + search, import.meta.url).href;
  const build = searchParams.get("v") ?? "dev";
  const unpacked = fetchPacked(address);
  return {
    build,
    unpacked,
    licencesUrl: "licences.txt",
    async compile(path) {
      const file = (await unpacked).get(path);
      const response = file ? new Response(file) : await fetch(address(path));
      if (!response.ok) throw new Error(`${path}: the server answered ${response.status}`);
      const streams = response.headers.get("Content-Type") === "application/wasm";
      return streams
        ? WebAssembly.compileStreaming(response)
        : WebAssembly.compile(await response.arrayBuffer());
    },
    pageScript: () => import(address("page/shay-web.js")),
    spawnWorker: () => new Worker(address("worker.js"), { type: "module" }),
    offlineScript: build === "dev" ? undefined : () => import(address("offline.js")),
  };
}

/** @param {string} id */
function element(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} advice
 * @param {unknown} cause
 */
function showFailure(advice, cause) {
  const panel = element("failure");
  // Later failures follow from the first.
  if (!panel.hidden) return;
  element("failure-advice").textContent = advice;
  element("failure-detail").textContent = String(cause);
  panel.setAttribute("role", "alert");
  element("app").hidden = true;
  panel.hidden = false;
  panel.focus();
}

/** @param {unknown} cause */
function showLoadFailure(cause) {
  showFailure(typeof WebAssembly === "undefined" ? ADVICE.browser : ADVICE.load, cause);
}

const embedded = /** @type {{ embeddedEdition?: Edition }} */ (globalThis).embeddedEdition;
const edition = embedded ?? siteEdition();

/** @type {Status} */
let status = "online-only";
/** @type {((status: Status) => void)[]} */
const statusListeners = [];

/** @type {Awaited<ReturnType<typeof import("./offline.js").keepOffline>> | undefined} */
let offlineCopy;

/** @param {Status} next */
function setStatus(next) {
  if (next === status) return;
  status = next;
  for (const listener of statusListeners) listener(status);
}

async function keepOffline() {
  try {
    const script = await edition.offlineScript?.();
    offlineCopy = await script?.keepOffline(edition.build, setStatus, await edition.unpacked);
  } catch {
    // Plain HTTP and some private windows allow no service worker. The site works on, online.
  }
}

async function applyUpdate() {
  await offlineCopy?.takeUpdate();
  location.reload();
}

async function startAfresh() {
  // With no network the offline copy stays, since it is all there is.
  await offlineCopy?.discard().catch(() => {});
  history.replaceState(null, "", "#/");
  location.reload();
}

// Compiled once: each worker that replaces a busy or crashed one is handed the same module.
const compiledEngine = edition.compile("engine/shay_bg.wasm");
compiledEngine.catch(showLoadFailure);

function createWorker() {
  const worker = edition.spawnWorker();
  worker.addEventListener("error", (event) => showLoadFailure(event.message ?? "The engine did not start."));
  compiledEngine.then((compiled) => worker.postMessage({ compiled })).catch(showLoadFailure);
  return worker;
}

const shayHost = {
  build: edition.build,
  singleFile: Boolean(embedded),
  get licencesUrl() {
    return edition.licencesUrl;
  },
  createWorker,
  applyUpdate,
  /** @param {(status: Status) => void} listener Called now, and on every change. */
  onStatus(listener) {
    statusListeners.push(listener);
    listener(status);
  },
  /** @param {string} message */
  fail: (message) => showFailure(ADVICE.crash, message),
};
Object.assign(globalThis, { shayHost });

element("failure-reload").addEventListener("click", applyUpdate);
element("failure-afresh").addEventListener("click", startAfresh);

const started = Promise.all([edition.pageScript(), edition.compile("page/shay-web_bg.wasm")])
  .then(([page, compiled]) => page.default({ module_or_path: compiled }))
  .catch(showLoadFailure);

// Last, so that the offline copy is made from what the browser has just fetched.
Promise.allSettled([started, compiledEngine]).then(keepOffline);
