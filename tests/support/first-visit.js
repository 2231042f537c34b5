// What a first visit downloads, the offline copy included.

import { gzipSync } from "node:zlib";

/** In bytes, gzipped. */
export const DOWNLOAD_BUDGET = 1_200_000;

/** Visits a fresh host in a fresh browser context. Gives each file sent, as `{ name, bytes }` gzipped. */
export async function firstVisit(context, host) {
  const page = await context.newPage();
  await page.goto(host.url);
  await page.locator("figure svg").first().waitFor();
  await page.evaluate(
    () => new Promise((resolve) => globalThis.shayHost.onStatus((now) => now === "offline-ready" && resolve())),
  );
  const folder = new URL(host.url).pathname;
  const sent = host.log.filter(({ status }) => status === 200);
  return sent.map(({ path, body }) => ({ name: path.slice(folder.length) || "index.html", bytes: gzipSync(body).length }));
}

export const totalBytes = (files) => files.reduce((sum, { bytes }) => sum + bytes, 0);
