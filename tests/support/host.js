// A plain static host on a free loopback port, which a test can redeploy, break and stop.

import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const TYPES = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain",
  ".wasm": "application/wasm",
  ".webmanifest": "application/manifest+json",
};

/** Serves each folder at its path: `startHost({ "/course/shay/": DIST })`. */
export async function startHost(folders) {
  const host = {
    /** Assign to one to deploy another build there. */
    folders,
    /** The first folder's address. */
    url: "",
    /** Every answer so far, as `{ path, status, body }`. */
    log: [],
    /** Given a path, may return `{ status, headers, body }` to answer in the host's place. */
    intercept: () => undefined,
    types: { ...TYPES },
    /** Takes the host off the network. */
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };

  async function answer(path, knownVersion) {
    const bases = Object.keys(host.folders).filter((base) => path.startsWith(base));
    const [base] = bases.sort((a, b) => b.length - a.length);
    if (!base) return { status: 404 };
    const name = path.slice(base.length) || "index.html";
    const body = await readFile(join(host.folders[base], name)).catch(() => undefined);
    if (!body) return { status: 404 };
    const headers = {
      "Content-Type": host.types[extname(name)] ?? "application/octet-stream",
      // The browser's own cache must not pass for offline support.
      "Cache-Control": "no-cache",
      ETag: `"${createHash("sha1").update(body).digest("hex")}"`,
    };
    return knownVersion === headers.ETag ? { status: 304, headers } : { status: 200, headers, body };
  }

  const server = createServer(async (request, response) => {
    const path = new URL(request.url, host.url).pathname;
    const { status, headers, body } =
      host.intercept(path) ?? (await answer(path, request.headers["if-none-match"]));
    host.log.push({ path, status, body });
    response.writeHead(status, headers).end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  // A failed test may never stop its host, and must not hang for that.
  server.unref();
  host.url = `http://127.0.0.1:${server.address().port}${Object.keys(folders)[0]}`;
  return host;
}
