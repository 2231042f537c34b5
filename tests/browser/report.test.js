// Reports, and the files that plots and tables are saved as. A user's label stays text in all of them.

import assert from "node:assert/strict";
import { test } from "node:test";
import { open, settled } from "../support/browser.js";
import { SPRING } from "../support/main-path.js";
import { VERSION_1, button, download, fileOf, labelled, link, openFile } from "../support/workbook.js";

const [MARKUP, FORMULA] = ["<b>bold</b>", "=1+1"];
const causes = (names) => names.map((name, index) => ({ name, count: 1000 - index }));
const pareto = (names) => `failure-pareto?causes=${encodeURIComponent(JSON.stringify(causes(names)))}`;
const pageCount = (pdf) => pdf.toString("latin1").match(/\/Type \/Page\b/g).length;

test("one calculation's report has every part, and prints without the page around it", async (t) => {
  const page = await open(t, SPRING.route.replace("coil_diameter=20", "coil_diameter=6"), { colorScheme: "dark" });
  await button(page, "Report").click();
  await labelled(page, "Title of the report").fill("Return spring");
  await labelled(page, "Note in the report").fill("Drawing 12");
  await page.reload();
  await settled(page);
  await page.emulateMedia({ media: "print" });

  const text = await page.locator("body").innerText();
  const year = String(new Date().getFullYear());
  const parts = ["Return spring", "Drawing 12", "Inputs", "80 GPa", "Warning.", "Working", "Source: ", year];
  for (const part of parts) assert.ok(text.includes(part), part);
  assert.match(text, /Shay \d+\.\d+\.\d+, build \w+/);
  assert.match(await page.locator('[data-output="rate"]').innerText(), /^92\.59/);
  assert.ok(await page.locator(".sheet figure svg").first().isVisible());
  assert.equal(await page.locator("button:visible, input:visible, nav:visible").count(), 0);
  assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), "rgb(255, 255, 255)");
  assert.ok(pageCount(await page.pdf()) <= 3);
});

test("a workbook's report has each calculation, and says why one has no result", async (t) => {
  const page = await open(t);
  await openFile(page, VERSION_1.replace('"2 mm"', '"2 psi"'));
  await page.evaluate(() => (globalThis.print = () => (document.title = "printed")));
  await link(page, "Report").click();
  await button(page, "Print or save as PDF").click();
  await page.waitForFunction(() => document.title === "printed");
  const [refused, answered] = await page.locator(".sheet-section").allInnerTexts();
  assert.match(refused, /^1\. Spring rate[^]*See drawing 41-B[^]*No result\.[^]*2 psi/);
  assert.match(answered, /^2\. Stem against its load[^]*0\.977[^]*Working/);
  assert.ok(pageCount(await page.pdf()) >= 2);
});

test("a solve that is open goes into the report", async (t) => {
  const solve = JSON.stringify({ vary: "active_coils", output: "rate", target: "5 N/mm" });
  const page = await open(t, `${SPRING.route}&_solve=${encodeURIComponent(solve)}&_report=1`);
  assert.match(await page.locator('.sheet [data-finding="value"]').innerText(), /^4\b/);
});

test("a plot is saved as SVG, PNG and CSV, and its labels stay text", async (t) => {
  const page = await open(t, pareto([MARKUP, FORMULA]));
  await page.getByText("Data and export").first().click();
  const svg = (await download(page, button(page, "Save as SVG"))).bytes.toString();
  const drawn = await page.evaluate((text) => {
    const image = new DOMParser().parseFromString(text, "image/svg+xml");
    return { strays: image.querySelectorAll("b, parsererror").length, text: image.documentElement.textContent };
  }, svg);
  assert.equal(drawn.strays, 0);
  assert.ok(drawn.text.includes(MARKUP) && drawn.text.includes(FORMULA));

  const png = (await download(page, button(page, "Save as PNG"))).bytes;
  assert.equal(png.toString("latin1", 1, 4), "PNG");
  assert.ok(png.readUInt32BE(16) > 2000);

  const csv = (await download(page, button(page, "Save data as CSV"))).bytes.toString();
  assert.ok(csv.includes(`'${FORMULA},999`));
  assert.doesNotMatch(csv, /(^|,)"?=/m);
});

test("a table is saved as CSV, unrounded and with the rows that the page leaves out", async (t) => {
  const page = await open(t, pareto([FORMULA, ...Array.from({ length: 249 }, (_, index) => `cause ${index}`)]));
  const csv = (await download(page, button(page, "Save table as CSV"))).bytes.toString();
  const [, ...rows] = csv.trimEnd().split("\r\n");
  assert.equal(rows.length, 250);
  // The counts run from 1000 down to 751, which add up to 218,875.
  assert.match(rows[0], /^'=1\+1,1000,0\.(00)?456881781/);
});

test("markup in a file stays text in the list, the workbook, the presentation and the report", async (t) => {
  const page = await open(t);
  const inputs = { causes: causes([MARKUP, FORMULA]) };
  await openFile(page, fileOf([{ name: MARKUP, note: MARKUP, calculator: "failure-pareto", inputs }], MARKUP));
  for (const next of [link(page, "Report"), link(page, "Back"), link(page, "Present"), button(page, "Exit"), link(page, "Workbooks")]) {
    await next.click();
    await settled(page);
    assert.ok((await page.locator("main").innerText()).includes(MARKUP));
    assert.equal(await page.locator("main b", { hasText: "bold" }).count(), 0);
  }
});
