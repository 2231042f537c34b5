// Thousands of seeded random edits across the pages: no error, and no memory that keeps growing.

import assert from "node:assert/strict";
import { test } from "node:test";
import { go, open, wasmMemory } from "../support/browser.js";
import { loadEngine } from "../support/site.js";

const SEED = Number(process.env.SHAY_SEED ?? 1);
const EDITS_A_ROUND = 1000;
const MEGABYTE = 2 ** 20;

/** Runs in the page. Some edits wait for a frame and some do not, so that answers are overtaken too. */
async function editAtRandom({ seed, edits, routes }) {
  let state = seed;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const pick = (items) => items[Math.floor(random() * items.length)];
  const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const send = (control, value, ...events) => {
    control.value = value;
    for (const name of events) control.dispatchEvent(new Event(name, { bubbles: true }));
  };
  const odd = ["", "0", "-1", "1e300", "1e-300", "0,5", "3/8 in", "90%", "5 psi", "x", "<b>", "1 ± 0.1"];
  const edit = (control) => {
    if (control.type === "range") send(control, Math.round(random() * control.max), "input", "change");
    else if (control.options) send(control, pick(control.options).value, "change");
    else if (!control.matches('[type="text"], textarea')) control.click();
    else if (random() < 0.25) send(control, pick(odd), "input");
    else send(control, ((parseFloat(control.value) || 1) * (0.5 + random())).toPrecision(3), "input");
  };
  const controls = '.inputs :is(input, select, textarea, .form button):not([type="file"]), [data-tool="_pin"]';
  const editsAPage = Math.ceil(edits / routes.length);
  for (const route of routes) {
    location.hash = `#/${route}`;
    await frame();
    for (let count = 0; count < editsAPage; count += 1) {
      const control = pick(document.querySelectorAll(controls));
      if (!control) throw new Error(`${route} has no inputs: ${document.getElementById("failure-detail").textContent}`);
      edit(control);
      await (random() < 0.5 ? frame() : Promise.resolve());
    }
  }
}

async function memoryAtRest(page, session) {
  await go(page, "book/guide");
  await session.send("HeapProfiler.collectGarbage");
  const { nodes, jsEventListeners: listeners } = await session.send("Memory.getDOMCounters");
  const { usedSize: heap } = await session.send("Runtime.getHeapUsage");
  return { wasm: await wasmMemory(page), heap, nodes, listeners };
}

test("three thousand random edits give no error, and memory levels off", async (t) => {
  const page = await open(t);
  const session = await page.context().newCDPSession(page);
  const routes = (await loadEngine()).calculators().map(({ id }) => id);
  const rounds = [];
  for (let round = 0; round < 3; round += 1) {
    await page.evaluate(editAtRandom, { seed: SEED * 7919 + round, edits: EDITS_A_ROUND, routes });
    rounds.push(await memoryAtRest(page, session));
    t.diagnostic(JSON.stringify(rounds[round]));
  }
  // The first round fills the caches.
  const allowed = { wasm: 2 * MEGABYTE, heap: 2 * MEGABYTE, nodes: 2000, listeners: 20 };
  for (const [name, most] of Object.entries(allowed)) {
    assert.ok(rounds[2][name] - rounds[0][name] <= most, `${name} grows: ${JSON.stringify(rounds)}`);
  }
  assert.ok(page.workers().length <= 2, "replaced workers live on");
});
