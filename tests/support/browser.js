// What every browser test shares: one Chromium a file, the built site on a host, and ways to wait.
// To run one file against the present dist/: node --test tests/browser/NAME.test.js

import assert from "node:assert/strict";
import { after } from "node:test";
import { chromium } from "playwright-core";
import { chromiumOptions } from "./find-browser.js";
import { startHost } from "./host.js";
import { DIST } from "./site.js";

/** Generous, because it only bounds a failure: no test measures speed. */
export const PATIENCE_MS = 60_000;

export const CHROMIUM_OPTIONS = chromiumOptions();

let launched;
after(async () => (await launched)?.close());

/** Tests whose hosts have been stopped, which fails whatever their pages were still fetching. */
const ended = new WeakSet();

/** A host for the length of one test. By default it has the site in a sub-folder. */
export async function hostSite(t, folders = { "/shay/": DIST }) {
  const host = await startHost(folders);
  t.after(() => {
    ended.add(t);
    host.stop();
  });
  return host;
}

/** Runs in each page before its own scripts: follows the engine's work, and makes violations errors. */
export function instrument() {
  const unanswered = new Map();
  let changedAt = performance.now();
  const noteChange = () => (changedAt = performance.now());
  globalThis.quietFor = () =>
    [...unanswered.values()].some((ids) => ids.size) ? 0 : performance.now() - changedAt;
  globalThis.noteChange = noteChange;
  globalThis.Worker = class extends Worker {
    constructor(...options) {
      super(...options);
      unanswered.set(this, new Set(["ready"]));
      this.addEventListener("message", ({ data }) => {
        unanswered.get(this)?.delete("ready");
        if ("crash" in data) console.error(`The engine crashed: ${data.crash}`);
        if ("result" in data || "crash" in data) unanswered.get(this)?.delete(data.id);
        noteChange();
      });
    }
    postMessage(message, ...options) {
      if (message.call) unanswered.get(this)?.add(message.id);
      super.postMessage(message, ...options);
    }
    terminate() {
      unanswered.delete(this);
      super.terminate();
    }
  };
  addEventListener("securitypolicyviolation", (event) =>
    console.error(`Policy violation: ${event.violatedDirective}`),
  );
}

/**
 * A visitor with a fresh profile. Takes Playwright's context options, such as `colorScheme`.
 * An error in the console of any of its tabs fails the test, unless it matches `expectedErrors`.
 */
export async function newVisitor(t, { expectedErrors, ...options } = {}) {
  launched ??= chromium.launch(CHROMIUM_OPTIONS);
  const browser = await launched;
  const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, ...options });
  context.setDefaultTimeout(PATIENCE_MS);
  await context.addInitScript(instrument);
  const errors = [];
  context.on("weberror", (event) => errors.push(String(event.error())));
  context.on("console", (message) => message.type() === "error" && !ended.has(t) && errors.push(message.text()));
  t.after(async () => {
    await context.close();
    const unexpected = errors.filter((text) => !expectedErrors?.test(text));
    assert.deepEqual(unexpected, [], `Errors in the browser:\n${unexpected.join("\n")}`);
  });
  return context;
}

/**
 * Opens a route, such as "helical-spring?active_coils=12", as a new visitor with no service worker.
 * Takes the options of `newVisitor`. `page.context().newPage()` is that visitor's second tab.
 */
export async function open(t, route = "", options = {}) {
  const host = await hostSite(t);
  const visitor = await newVisitor(t, { serviceWorkers: "block", ...options });
  return visit(visitor, `${host.url}#/${route}`);
}

/** Opens an address in a new tab of a visitor. */
export async function visit(visitor, address) {
  const page = await visitor.newPage();
  await page.goto(address);
  await settled(page);
  return page;
}

/** Goes to another route without loading the site again. */
export async function go(page, route) {
  await page.evaluate((hash) => (location.hash = hash), `#/${route}`);
  await settled(page);
}

/** Waits until the page has started, and the engine has answered every call and been asked nothing new. */
export async function settled(page) {
  const QUIET_MS = 100;
  const failure = await page.evaluate(
    async ([quiet, patience]) => {
      globalThis.noteChange();
      const deadline = performance.now() + patience;
      while (performance.now() < deadline) {
        const detail = document.querySelector("#failure:not([hidden]) pre");
        if (detail) return detail.textContent;
        if (document.querySelector('.boot, .details[aria-busy="true"]')) globalThis.noteChange();
        // After a frame, so that work which the page has put off until then is seen.
        await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
        if (globalThis.quietFor() > quiet && !document.querySelector(".boot")) return "";
      }
      return "it never came to rest";
    },
    [QUIET_MS, PATIENCE_MS],
  );
  assert.equal(failure, "", `The page failed: ${failure}`);
}

/** The field of an input, by its path. */
export const field = (page, path) => page.locator(`[name="${path}"]`).first();

/** A result, by its path. */
export const output = (page, path) => page.locator(`[data-output="${path}"]`).first();

/** Types into a field, and waits for the answer. */
export async function type(page, path, text) {
  await field(page, path).fill(text);
  await settled(page);
}

/** Waits until the loader reports "online-only", "offline-ready" or "update-ready". */
export async function reachStatus(page, wanted) {
  await page.evaluate(
    ([status, patience]) =>
      new Promise((resolve, reject) => {
        globalThis.shayHost.onStatus((now) => now === status && resolve());
        setTimeout(() => reject(new Error(`never became ${status}`)), patience);
      }),
    [wanted, PATIENCE_MS],
  );
}

/** Moves an input's slider by arrow keys, and waits for the answer. */
export async function slide(page, path, steps) {
  const slider = page.locator(`[data-slider="${path}"]`).first();
  for (let step = 0; step < Math.abs(steps); step += 1) await slider.press(steps > 0 ? "ArrowRight" : "ArrowLeft");
  await settled(page);
}

/** Presses the button of exactly this name, and waits for what follows. */
export async function click(page, name) {
  await page.getByRole("button", { name, exact: true }).first().click();
  await settled(page);
}

/** The bytes that the page's own wasm has taken. It never gives any back. */
export function wasmMemory(page) {
  return page.evaluate(async () => {
    const script = await import(new URL(`page/shay-web.js?v=${globalThis.shayHost.build}`, location.href).href);
    return (await script.default()).memory.buffer.byteLength;
  });
}
