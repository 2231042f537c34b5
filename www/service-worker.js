// Keeps one complete copy of one build, so that the site works with no network.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

/**
 * The build's name, and each of its files with the digest that it must have, if any.
 * `cargo xtask build` fills this in, so every new build is a new service worker.
 * @type {{ name: string, files: Record<string, string> }}
 */
const BUILD = { name: "dev", files: {} };

const INDEX = "index.html";
const FOLDER = worker.registration.scope;
// Caches belong to the whole origin, which other sites and other copies of Shay may share.
const CACHE_PREFIX = `shay ${FOLDER} `;
const CACHE = CACHE_PREFIX + BUILD.name;
/** Where the page leaves the files that it fetched packed. */
const UNPACKED = `${CACHE} unpacked`;

/**
 * Fetches a file, and refuses one of another build, as a host half-way through an upload can give.
 * @param {string} path
 */
async function download(path) {
  // The same address as the page used, so that the browser need not download the file twice.
  const address = FOLDER + path + (/\.(js|wasm|css)$/.test(path) ? `?v=${BUILD.name}` : "");
  /** @param {RequestCache} cache */
  const attempt = async (cache) => {
    const response = await fetch(address, { cache, integrity: BUILD.files[path] });
    const body = await response.blob();
    const isOurs = response.ok && (path !== INDEX || (await body.text()).includes(BUILD.name));
    if (!isOurs) throw new Error(`the host does not have ${path} of build ${BUILD.name}`);
    // Made anew, since a response that was redirected may not answer a navigation.
    return new Response(body, { headers: response.headers });
  };
  return attempt("no-cache").catch(() => attempt("reload"));
}

/**
 * A file that the page has unpacked, if it has the digest that a download would need.
 * @param {string} path
 */
async function handedOver(path) {
  const response = await caches.match(FOLDER + path, { cacheName: UNPACKED });
  if (!response || !BUILD.files[path]) return response;
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", await response.clone().arrayBuffer()));
  return BUILD.files[path] === `sha256-${btoa(String.fromCharCode(...digest))}` ? response : undefined;
}

/** Stores every file that the cache lacks, or else none. */
async function completeCache() {
  const downloads = Object.keys(BUILD.files).map(async (path) => {
    const stored = await caches.match(FOLDER + path, { cacheName: CACHE });
    return stored ? [] : [{ path, response: (await handedOver(path)) ?? (await download(path)) }];
  });
  const missing = (await Promise.all(downloads)).flat();
  const cache = await caches.open(CACHE);
  await Promise.all(missing.map(({ path, response }) => cache.put(FOLDER + path, response)));
  await caches.delete(UNPACKED);
}

/** Deletes other builds, unless one is on its way in or another tab may still be running one. */
async function deleteOtherBuilds() {
  const { installing, waiting } = worker.registration;
  const tabs = await worker.clients.matchAll({ type: "window" });
  if (installing || waiting || tabs.length > 1) return;
  const others = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);
  await Promise.all(others.map((name) => caches.delete(name)));
}

/**
 * Tells a page whether the site would work offline. The browser may have emptied the cache since.
 * @param {MessagePort} port
 * @param {string} pageBuild
 */
async function report(port, pageBuild) {
  const isComplete = await completeCache().then(
    () => true,
    () => false,
  );
  // A tab of an older build is the only one for a moment, while the tab that took the update reloads.
  if (isComplete && pageBuild === BUILD.name) await deleteOtherBuilds();
  port.postMessage({ build: BUILD.name, isComplete });
}

worker.addEventListener("install", (event) => event.waitUntil(completeCache()));

worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));

worker.addEventListener("message", (event) => {
  if (event.data === "take-over") event.waitUntil(worker.skipWaiting());
  if (event.data?.reportTo) event.waitUntil(report(event.ports[0], event.data.reportTo));
});

worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const { origin, pathname, searchParams } = new URL(request.url);
  const address = origin + pathname;
  if (request.method !== "GET" || !address.startsWith(FOLDER)) return;
  const path = address.slice(FOLDER.length) || INDEX;
  if (!Object.hasOwn(BUILD.files, path)) return;

  // A tab left open through an update goes on with the files of its own build.
  const build = (request.mode !== "navigate" && searchParams.get("v")) || BUILD.name;
  const stored = caches.match(FOLDER + path, { cacheName: CACHE_PREFIX + build }).catch(() => undefined);
  event.respondWith(stored.then((response) => response ?? fetch(request)));
});
