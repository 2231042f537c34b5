// A workbook loses nothing to a crash, an update, a second tab, failing storage or a bad file.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { field, go, hostSite, newVisitor, open, reachStatus, settled, type, visit } from "../support/browser.js";
import { DIST, nextBuild } from "../support/site.js";
import {
  LIBRARY,
  VERSION_1,
  button,
  download,
  fileOf,
  labelled,
  names,
  offerFile,
  openFile,
  reload,
  scattered,
  untilSaved,
} from "../support/workbook.js";

const BOTH = ["Spring rate", "Stem against its load"];
const LONG = fileOf([{ calculator: "rainflow", inputs: { unit: "MPa", history: scattered(200_000) } }]);

const note = (page) => labelled(page, "Note on calculation 2");
const alert = (page, words) => page.getByRole("alert").filter({ hasText: words }).first().waitFor();

async function withWorkbook(t, options) {
  const page = await open(t, "", options);
  await openFile(page, VERSION_1);
  return page;
}

/** Runs in the page: changes its database as something other than Shay might. */
function tamper({ version, put, clear }) {
  return new Promise((resolve) => {
    indexedDB.open("shay", version).onsuccess = ({ target: { result: database } }) => {
      const transaction = database.transaction(["items", "data"], "readwrite");
      if (put) transaction.objectStore("items").put(put, "odd");
      if (clear) transaction.objectStore(clear).clear();
      transaction.oncomplete = () => resolve(database.close());
    };
  });
}

test("an edit outlives a crash, and starting afresh", async (t) => {
  const page = await withWorkbook(t);
  await note(page).fill("Checked");
  await untilSaved(page);
  const address = page.url();
  await page.evaluate(() => globalThis.shayHost.fail("a fault"));
  await Promise.all([page.waitForEvent("load"), button(page, "Start afresh").click()]);
  await settled(page);
  await page.close();
  const later = await visit(page.context(), address);
  await untilSaved(later);
  assert.equal(await note(later).inputValue(), "Checked");
});

test("a workbook outlives an update", async (t) => {
  const folders = { "/shay/": DIST };
  const host = await hostSite(t, folders);
  const page = await visit(await newVisitor(t), host.url);
  await reachStatus(page, "offline-ready");
  await openFile(page, VERSION_1);
  const next = nextBuild(t, { "shay.css": "/* next */" });
  folders["/shay/"] = next.folder;
  await page.reload();
  await Promise.all([button(page, "Reload to update").click(), page.waitForEvent("load")]);
  await page.waitForFunction((build) => globalThis.shayHost?.build === build, next.build);
  await untilSaved(page);
  assert.deepEqual(await names(page), BOTH);
});

test("two tabs follow each other's edits", async (t) => {
  const first = await withWorkbook(t);
  const second = await visit(first.context(), first.url());
  await note(second).fill("From the second");
  await first.waitForFunction(() => document.querySelectorAll("textarea")[2].value === "From the second");
  await labelled(first, "Title of the workbook").fill("From the first");
  await second.getByRole("heading", { name: "From the first" }).waitFor();
});

test("tabs that have not heard from each other keep both versions", async (t) => {
  const first = await withWorkbook(t);
  await first.locator(".open-calculation").first().click();
  await first.context().addInitScript(() => {
    delete globalThis.BroadcastChannel;
    for (const type of ["focus", "visibilitychange"])
      addEventListener(type, (event) => event.stopImmediatePropagation(), true);
  });
  const deaf = await visit(first.context(), first.url());
  await field(deaf, "active_coils").waitFor();
  await type(first, "active_coils", "5");
  await untilSaved(first);
  await type(deaf, "active_coils", "6");
  await alert(deaf, "Both versions are kept");
  await deaf.locator(".entry-home").click();
  const { calculations } = JSON.parse((await download(deaf, button(deaf, "Save to a file"))).bytes);
  assert.deepEqual(calculations.map(({ inputs }) => inputs.active_coils).sort(), ["5", "6", undefined]);
});

test("with storage blocked the work goes on, says so, warns on leaving and goes to a file", async (t) => {
  const page = await open(t);
  await page.evaluate(() =>
    Object.defineProperty(globalThis, "indexedDB", {
      get() {
        throw new DOMException("Denied", "SecurityError");
      },
    }),
  );
  await openFile(page, VERSION_1, "no");
  await alert(page, "not letting Shay store anything");
  assert.equal((await download(page, button(page, "Save it to a file now"))).bytes.toString(), VERSION_1);
  const [dialog] = await Promise.all([page.waitForEvent("dialog"), page.close({ runBeforeUnload: true })]);
  assert.equal(dialog.type(), "beforeunload");
  await dialog.accept();
});

test("with storage full the old work is safe, and the new is kept and is stored once there is room", async (t) => {
  const [host, visitor] = [await hostSite(t), await newVisitor(t)];
  // With no offline copy, the small quota below is all for the workbooks.
  await visitor.addInitScript(() => delete Navigator.prototype.serviceWorker);
  const page = await visit(visitor, host.url);
  const session = await page.context().newCDPSession(page);
  const allow = (quotaSize) =>
    session.send("Storage.overrideQuotaForOrigin", { origin: new URL(page.url()).origin, quotaSize });
  await allow(500_000);
  await openFile(page, VERSION_1);
  const small = page.url();
  await openFile(page, LONG, "no");
  await alert(page, "storage is full");
  const large = page.url();

  await go(page, small.split("#/")[1]);
  await note(page).fill("Still kept");
  const other = await visit(page.context(), small);
  await note(other).waitFor();

  await allow(500_000_000);
  await button(page, "Try again").dispatchEvent("click");
  await untilSaved(page);
  await other.waitForFunction(() => document.querySelectorAll("textarea")[2]?.value === "Still kept");
  await go(other, large.split("#/")[1]);
  await other.locator(".calculations .answer").waitFor();
});

test("storage from a newer Shay is left alone", async (t) => {
  const page = await withWorkbook(t);
  await page.evaluate(tamper, { version: 2 });
  await reload(page);
  await alert(page, "A newer Shay has stored workbooks");
  assert.deepEqual(await page.evaluate(() => indexedDB.databases()), [{ name: "shay", version: 2 }]);
});

test("damaged storage is named, and the rest is kept", async (t) => {
  const page = await open(t);
  await openFile(page, LONG);
  await page.evaluate(tamper, { put: { id: 7 }, clear: "data" });
  await reload(page);
  await alert(page, "1 stored item could not be read");
  await alert(page, "could not be read from this browser");
  const saved = JSON.parse((await download(page, button(page, "Save to a file"))).bytes);
  assert.deepEqual(saved.calculations[0].inputs, { unit: "MPa" });
});

test("a bad file changes nothing, and a damaged one gives what it can", async (t) => {
  const page = await withWorkbook(t);
  for (const [text, words] of [
    [VERSION_1.replace('"version": 1', '"version": 2'), "comes from a newer Shay"],
    ["time,state\n1,F\n", "not a Shay workbook"],
    [VERSION_1.replace('"2 mm"', "[".repeat(100_000)), "more than 20 levels"],
  ]) {
    await offerFile(page, text);
    await alert(page, words);
    assert.equal(await page.locator(".own-workbooks .entries li").count(), 1);
  }
  await openFile(page, VERSION_1.slice(0, VERSION_1.indexOf('"400 MPa"')));
  await alert(page, "cut short");
  assert.deepEqual(await names(page), BOTH.slice(0, 1));
  await go(page, LIBRARY);
  assert.equal(await page.locator(".own-workbooks .entries li").count(), 2);
});

test("a calculation of a calculator that is not here is kept whole", async (t) => {
  const page = await open(t);
  const later = VERSION_1.replace("helical-spring", "conical-spring");
  await openFile(page, later);
  await alert(page, "no calculator “conical-spring”");
  assert.equal((await download(page, button(page, "Save to a file"))).bytes.toString(), later);
});

test("the one-file edition keeps a workbook, saves it and has the lessons", async (t) => {
  const page = await visit(await newVisitor(t, { offline: true }), pathToFileURL(join(DIST, "shay.html")).href);
  await openFile(page, VERSION_1);
  await reload(page);
  assert.equal((await download(page, button(page, "Save to a file"))).bytes.toString(), VERSION_1);
  await go(page, "lessons/1/report");
  await settled(page);
  assert.ok((await page.locator(".sheet figure svg").count()) >= 3);
});
