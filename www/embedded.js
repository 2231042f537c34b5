// In the one-file edition, unpacks the parts that are embedded in the page for the loader.

/** @param {string} name */
function unpack(name) {
  const packed = atob(document.querySelector(`script[data-part="${name}"]`)?.textContent ?? "");
  const bytes = new Uint8Array(packed.length);
  for (let index = 0; index < packed.length; index += 1) bytes[index] = packed.charCodeAt(index);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).arrayBuffer();
}

/**
 * @param {string} name
 * @param {string} type
 */
async function addressOf(name, type) {
  return URL.createObjectURL(new Blob([await unpack(name)], { type }));
}

let workerUrl = "";

/** @type {import("./loader.js").Edition} */
const embeddedEdition = {
  build: /** @type {HTMLMetaElement} */ (document.querySelector('meta[name="build"]')).content,
  licencesUrl: "",
  compile: async (path) => WebAssembly.compile(await unpack(path)),
  async pageScript() {
    // The page wants these without waiting, so they are ready before it starts.
    workerUrl = await addressOf("worker.js", "text/javascript");
    embeddedEdition.licencesUrl = await addressOf("licences.txt", "text/plain");
    return Reflect.get(globalThis, "embeddedPage");
  },
  spawnWorker: () => new Worker(workerUrl),
};
Object.assign(globalThis, { embeddedEdition });
