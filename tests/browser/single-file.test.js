// The one-file edition, opened as an attachment would be: alone, from file://, with no network.

import assert from "node:assert/strict";
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { newVisitor, open, settled, visit } from "../support/browser.js";
import { SPRING, checkEditedSpring, checkSpring } from "../support/main-path.js";
import { DIST, temporaryFolder } from "../support/site.js";

function attachment(t) {
  const path = join(temporaryFolder(t), "Shay (1).html");
  copyFileSync(join(DIST, "shay.html"), path);
  return pathToFileURL(path).href;
}

test("it calculates, keeps its inputs through a reload, and asks for no other file", async (t) => {
  const address = attachment(t);
  const visitor = await newVisitor(t, { offline: true });
  const asked = [];
  visitor.on("request", (request) => asked.push(request.url()));
  const page = await visit(visitor, `${address}#/${SPRING.route}`);
  await checkSpring(page);
  await page.reload();
  await settled(page);
  await checkEditedSpring(page);

  assert.deepEqual(
    asked.filter((each) => !each.startsWith(address) && !/^(blob|data):/.test(each)),
    [],
  );
  const fonts = await page.evaluate(() =>
    Promise.all([...document.fonts].map(async (font) => (await font.load()).status)),
  );
  assert.ok(fonts.every((status) => status === "loaded"));
});

test("it carries its licences, and allows no script but its own", async (t) => {
  const page = await visit(await newVisitor(t, { offline: true, expectedErrors: /Policy/ }), attachment(t));
  const title = await page.evaluate(() => {
    document.body.append(
      Object.assign(document.createElement("script"), { textContent: "document.title = 'ran'" }),
    );
    return document.title;
  });
  assert.notEqual(title, "ran");

  const opened = page.context().waitForEvent("page");
  await page.evaluate(() => void window.open(globalThis.shayHost.licencesUrl));
  assert.match(await (await opened).innerText("pre"), /yew v\d/);
});

test("the site offers it for download", async (t) => {
  const page = await open(t);
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.locator('a[href$="shay.html"]').first().click(),
  ]);
  assert.equal(await download.failure(), null);
});
