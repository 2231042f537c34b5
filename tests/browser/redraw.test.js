// What an edit must leave alone, and that redrawing in part ends where drawing afresh would.

import assert from "node:assert/strict";
import { test } from "node:test";
import { click, field, go, open, settled, slide, type, visit } from "../support/browser.js";
import { PAIR, routeTo } from "../support/main-path.js";

const drawings = (page) => page.locator("figure svg").evaluateAll((all) => all.map((svg) => svg.outerHTML));
const hasFocus = (control) => control.evaluate((element) => element === document.activeElement);

test("a figure mended through several edits is the one that a fresh page draws", async (t) => {
  const page = await open(t, "", { viewport: { width: 1366, height: 3000 } });
  for (const [route, path, texts] of [
    [routeTo("stress-strength", PAIR), "load.mean", ["301", "30", "299", "420", "421"]],
    ["helical-spring", "active_coils", ["7", "3", "25", "24"]],
    ["assembly-optimum", "target_reliability", ["0.9", "0.9999", "0.991"]],
  ]) {
    await go(page, route);
    for (const text of texts) {
      const before = await drawings(page);
      await type(page, path, text);
      const fresh = await visit(page.context(), page.url());
      const expected = await drawings(fresh);
      await fresh.close();
      assert.notDeepEqual(expected, before);
      assert.deepEqual(await drawings(page), expected, `${route}: ${text}`);
    }
  }
});

test("a slider stays where it is as its example becomes the user's own", async (t) => {
  const page = await open(t, "assembly-optimum");
  const slider = page.locator('[data-slider="target_reliability"]');
  const [place, note] = [await slider.boundingBox(), await page.locator(".example-note").innerText()];
  await slide(page, "target_reliability", -3);
  assert.deepEqual(await slider.boundingBox(), place);
  assert.equal(await page.locator(".example-note").innerText(), note);
  assert.match(await page.locator("#example :checked").innerText(), /^Changed from: /);

  await click(page, "Clear");
  assert.equal(await page.locator(".example-note").count(), 0);
  assert.equal(await page.locator("#example :checked").innerText(), "Your own numbers");
});

test("the example menu and the Pin button keep the focus when they are used", async (t) => {
  const page = await open(t, "helical-spring");
  await type(page, "active_coils", "7");
  await page.locator("#example").press("ArrowDown");
  await settled(page);
  assert.ok(await hasFocus(page.locator("#example")));
  const pin = page.getByRole("button", { name: "Pin", exact: true });
  await pin.press("Enter");
  await page.locator(".pinned").waitFor();
  assert.ok(await hasFocus(pin));
});

for (const view of ["_present", "_embed"]) {
  test(`in ${view}, a slider keeps the focus as its value is refused`, async (t) => {
    const load = { family: "uniform", min: 290, max: 300 };
    const page = await open(t, routeTo("stress-strength", { ...PAIR, load, [view]: { sliders: ["load.min"] } }));
    const slider = page.locator('.sliders [data-slider="load.min"]');
    await slider.press("End");
    await page.locator('.sliders ~ [role="alert"]').waitFor();
    assert.ok(await hasFocus(slider));
  });
}

test("a long run shows its progress, can be stopped, and gives way to the next edit", async (t) => {
  const page = await open(t, "limit-state");
  await field(page, "method").selectOption("monte-carlo");
  await field(page, "samples").fill("1e8");
  await page.waitForFunction(() => document.querySelector("progress")?.value > 0);
  await page.getByRole("button", { name: "Stop" }).click();
  await page.getByText("Stopped.").waitFor();
  await type(page, "samples", "1000");
  assert.equal(await page.locator(".run, .stale").count(), 0);
});

test("by the time that a result is on show, the address holds its inputs", async (t) => {
  const page = await open(t, routeTo("stress-strength", PAIR));
  for (const text of ["251", "252", "253"]) {
    const address = await field(page, "load.mean").evaluate((input, typed) => {
      input.value = typed;
      input.dispatchEvent(new InputEvent("input", { bubbles: true }));
      return new Promise((resolve) => {
        const changes = { subtree: true, characterData: true, childList: true };
        new MutationObserver(() => setTimeout(() => resolve(location.hash))).observe(document.querySelector(".answer"), changes);
      });
    }, text);
    assert.ok(address.includes(text), address);
    await settled(page);
  }
});
