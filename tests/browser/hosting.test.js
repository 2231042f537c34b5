// The site on a static host: from any folder, and under its content security policy.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { chromium } from "playwright-core";
import { CHROMIUM_OPTIONS, hostSite, newVisitor, open, reachStatus, visit } from "../support/browser.js";
import { SPRING, checkSpring } from "../support/main-path.js";
import { DIST, temporaryFolder } from "../support/site.js";

for (const folder of ["/", "/~teacher/ME%20401/shay/"]) {
  test(`the site works from ${folder} and asks for nothing outside it`, async (t) => {
    const host = await hostSite(t, { [folder]: DIST });
    const visitor = await newVisitor(t);
    const asked = [];
    visitor.on("request", (request) => asked.push(request.url()));
    const page = await visit(visitor, `${host.url}#/${SPRING.route}`);
    await checkSpring(page);
    await reachStatus(page, "offline-ready");
    assert.deepEqual(
      asked.filter((address) => !address.startsWith(host.url)),
      [],
    );
    assert.deepEqual(
      host.log.filter(({ status }) => status === 404),
      [],
    );
  });
}

test("the site works on a host that does not know wasm's media type", async (t) => {
  const host = await hostSite(t);
  delete host.types[".wasm"];
  // The type matters only to the plain modules.
  host.intercept = (path) => (path.endsWith("unpack.js") ? { status: 404 } : undefined);
  const visitor = await newVisitor(t, { expectedErrors: /404/ });
  await checkSpring(await visit(visitor, `${host.url}index.html#/${SPRING.route}`));
});

test("the policy stops inline script, inline style and script from elsewhere", async (t) => {
  const page = await open(t, "", { expectedErrors: /Policy/ });
  const other = await hostSite(t);
  const refused = await page.evaluate(async (outsideScript) => {
    const refusalOf = (tag, properties) =>
      new Promise((resolve) => {
        addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective), {
          once: true,
        });
        setTimeout(resolve, 10_000, "allowed");
        document.body.append(Object.assign(document.createElement(tag), properties));
      });
    return [
      await refusalOf("script", { textContent: "document.title = 'ran'" }),
      await refusalOf("style", { textContent: "body { display: none }" }),
      await refusalOf("script", { src: outsideScript }),
    ];
  }, `${other.url}worker.js`);
  assert.deepEqual(refused, ["script-src-elem", "style-src-elem", "script-src-elem"]);
  assert.deepEqual(other.log, []);
});

test("Chromium finds the site fit to install", async (t) => {
  const host = await hostSite(t);
  // Nothing is installable in the private windows that other tests use.
  const visitor = await chromium.launchPersistentContext(
    join(temporaryFolder(t), "profile"),
    CHROMIUM_OPTIONS,
  );
  try {
    const page = await visitor.newPage();
    await page.goto(host.url);
    const session = await visitor.newCDPSession(page);
    const { errors, manifest } = await session.send("Page.getAppManifest");
    assert.deepEqual([errors, manifest.scope], [[], host.url]);
    assert.deepEqual((await session.send("Page.getInstallabilityErrors")).installabilityErrors, []);
  } finally {
    await visitor.close();
  }
});
