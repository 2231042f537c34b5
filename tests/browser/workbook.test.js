// Workbooks in everyday use: adding, editing, ordering, deleting, files, long data and lessons.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { field, go, open, output, settled, type } from "../support/browser.js";
import { SPRING } from "../support/main-path.js";
import { ROOT } from "../support/site.js";
import {
  LIBRARY,
  VERSION_1,
  button,
  download,
  fileOf,
  labelled,
  link,
  names,
  openFile,
  reload,
  scattered,
  untilSaved,
} from "../support/workbook.js";

const [FIRST, SECOND] = ["Spring rate", "Stem against its load"];

test("a calculation is added, and its name, note and inputs are saved as they change", async (t) => {
  const page = await open(t, SPRING.route);
  await button(page, "Save").click();
  await labelled(page, "Name").fill("Return spring");
  await button(page, "Add to workbook").click();
  await link(page, "My workbook").click();
  await labelled(page, "Title of the workbook").fill("Pump");
  await labelled(page, "Note on calculation 1").fill("Drawing 12\nRevision B");
  await page.locator(".open-calculation").click();
  await type(page, "active_coils", "3");
  await button(page, "Undo edit").click();
  assert.equal(await field(page, "active_coils").inputValue(), "8");
  await type(page, "active_coils", SPRING.fewerCoils);
  await untilSaved(page);

  await reload(page);
  assert.equal(await field(page, "active_coils").inputValue(), SPRING.fewerCoils);
  await link(page, "Pump").click();
  await settled(page);
  assert.deepEqual(await names(page), ["Return spring"]);
  assert.equal(await labelled(page, "Note on calculation 1").inputValue(), "Drawing 12\nRevision B");
  assert.match(await output(page, "rate").innerText(), SPRING.stifferRate);
});

test("calculations are moved, copied and deleted, and deleting is undone even after a reload", async (t) => {
  const page = await open(t);
  await openFile(page, VERSION_1);
  await button(page, "Move down").click();
  await button(page, "Duplicate").click();
  await untilSaved(page);
  const all = [SECOND, `${SECOND} (copy)`, FIRST];
  assert.deepEqual(await names(page), all);
  await button(page, "Delete").click();
  await untilSaved(page);
  assert.deepEqual(await names(page), all.slice(1));
  await button(page, "Undo").click();
  await untilSaved(page);
  assert.deepEqual(await names(page), all);

  await button(page, "Delete workbook").click();
  await page.getByText("None yet").waitFor();
  await settled(page);
  await reload(page);
  await page.getByText("Bin (1)").click();
  await page.getByRole("button", { name: /^Restore/ }).click();
  await page.getByRole("link", { name: /^Valve spring/ }).click();
  await settled(page);
  assert.deepEqual(await names(page), all);
});

test("the version 1 file and links open for good, and the file is saved as it came", async (t) => {
  const page = await open(t);
  await openFile(page, VERSION_1);
  assert.match(await output(page, "rate").innerText(), SPRING.rate);
  // The margin is 100 MPa and its standard deviation 50 MPa, so the reliability is Φ(2).
  assert.match(await output(page, "reliability").innerText(), /^0\.977/);
  const saved = await download(page, button(page, "Save to a file"));
  assert.equal(saved.name, "valve-spring-version-1.shay.json");
  assert.equal(saved.bytes.toString(), VERSION_1);

  for (const address of readFileSync(join(ROOT, "tests/fixtures/version-1.links.txt"), "utf8").trim().split("\n")) {
    await go(page, "");
    await go(page, address.slice(2));
    assert.match(await output(page, "reliability").innerText(), /^0\.977/);
  }
});

test("100,000 lives and a long history are stored, and saved to the last digit", async (t) => {
  const time = scattered(100_000).map((share) => 1000 * Math.sqrt(-Math.log(share)));
  const state = time.map((life) => (life < 2000 ? "failed" : "suspended"));
  const calculations = [
    { calculator: "life-data-fit", inputs: { data: { columns: { time, state }, units: { time: "h" } } } },
    { calculator: "rainflow", inputs: { unit: "MPa", history: scattered(500_000) } },
  ];
  const page = await open(t);
  await openFile(page, fileOf(calculations));
  await reload(page);
  assert.equal(await page.locator(".calculations .answer").count(), 2);
  const saved = JSON.parse((await download(page, button(page, "Save to a file"))).bytes);
  assert.deepEqual(
    saved.calculations.map(({ calculator, inputs }) => ({ calculator, inputs })),
    calculations,
  );
});

test("inputs too long for a link survive a reload, and go to a file in one click", async (t) => {
  const history = scattered(30_000);
  const page = await open(t, `rainflow?unit=MPa&history=${encodeURIComponent(JSON.stringify(history))}`);
  await button(page, "Share").click();
  await page.waitForURL(/_omitted=history/);
  await settled(page);
  const answer = await page.locator(".answer").innerText();

  await reload(page);
  assert.equal(await page.locator(".answer").innerText(), answer);
  assert.equal(await page.getByRole("alert").count(), 0);
  const saved = JSON.parse((await download(page, button(page, "Save to a file"))).bytes);
  assert.deepEqual(saved.calculations[0].inputs.history, history);

  const elsewhere = await open(t, page.url().split("#/")[1]);
  await elsewhere.getByText("This link leaves out “history”").waitFor();
});

test("a workbook is presented in order, and a slider moved in class changes nothing saved", async (t) => {
  const page = await open(t);
  await openFile(page, VERSION_1);
  await link(page, "Present").click();
  await page.getByRole("heading", { name: FIRST }).waitFor();
  await button(page, "Skip").click();
  await page.getByRole("heading", { name: SECOND }).waitFor();
  await reload(page);
  await page.getByText("2 of 2").waitFor();
  assert.doesNotMatch(await page.locator(".stage-answer").innerText(), /0\.977/);
  await page.keyboard.press("PageDown");
  await page.locator(".stage-answer").getByText("0.977").first().waitFor();
  await page.getByRole("slider").first().press("End");
  await button(page, "Exit").click();
  assert.equal((await download(page, button(page, "Save to a file"))).bytes.toString(), VERSION_1);
});

test("each chapter offers a lesson whose every calculation is answered, and a copy can be edited", async (t) => {
  const page = await open(t, LIBRARY);
  assert.equal(await page.locator('a[href^="#/lessons/"]').count(), 12);
  for (let chapter = 1; chapter <= 12; chapter++) {
    await go(page, `chapters/${chapter}`);
    await page.locator(`a[href="#/lessons/${chapter}"]`).click();
    await settled(page);
    const count = await page.locator(".calculations > li").count();
    assert.ok(count >= 3);
    assert.equal(await page.locator(".calculations .answer").count(), count, `lesson ${chapter}`);
  }
  const titles = await page.locator(".calculations h2").allInnerTexts();
  await button(page, "Copy to my workbooks").click();
  await untilSaved(page);
  assert.deepEqual(await names(page), titles);
});
