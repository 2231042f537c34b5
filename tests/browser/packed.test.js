// The packed form of the modules, and doing without it. Only the release build has one.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { hostSite, newVisitor, reachStatus, visit } from "../support/browser.js";
import { SPRING, checkSpring } from "../support/main-path.js";
import { DIST, nextBuild } from "../support/site.js";

const PACK = "packed.bin";
const ENGINE = "engine/shay_bg.wasm";
const MODULES = [ENGINE, "page/shay-web_bg.wasm"];

/** The pack and the modules, once for each time that the host was asked for them. */
const largeFilesAsked = ({ log }) =>
  log.map(({ path }) => path.replace("/shay/", "")).filter((name) => [PACK, ...MODULES].includes(name));

/** A file of the offline copy, as its media type and its bytes. */
async function stored(page, path) {
  const address = await page.evaluate(async (name) => {
    const reader = new FileReader();
    reader.readAsDataURL(await (await caches.match(name)).blob());
    return new Promise((resolve) => (reader.onload = () => resolve(reader.result)));
  }, path);
  const [type, contents] = address.slice("data:".length).split(";base64,");
  return { type, bytes: Buffer.from(contents, "base64") };
}

async function checkStoredModules(page, site) {
  for (const path of MODULES) {
    const { type, bytes } = await stored(page, path);
    assert.equal(type, "application/wasm");
    assert.ok(bytes.equals(readFileSync(join(site, path))), `${path} differs`);
  }
}

async function visitUntilStored(visitor, host) {
  const page = await visit(visitor, `${host.url}#/${SPRING.route}`);
  await checkSpring(page);
  await reachStatus(page, "offline-ready");
  return page;
}

test("the pack is fetched once, and the offline copy holds the plain modules", async (t) => {
  const host = await hostSite(t);
  const visitor = await newVisitor(t);
  const page = await visitUntilStored(visitor, host);
  await checkStoredModules(page, DIST);
  assert.equal((await page.evaluate(() => caches.keys())).length, 1);
  await visitUntilStored(visitor, host);
  assert.deepEqual(largeFilesAsked(host), [PACK]);
});

const damaged = readFileSync(join(DIST, PACK));
damaged[damaged.length >> 1] ^= 1;
const FAULTS = [
  [PACK, "missing", { status: 404 }],
  [PACK, "wrong in one bit", { status: 200, body: damaged }],
  ["unpack.js", "missing", { status: 404 }],
];

for (const [file, state, fault] of FAULTS) {
  test(`when ${file} is ${state}, the plain modules serve`, async (t) => {
    const host = await hostSite(t);
    host.intercept = (path) => (path === `/shay/${file}` ? fault : undefined);
    const visitor = await newVisitor(t, { expectedErrors: /404|integrity|packed\.bin/ });
    await checkStoredModules(await visitUntilStored(visitor, host), DIST);
    assert.ok(MODULES.every((path) => largeFilesAsked(host).includes(path)));
  });
}

test("an unpacked module with the wrong digest is not kept", async (t) => {
  const host = await hostSite(t);
  const visitor = await newVisitor(t);
  await visitor.addInitScript((engine) => {
    if (!isSecureContext) return;
    const { put } = Cache.prototype;
    Cache.prototype.put = function (address, response) {
      return put.call(this, address, address.endsWith(engine) ? new Response("damaged") : response);
    };
  }, ENGINE);
  await checkStoredModules(await visitUntilStored(visitor, host), DIST);
  assert.deepEqual(largeFilesAsked(host), [PACK, ENGINE]);
});

test("stamping packs an edited module", async (t) => {
  const customSection = Buffer.from("\x00\x05\x04next");
  const { folder } = nextBuild(t, { [ENGINE]: customSection });
  const host = await hostSite(t, { "/shay/": folder });
  await checkStoredModules(await visitUntilStored(await newVisitor(t), host), folder);
  assert.deepEqual(largeFilesAsked(host), [PACK]);
});
