// The teacher's tools: Present, Pin, Watch it happen, Practice and the embedded view.

import assert from "node:assert/strict";
import { test } from "node:test";
import { click, field, go, hostSite, open, output, settled, slide, type, visit } from "../support/browser.js";
import { PAIR, SPRING, routeTo } from "../support/main-path.js";

const PROJECTOR = { viewport: { width: 1024, height: 768 } };
const pairWith = (extras) => routeTo("stress-strength", { ...PAIR, ...extras });
const slidersOf = (page) =>
  page.locator("[data-slider]:visible").evaluateAll((all) => all.map(({ dataset }) => dataset.slider));
const failureOf = (page) => output(page, "failure_probability").innerText();

async function press(page, key) {
  await page.keyboard.press(key);
  await settled(page);
}

test("Present fills a projector with the answer, the plot and the sliders that the teacher picks", async (t) => {
  const page = await open(t, pairWith({}), PROJECTOR);
  await click(page, "Present");
  assert.ok(await page.evaluate(() => document.fullscreenElement));
  assert.equal(await page.getByRole("banner").count(), 0);
  assert.ok(await page.evaluate(() => document.documentElement.scrollHeight <= innerHeight));
  assert.ok((await output(page, "reliability").boundingBox()).height > 44);
  assert.ok((await page.locator("figure svg").boundingBox()).height > 350);

  await click(page, "Set up");
  for (const name of ["Load: Mean", "Strength: Mean"]) await page.getByLabel(name, { exact: true }).uncheck();
  await click(page, "Set up");
  await slide(page, "load.sd", 3);
  assert.ok(Number(await failureOf(page)) > 0.023);
  assert.deepEqual(await slidersOf(await visit(page.context(), page.url())), ["load.sd", "strength.sd"]);

  await page.bringToFront();
  await click(page, "Exit");
  await page.getByRole("banner").waitFor();
  await page.waitForFunction(() => !document.fullscreenElement);
  assert.equal(await page.locator(":focus").innerText(), "Present");
});

test("a clicker reveals the hidden answer, and then the working step by step", async (t) => {
  const page = await open(t, pairWith({ _present: "1" }), PROJECTOR);
  const steps = () => page.locator(".working li").count();
  await press(page, "a");
  await slide(page, "load.mean", 1);
  await slide(page, "load.mean", -1);
  assert.equal(await page.locator("[data-output], .working").count(), 0);

  await press(page, "PageDown");
  assert.deepEqual([await failureOf(page), await steps()], ["0.02275", 0]);
  for (const [key, shown] of [["PageDown", 1], ["PageDown", 2], ["PageUp", 1], ["PageUp", 0]]) {
    await press(page, key);
    assert.equal(await steps(), shown);
  }
  await page.locator("figure svg").waitFor();
});

test("the QR code is drawn on the page, and its link gives the room the same state", async (t) => {
  const page = await open(t, pairWith({ _present: { sliders: ["load.mean"], hidden: true } }), PROJECTOR);
  const asked = [];
  page.on("request", (request) => asked.push(request.url()));
  await click(page, "QR code");
  const code = page.getByRole("img", { name: /QR code/ });
  assert.ok((await code.boundingBox()).height > 300);
  const before = await code.innerHTML();
  await slide(page, "load.mean", 2);
  assert.notEqual(await code.innerHTML(), before);
  assert.deepEqual(asked.filter((address) => !/\/shay\/(fonts|icons)\//.test(address)), []);

  const phone = await visit(page.context(), await code.getAttribute("data-link"));
  assert.equal(await phone.locator(".sliders").innerText(), await page.locator(".sliders").innerText());
  assert.equal(await phone.locator("[data-output]").count(), 0);
});

test("Pin shows before and after in the figures and on the plot, and lives in the link", async (t) => {
  const page = await open(t, pairWith({}));
  const plot = () => page.locator("figure svg").first().innerHTML();
  await click(page, "Pin");
  await type(page, "load.mean", "250");
  await page.reload();
  await settled(page);
  assert.match(await page.locator(".answer").innerText(), /0\.00135\s+was 0\.02275 \(÷ 17\)/);
  assert.match(await page.locator(".pinned").innerText(), /Load: Mean 300 MPa → 250 MPa/);
  const compared = await plot();

  await click(page, "Restore");
  assert.equal(await field(page, "load.mean").inputValue(), "300");
  await type(page, "load.mean", "250");
  await click(page, "Pin");
  assert.equal(await page.locator(".before").count(), 0);
  assert.ok((await plot()).length < compared.length);
});

const countOf = (page) =>
  page.locator(".watch-count").evaluate(({ dataset }) => ({ parts: +dataset.parts, failures: +dataset.failures }));

function assertCloses({ parts, failures }, probability) {
  const expected = parts * probability;
  assert.ok(parts >= 10_000 && Math.abs(failures - expected) < 4 * Math.sqrt(expected), `${failures} of ${parts}`);
}

test("Watch it happen draws parts one by one, can be paused, and closes on the computed value", async (t) => {
  const page = await open(t, pairWith({}));
  await page.getByRole("button", { name: "Watch it happen" }).click();
  await page.getByText(/^Part \d+: strength/).waitFor();
  await click(page, "Pause");
  const paused = await countOf(page);
  await click(page, "Step");
  assert.ok((await countOf(page)).parts > paused.parts);
  await page.getByRole("button", { name: "Play" }).click();
  await page.getByRole("button", { name: "First part" }).waitFor({ timeout: 300_000 });
  assertCloses(await countOf(page), 0.02275);
});

test("with reduced motion, repeated loads open on the finished count", async (t) => {
  const page = await open(t, "helical-spring", { reducedMotion: "reduce" });
  assert.equal(await page.getByRole("button", { name: "Watch it happen" }).count(), 0);
  await go(page, routeTo("repeated-loads", { ...PAIR, applications: "10", _watch: "1" }));
  const first = await countOf(page);
  assertCloses(first, Number(await output(page, "same_part_failure_probability").innerText()));
  await click(page, "New draw");
  assert.notEqual((await countOf(page)).failures, first.failures);
  await go(page, "repeated-loads?single_load_reliability=0.99&applications=10&_watch=1");
  assertCloses(await countOf(page), 1 - 0.99 ** 10);
});

test("Practice sets the same fresh numbers from a link, marks any unit, and then shows the working", async (t) => {
  const page = await open(t, `${SPRING.route}&_practice=7`);
  const givenOf = (tab) => tab.locator(".given dd").allInnerTexts();
  const given = await givenOf(page);
  assert.deepEqual(await givenOf(await visit(page.context(), page.url())), given);
  await page.bringToFront();
  const [wire, coil, coils, gigapascals] = given.map(parseFloat);
  assert.notDeepEqual([wire, coil, coils], [2, 20, 8]);
  const newtonsPerMillimetre = (1000 * gigapascals * wire ** 4) / (8 * coil ** 3 * coils);
  assert.equal(await page.locator("[data-output]").count(), 0);
  assert.ok(await page.getByRole("button", { name: "Show the working" }).isDisabled());

  for (const [answer, verdict] of [
    [`${newtonsPerMillimetre} psi`, /needs/],
    [`${newtonsPerMillimetre} N/m`, /Not right.*powers of ten/],
    [`${(newtonsPerMillimetre * 5.71015).toPrecision(3)} lbf/in`, /^Right/],
  ]) {
    await page.locator("#answer-rate").fill(answer);
    await press(page, "Enter");
    assert.match(await page.locator("#answer-rate-verdict").innerText(), verdict);
  }
  await click(page, "Show the working");
  assert.match(await page.locator(".working").textContent(), new RegExp(String(wire)));

  await page.getByLabel("Exercise", { exact: true }).fill("8");
  await settled(page);
  assert.notDeepEqual(await givenOf(page), given);
  assert.equal(await page.locator(".working").count(), 0);
});

test("the markup from Share works in a course page on another host, and leaves its Back alone", async (t) => {
  const page = await open(t, pairWith({ _share: { sliders: ["load.mean"] } }));
  const markup = await page.getByRole("textbox", { name: "To embed in a course page" }).inputValue();
  const course = await hostSite(t, { "/": "" });
  const body = `<!doctype html><link rel="icon" href="data:,"><h1>ME 401</h1>${markup}`;
  course.intercept = () => ({ status: 200, headers: { "Content-Type": "text/html" }, body });
  await page.goto(course.url);
  const frame = await (await page.locator("iframe").elementHandle()).contentFrame();
  await frame.locator("figure svg").waitFor();
  assert.equal(await frame.getByRole("banner").count(), 0);
  assert.deepEqual(await slidersOf(frame), ["load.mean"]);
  assert.ok(await frame.evaluate(() => document.documentElement.scrollHeight <= innerHeight));

  const entries = await page.evaluate(() => history.length);
  await slide(frame, "load.mean", 2);
  assert.ok(Number(await failureOf(frame)) > 0.023);
  assert.equal(await page.evaluate(() => history.length), entries);
});
