// The service worker: working with no network, and moving from one build to the next.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { go, hostSite, newVisitor, reachStatus, settled, visit } from "../support/browser.js";
import { SPRING, checkEditedSpring, checkSpring } from "../support/main-path.js";
import { DIST, loadEngine, nextBuild } from "../support/site.js";

const NO_NETWORK = /ERR_CONNECTION|fetching the script/;
const MARKS = { "shay.css": "\n:root { --build: next; }", "worker.js": "\npostMessage({ mark: 'next' });" };

const buildOf = (page) => page.evaluate(() => globalThis.shayHost.build);
const statusOf = (page) => page.evaluate(() => new Promise(globalThis.shayHost.onStatus));
const cachesOf = (page) => page.evaluate(() => caches.keys());
const styleMarkOf = (page) =>
  page.evaluate(() => getComputedStyle(document.body).getPropertyValue("--build"));

/** A new worker's first word: `{ ready }`, or the mark of the next build. */
const greetingOfNewWorker = (page) =>
  page.evaluate(
    () =>
      new Promise((resolve) => (globalThis.shayHost.createWorker().onmessage = ({ data }) => resolve(data))),
  );

/** Has the browser look for a new build, and waits until that is installed or refused. */
const lookForUpdate = (page) =>
  page.evaluate(async () => {
    const registration = await navigator.serviceWorker.getRegistration();
    await registration.update();
    while (registration.installing) await new Promise((resolve) => setTimeout(resolve, 20));
  });

async function firstVisit(t, folders) {
  const host = await hostSite(t, folders);
  const visitor = await newVisitor(t, { expectedErrors: NO_NETWORK });
  const page = await visit(visitor, `${host.url}#/${SPRING.route}`);
  await reachStatus(page, "offline-ready");
  return { host, visitor, page };
}

async function takeUpdate(page) {
  await reachStatus(page, "update-ready");
  const button = page.getByRole("button", { name: /reload to update/i });
  await Promise.all([page.waitForEvent("load"), button.click()]);
  await settled(page);
}

test("after one visit, every page works with no network", async (t) => {
  const { host, visitor, page: first } = await firstVisit(t);
  host.stop();
  await first.close();

  const page = await visit(visitor, `${host.url}?from=mail#/${SPRING.route}`);
  await checkSpring(page);
  await reachStatus(page, "offline-ready");
  const unanswered = [];
  page.on("requestfailed", (request) => unanswered.push(request.url()));
  for (const { id } of (await loadEngine()).calculators()) {
    await go(page, id);
    await page.locator("[data-output]").first().waitFor({ state: "attached" });
  }
  await page.goto(`${host.url}licences.txt`);
  assert.match(await page.innerText("body"), /MIT License/);
  assert.deepEqual(unanswered, []);
});

test("build A, then B, then offline: the update keeps the inputs, and only B remains", async (t) => {
  const { host, page } = await firstVisit(t);
  await checkSpring(page);
  const next = nextBuild(t, MARKS);
  assert.notEqual(next.build, await buildOf(page));

  host.folders["/shay/"] = next.folder;
  await page.reload();
  await settled(page);
  assert.equal(await styleMarkOf(page), "", "a build changes only when the user says so");
  await takeUpdate(page);
  await checkEditedSpring(page);
  await reachStatus(page, "offline-ready");

  host.stop();
  await page.reload();
  await settled(page);
  await checkEditedSpring(page);
  assert.deepEqual([await buildOf(page), await styleMarkOf(page)], [next.build, "next"]);
  assert.deepEqual(await greetingOfNewWorker(page), { mark: "next" });
  assert.deepEqual(await cachesOf(page), [`shay ${host.url} ${next.build}`]);
});

test("a tab left open through an update keeps its own build, and is offered the new one", async (t) => {
  const { host, visitor, page } = await firstVisit(t);
  const oldTab = await visit(visitor, `${host.url}#/${SPRING.route}`);
  const next = nextBuild(t, MARKS);
  host.folders["/shay/"] = next.folder;
  await lookForUpdate(page);
  await takeUpdate(page);
  await reachStatus(page, "offline-ready");

  assert.deepEqual(await greetingOfNewWorker(oldTab), { ready: true });
  await checkSpring(oldTab);
  await takeUpdate(oldTab);
  assert.equal(await buildOf(oldTab), next.build);
  await checkEditedSpring(oldTab);
});

test("a tab of the old build keeps its files when it is left as the only one", async (t) => {
  const { host, visitor, page } = await firstVisit(t);
  const oldTab = await visit(visitor, `${host.url}#/${SPRING.route}`);
  host.folders["/shay/"] = nextBuild(t, MARKS).folder;
  await lookForUpdate(page);
  await takeUpdate(page);
  await reachStatus(page, "offline-ready");
  await page.close();

  await oldTab.evaluate(async () => {
    const { active } = await navigator.serviceWorker.getRegistration();
    const { port1, port2 } = new MessageChannel();
    active.postMessage({ reportTo: globalThis.shayHost.build }, [port2]);
    await new Promise((resolve) => (port1.onmessage = resolve));
  });
  assert.deepEqual(await greetingOfNewWorker(oldTab), { ready: true });
});

test("a half-uploaded build is refused, and taken once it is whole", async (t) => {
  const { host, page } = await firstVisit(t);
  const before = await cachesOf(page);
  host.folders["/shay/"] = nextBuild(t, MARKS).folder;
  const stale = { status: 200, body: readFileSync(join(DIST, "worker.js")) };
  host.intercept = (path) => (path === "/shay/worker.js" ? stale : undefined);
  await lookForUpdate(page);
  assert.deepEqual([await statusOf(page), await cachesOf(page)], ["offline-ready", before]);

  host.intercept = () => undefined;
  await lookForUpdate(page);
  await reachStatus(page, "update-ready");
});

test("two copies on one host leave each other's caches alone", async (t) => {
  const { host, visitor, page } = await firstVisit(t, { "/": DIST, "/old/": nextBuild(t, MARKS).folder });
  await page.close();
  const addresses = [`${host.url}old/`, host.url];
  for (const address of addresses) {
    const tab = await visit(visitor, address);
    await reachStatus(tab, "offline-ready");
    await tab.close();
  }
  host.stop();
  for (const address of addresses) await checkSpring(await visit(visitor, `${address}#/${SPRING.route}`));
});

test("a cache that something else has emptied is filled again", async (t) => {
  const { host, page } = await firstVisit(t);
  await page.evaluate(async () => Promise.all((await caches.keys()).map((name) => caches.delete(name))));
  await page.reload();
  await reachStatus(page, "offline-ready");
  host.stop();
  await page.reload();
  await settled(page);
  await checkSpring(page);
});

test("the site works offline from a host that redirects index.html to its folder", async (t) => {
  const host = await hostSite(t);
  host.intercept = (path) =>
    path.endsWith("index.html") ? { status: 308, headers: { Location: "./" } } : undefined;
  const visitor = await newVisitor(t, { expectedErrors: NO_NETWORK });
  await reachStatus(await visit(visitor, host.url), "offline-ready");
  host.stop();
  await checkSpring(await visit(visitor, `${host.url}#/${SPRING.route}`));
});

test("with no service worker the site works, and does not claim to be ready offline", async (t) => {
  const host = await hostSite(t);
  const visitor = await newVisitor(t);
  await visitor.addInitScript(() => delete Navigator.prototype.serviceWorker);
  const page = await visit(visitor, `${host.url}#/${SPRING.route}`);
  await checkSpring(page);
  assert.equal(await statusOf(page), "online-only");
});
