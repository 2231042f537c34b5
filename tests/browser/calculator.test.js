// A calculator's page: editing, redrawing, the address and Back, refusals, units and examples.

import assert from "node:assert/strict";
import { test } from "node:test";
import { field, open, output, settled, slide, type, visit } from "../support/browser.js";
import { PAIR, SPRING, checkEditedSpring, checkSpring, routeTo } from "../support/main-path.js";

const plotOf = (page) => page.locator("figure svg").first().innerHTML();
const failureOf = (page) => output(page, "failure_probability").innerText();

async function goBack(page) {
  await page.goBack();
  await settled(page);
}

test("a typed load moves the answer, the plot and the working", async (t) => {
  const page = await open(t, routeTo("stress-strength", PAIR));
  assert.equal(await failureOf(page), "0.02275");
  const before = await plotOf(page);
  await type(page, "load.mean", "250");
  assert.equal(await failureOf(page), "0.00135");
  assert.notEqual(await plotOf(page), before);
  assert.match(await page.locator(".working").textContent(), /250/);
});

test("a distribution's thumbnail follows its parameters", async (t) => {
  const page = await open(t, routeTo("stress-strength", PAIR));
  const about = page.locator(".about-family").first();
  assert.match(await about.innerText(), /300/);
  await type(page, "load.mean", "250");
  assert.match(await about.innerText(), /250/);
  assert.equal(await about.locator("svg.thumbnail").count(), 1);
});

test("a table in sight changes with the answer, and the working below it catches up", async (t) => {
  const page = await open(t, "failure-modes");
  await page.setViewportSize({ width: 1366, height: 768 });
  await type(page, "modes.1.reliability", "0.97");
  await page.evaluate(() => {
    const textOf = (selector) => document.querySelector(selector).textContent;
    new MutationObserver(() => {
      globalThis.atAnswer ??= { table: textOf(".result-table"), working: textOf(".working") };
    }).observe(document.querySelector(".answer"), { subtree: true, characterData: true });
  });
  await type(page, "modes.1.reliability", "0.9123");
  const { table, working } = await page.evaluate(() => globalThis.atAnswer);
  assert.match(table, /0\.0877/);
  assert.doesNotMatch(working, /0\.0877|0\.9123/);
  assert.match(await page.locator(".working").textContent(), /0\.0877|0\.9123/);
});

test("a long sum in the working goes on to the next line", async (t) => {
  const page = await open(t, "load-sharing");
  await page.setViewportSize({ width: 390, height: 844 });
  const working = page.locator(".working");
  assert.match(await working.textContent(), /0\.24414×P\(L>4800\slbf\)/);
  assert.equal(await working.evaluate((box) => box.scrollWidth - box.clientWidth), 0);
});

test("a table counts in years, and in one year", async (t) => {
  const page = await open(t, "weibull-equivalent?_example=handbook-4.11");
  const cells = await page.locator(".result-table td").allInnerTexts();
  const ends = cells.filter((cell) => cell.includes("year")).map((cell) => cell.replace(/\s/, " "));
  assert.deepEqual(ends.slice(0, 2), ["1 year", "2 years"]);
});

test("the address follows an edit, and reproduces the result in another tab", async (t) => {
  const page = await open(t, SPRING.route);
  await checkSpring(page);
  await checkEditedSpring(await visit(page.context(), page.url()));
});

test("Back undoes one field's typing at a time, and Forward redoes it", async (t) => {
  const page = await open(t, SPRING.route);
  await checkSpring(page);
  await type(page, "wire_diameter", "3");
  await goBack(page);
  await checkEditedSpring(page);
  assert.equal(await field(page, "wire_diameter").inputValue(), "2");
  await goBack(page);
  assert.match(await output(page, "rate").innerText(), SPRING.rate);
  await page.goForward();
  await settled(page);
  await checkEditedSpring(page);
});

test("axes hold still through a drag, which Back undoes as a whole", async (t) => {
  const page = await open(t, routeTo("stress-strength", PAIR));
  const ticks = async () =>
    (await page.locator("figure svg").first().locator("text").allTextContents()).filter((text) => /^\d+$/.test(text));
  const before = await ticks();
  const { x, y, width, height } = await page.locator('[data-slider="load.mean"]').boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width * 0.4, y + height / 2, { steps: 4 });
  await settled(page);
  assert.ok(Number(await field(page, "load.mean").inputValue()) < 280);
  assert.ok(before.length > 2);
  assert.deepEqual(await ticks(), before);
  await page.mouse.up();
  await settled(page);
  await goBack(page);
  assert.equal(await field(page, "load.mean").inputValue(), "300");
});

test("a slider that is held still reaches the address", async (t) => {
  const page = await open(t, routeTo("stress-strength", PAIR));
  const { x, y, width, height } = await page.locator('[data-slider="load.mean"]').boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width * 0.4, y + height / 2, { steps: 8 });
  await settled(page);
  const held = await field(page, "load.mean").inputValue();
  await page.waitForFunction((mean) => new RegExp(`[=":]${mean}\\b`).test(decodeURIComponent(location.hash)), held);
  assert.equal(await failureOf(await visit(page.context(), page.url())), await failureOf(page));
});

test("a slider works by keys", async (t) => {
  const page = await open(t, routeTo("stress-strength", PAIR));
  await slide(page, "load.mean", 2);
  assert.ok(Number(await failureOf(page)) > 0.023);
});

for (const [typed, rule] of [
  ["", /wire diameter/i],
  ["2 psi", /length/],
  ["-2", /greater than|above|positive/],
  ["1,500", /could mean/],
  ["two", /not a number/],
]) {
  test(`“${typed}” is refused at its field with the rule, and stays as typed`, async (t) => {
    const page = await open(t, SPRING.route);
    await type(page, "wire_diameter", typed);
    const input = field(page, "wire_diameter");
    assert.equal(await input.inputValue(), typed);
    assert.equal(await input.getAttribute("aria-invalid"), "true");
    const notes = page.locator(`[id="${await input.getAttribute("aria-describedby")}"]`);
    assert.match(await notes.getByRole("alert").innerText(), rule);
    await page.locator(".stale [data-output]").first().waitFor();

    await type(page, "wire_diameter", "2 mm");
    assert.equal(await page.locator('#app [role="alert"], .stale').count(), 0);
    assert.match(await output(page, "rate").innerText(), SPRING.rate);
  });
}

test("another family keeps the mean and scatter, and going back restores what was typed", async (t) => {
  const page = await open(t, routeTo("stress-strength", PAIR));
  await field(page, "strength.family").selectOption("weibull");
  await settled(page);
  assert.notEqual(await failureOf(page), "0.02275");
  assert.ok(Math.abs(Number(await output(page, "safety_margin").innerText()) - 2) < 0.01);
  await field(page, "strength.family").selectOption("normal");
  await settled(page);
  assert.equal(await field(page, "strength.sd").inputValue(), "30");
});

test("results follow the typed units, or the SI / US switch, which is remembered", async (t) => {
  const page = await open(t, SPRING.route);
  assert.match(await output(page, "rate").innerText(), /N\/mm/);
  await page.getByRole("radio", { name: "US", exact: true }).check();
  await page.reload();
  await settled(page);
  assert.match(await output(page, "rate").innerText(), /^14\.28 lbf\/in/);
});

test("an example shows its printed figures only until it is edited", async (t) => {
  const page = await open(t, "helical-spring");
  assert.ok((await page.locator(".printed").count()) > 0);
  await type(page, "active_coils", "7");
  assert.equal(await page.locator(".printed").count(), 0);
  await page.getByLabel("Example", { exact: true }).selectOption({ index: 1 });
  await settled(page);
  assert.ok((await page.locator(".printed").count()) > 0);
});
