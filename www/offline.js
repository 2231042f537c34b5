// The page's side of the service worker: registers it, follows its state, and switches builds.

/** @typedef {"online-only" | "offline-ready" | "update-ready"} Status */

const SCRIPT = "service-worker.js";
/** How long a way out waits for the service worker or the network before going on without. */
const PATIENCE_MS = 5000;

/**
 * @param {ServiceWorker} worker
 * @param {string} pageBuild
 * @returns {Promise<{ build: string, isComplete: boolean }>}
 */
function askForReport(worker, pageBuild) {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage({ reportTo: pageBuild }, [port2]);
  return new Promise((resolve) => {
    port1.onmessage = ({ data }) => resolve(data);
  });
}

/**
 * @param {ServiceWorkerRegistration} registration
 * @param {string} pageBuild
 * @returns {Promise<Status>}
 */
async function statusOf({ active, waiting }, pageBuild) {
  if (!active) return "online-only";
  if (waiting) return "update-ready";
  const { build, isComplete } = await askForReport(active, pageBuild);
  if (!isComplete) return "online-only";
  // They differ once another tab has taken an update.
  return build === pageBuild ? "offline-ready" : "update-ready";
}

/**
 * Leaves files where the service worker looks before it downloads them.
 * @param {string} pageBuild
 * @param {Map<string, Blob>} files
 */
async function handOver(pageBuild, files) {
  const folder = new URL(".", import.meta.url).href;
  for (const [path, file] of files) {
    const cache = await caches.open(`shay ${folder} ${pageBuild} unpacked`);
    await cache.put(folder + path, new Response(file));
  }
}

/**
 * Registers the service worker, and reports the status from then on. Fails where there can be none.
 * @param {string} pageBuild
 * @param {(status: Status) => void} report
 * @param {Map<string, Blob>} [unpacked] Files that the page has already, by their paths.
 */
export async function keepOffline(pageBuild, report, unpacked = new Map()) {
  const { serviceWorker } = navigator;
  // Without them the service worker only has more to download.
  if (serviceWorker) await handOver(pageBuild, unpacked).catch(() => {});
  const registration = await serviceWorker.register(SCRIPT, { updateViaCache: "none" });

  let latest = 0;
  async function refresh() {
    const turn = ++latest;
    const status = await statusOf(registration, pageBuild);
    if (turn === latest) report(status);
  }
  function follow() {
    for (const worker of [registration.installing, registration.waiting]) {
      worker?.addEventListener("statechange", refresh);
    }
  }
  function lookForUpdate() {
    // With no network there is simply no news.
    if (!document.hidden) registration.update().catch(() => {});
  }
  registration.addEventListener("updatefound", follow);
  // An installed app may stay open for weeks, with no reload to make the browser look.
  document.addEventListener("visibilitychange", lookForUpdate);
  addEventListener("online", lookForUpdate);
  follow();
  refresh();
  lookForUpdate();

  return {
    /** Lets a waiting build take over, so that a reload opens it. */
    async takeUpdate() {
      const { waiting } = registration;
      if (!waiting) return;
      waiting.postMessage("take-over");
      await new Promise((resolve) => {
        waiting.addEventListener("statechange", () => waiting.state === "activated" && resolve(undefined));
        setTimeout(resolve, PATIENCE_MS);
      });
    },

    /** Drops the offline copy, in case that is at fault, but only if the host can supply another. */
    async discard() {
      const response = await fetch(SCRIPT, { cache: "no-store", signal: AbortSignal.timeout(PATIENCE_MS) });
      if (!response.ok) return;
      await registration.unregister();
      const ours = (await caches.keys()).filter((name) => name.startsWith(`shay ${registration.scope} `));
      await Promise.all(ours.map((name) => caches.delete(name)));
    },
  };
}
