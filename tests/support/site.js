// The built site: where it is, its engine, and copies of it that a test may change.

import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const DIST = join(ROOT, "dist");

if (!existsSync(DIST)) throw new Error("There is no dist/: run `cargo xtask build` first.");

/** The engine that the site ships, running in Node. */
export async function loadEngine() {
  const engine = await import(pathToFileURL(join(DIST, "engine/shay.js")));
  await engine.default({ module_or_path: readFileSync(join(DIST, "engine/shay_bg.wasm")) });
  return engine;
}

/** An empty folder outside the checkout, removed when the test ends. */
export function temporaryFolder(t) {
  const folder = mkdtempSync(join(tmpdir(), "shay-"));
  t.after(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** A later build, made without compiling: the site with text added to the files named, and stamped. */
export function nextBuild(t, additions) {
  const folder = temporaryFolder(t);
  cpSync(DIST, folder, { recursive: true });
  for (const [name, text] of Object.entries(additions)) appendFileSync(join(folder, name), text);
  const build = execFileSync("cargo", ["xtask", "stamp", folder], { cwd: ROOT, encoding: "utf8" }).trim();
  return { folder, build };
}
