// The loader and the worker: the way out of a failed load or a panic, and replacing the engine.

import assert from "node:assert/strict";
import { test } from "node:test";
import { hostSite, newVisitor, open, reachStatus, settled, visit } from "../support/browser.js";
import { SPRING, checkSpring } from "../support/main-path.js";

const ANY_ERROR = /./;

async function press(page, name) {
  await Promise.all([page.waitForEvent("load"), page.getByRole("button", { name, exact: true }).click()]);
  await settled(page);
}

const FAULTS = [
  ["page/shay-web.js", { status: 404 }],
  ["page/shay-web_bg.wasm", { status: 503 }],
  ["worker.js", { status: 404 }],
  ["engine/shay.js", { status: 404 }],
  ["engine/shay_bg.wasm", { status: 200, body: "<h1>Sign in to the campus network</h1>" }],
];

for (const [file, fault] of FAULTS) {
  test(`when ${file} fails to load, the page says so and Reload recovers the inputs`, async (t) => {
    const host = await hostSite(t);
    // The plain modules are asked for only when their packed form fails too.
    const failing = [`/shay/${file}`, file.endsWith(".wasm") && "/shay/packed.bin"];
    host.intercept = (path) => (failing.includes(path) ? fault : undefined);
    const page = await (await newVisitor(t, { expectedErrors: ANY_ERROR })).newPage();
    await page.goto(`${host.url}#/${SPRING.route}`);
    await page.getByRole("alert").filter({ hasText: "could not be loaded" }).waitFor();

    host.intercept = () => undefined;
    await press(page, "Reload");
    await checkSpring(page);
  });
}

test("a browser without WebAssembly is told what it lacks", async (t) => {
  const host = await hostSite(t);
  const visitor = await newVisitor(t, { expectedErrors: ANY_ERROR });
  await visitor.addInitScript(() => delete globalThis.WebAssembly);
  const page = await visitor.newPage();
  await page.goto(host.url);
  await page.getByRole("alert").filter({ hasText: "needs WebAssembly" }).waitFor();
});

for (const network of ["online", "offline"]) {
  test(`after a panic ${network}, starting afresh drops the inputs and keeps saved work`, async (t) => {
    const host = await hostSite(t);
    const page = await visit(
      await newVisitor(t, { expectedErrors: /ERR_CONNECTION|fetching the script/ }),
      `${host.url}#/${SPRING.route}`,
    );
    await reachStatus(page, "offline-ready");
    if (network === "offline") host.stop();
    await page.evaluate(() => {
      localStorage.setItem("saved work", "kept");
      globalThis.shayHost.fail("<b>panicked</b>");
    });
    assert.match(await page.getByRole("alert").textContent(), /<b>panicked<\/b>/);

    await press(page, "Start afresh");
    assert.doesNotMatch(page.url(), /helical-spring/);
    assert.equal(await page.evaluate(() => localStorage.getItem("saved work")), "kept");
    await reachStatus(page, "offline-ready");
  });
}

test("a new worker answers calls in order from the first, with the engine already fetched", async (t) => {
  const page = await open(t, "", { expectedErrors: /no call named/ });
  const fetched = [];
  page.context().on("request", (request) => fetched.push(request.url()));
  const [ready, unknown, listed] = await page.evaluate(() => {
    const worker = globalThis.shayHost.createWorker();
    worker.postMessage({ id: 1, call: "divine", args: [] });
    worker.postMessage({ id: 2, call: "calculators", args: [] });
    const replies = [];
    return new Promise(
      (resolve) => (worker.onmessage = ({ data }) => replies.push(data) === 3 && resolve(replies)),
    );
  });
  assert.deepEqual(ready, { ready: true });
  assert.deepEqual(unknown, { id: 1, crash: "Error: the engine has no call named divine" });
  assert.ok(listed.id === 2 && listed.result.some(({ id }) => id === "helical-spring"));
  assert.deepEqual(
    fetched.filter((address) => address.includes(".wasm")),
    [],
  );
});
