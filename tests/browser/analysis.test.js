// Solving, sweeping, uncertain inputs and sending a result on, as a user does them.

import assert from "node:assert/strict";
import { test } from "node:test";
import { field, go, open, output, settled, type, visit } from "../support/browser.js";
import { SPRING } from "../support/main-path.js";

const finding = (page, name) => page.locator(`[data-finding="${name}"]`);
const panel = (page) => page.locator("section.panel");

async function press(page, locator) {
  await locator.click();
  await settled(page);
}

const openTool = (page, extra) => press(page, page.locator(`[data-tool="${extra}"]`));

async function choose(page, path, value) {
  await field(page, path).selectOption(value);
  await settled(page);
}

const reopened = (page) => visit(page.context(), page.url());

test("solves for an input, keeps the question in the link, and puts the answer in its field", async (t) => {
  const page = await open(t, SPRING.route);
  await openTool(page, "_solve");
  await choose(page, "_solve.vary", "wire_diameter");
  await choose(page, "_solve.output", "rate");
  await type(page, "_solve.target", "40 N/mm");
  assert.match(await finding(page, "value").innerText(), /^4\s*mm$/);
  await panel(page).locator("figure svg").first().waitFor();
  assert.match(await finding(await reopened(page), "value").innerText(), /^4\s*mm$/);

  await page.bringToFront();
  await press(page, page.getByRole("button", { name: "Use this value" }));
  assert.equal(await field(page, "wire_diameter").inputValue(), "4");
  assert.match(await output(page, "rate").innerText(), /^40/);
});

test("says what can be reached when a target cannot", async (t) => {
  const page = await open(t, "stress-strength");
  await openTool(page, "_solve");
  await choose(page, "_solve.vary", "strength.sd");
  await choose(page, "_solve.output", "reliability_index");
  await type(page, "_solve.target", "500");
  assert.match(await panel(page).getByRole("alert").innerText(), /No value of .* only from .* to /);
});

test("sweeps two outputs with a family of curves, and reports refused points", async (t) => {
  const page = await open(t, SPRING.route);
  await openTool(page, "_sweep");
  await choose(page, "_sweep.vary", "wire_diameter");
  await choose(page, "_sweep.output2", "spring_index");
  await choose(page, "_sweep.family", "active_coils");
  await type(page, "_sweep.values", "5; 17");
  await type(page, "_sweep.to", "30");

  const figures = panel(await reopened(page)).locator("figure");
  assert.equal(await figures.count(), 2);
  const words = await figures.first().locator("svg").first().textContent();
  assert.match(words, /Now/);
  assert.match(words, /17/);
  assert.match(await panel(page).locator(".warning").innerText(), /refuses \d+ of the \d+ points/);
});

test("a ± in a field gives the scatter, a far tail, and a choice of what ± means", async (t) => {
  const page = await open(t, SPRING.route);
  await type(page, "shear_modulus", "80 ± 4");
  assert.match(await output(page, "rate").innerText(), SPRING.rate);
  await choose(page, "_uncertainty.output", "rate");
  assert.match(await finding(page, "sd").innerText(), /^(0\.)?12[4-6]/);

  // Six standard deviations: Φ(−6) = 9.87e-10.
  await type(page, "_uncertainty.below", "1.75 N/mm");
  const far = await finding(page, "probability").innerText();
  assert.match(far, /^(9\.\d+\s*×\s*10⁻¹⁰|1(\.0\d)?\s*×\s*10⁻⁹)/);
  assert.equal(await finding(await reopened(page), "probability").innerText(), far);

  await page.bringToFront();
  await choose(page, "_uncertainty.plus_minus", "tolerance");
  assert.match(await finding(page, "sd").innerText(), /^(0\.0)?4\.?[12]/);
});

test("an input can be given any distribution, with its faults shown at its fields", async (t) => {
  const page = await open(t, SPRING.route);
  await openTool(page, "_uncertainty");
  await page.getByLabel("Give an input a distribution").selectOption({ label: "Wire diameter" });
  await settled(page);
  await choose(page, "_uncertainty.inputs.wire_diameter.family", "uniform");
  await panel(page).locator("figure svg").first().waitFor();
  await type(page, "_uncertainty.inputs.wire_diameter.max", "3 kg");
  assert.equal(await field(page, "_uncertainty.inputs.wire_diameter.max").getAttribute("aria-invalid"), "true");
});

test("sends a failure rate on to the parts that the user has listed, and Back returns", async (t) => {
  const parts = encodeURIComponent('[{"name":"motor","failure_rate":"3 FPMH"}]');
  const page = await open(t, `system-failure-rate?parts=${parts}`);
  await go(page, "spring-failure-rate");
  await openTool(page, "_send");
  await choose(page, "_send.output", "failure_rate");
  await press(page, page.locator('[data-destination="system-failure-rate parts.1"]'));
  assert.equal(await field(page, "parts.0.name").inputValue(), "motor");
  assert.equal(await field(page, "parts.1.name").inputValue(), "spring");
  assert.equal(await page.getByRole("alert").count(), 0);
  await output(await reopened(page), "mtbf").waitFor();

  await page.goBack();
  assert.match(page.url(), /#\/spring-failure-rate/);
});

test("sends a rainflow spectrum into Miner's rule", async (t) => {
  const page = await open(t, "rainflow");
  const cycles = await output(page, "total_cycles").innerText();
  await openTool(page, "_send");
  await press(page, page.locator('[data-destination="miner-damage spectrum"]'));
  assert.equal(await output(page, "total_cycles").innerText(), cycles);
});
