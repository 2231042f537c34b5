// Links that are long, mangled, oversized or full of markup.

import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateRawSync } from "node:zlib";
import { click, field, go, open, output, type, visit, wasmMemory } from "../support/browser.js";
import { PAIR, SPRING, routeTo } from "../support/main-path.js";
import { loadEngine } from "../support/site.js";

const MARKUP = `<img src=x onerror="document.title='ran'"></text><b class="injected">&amp;`;
const packed = (query) => `_z=${deflateRawSync(query).toString("base64url")}`;
const alerts = async (page) => (await page.locator('#app [role="alert"]').allInnerTexts()).join("\n");

test("a misspelt input is named, and can be removed", async (t) => {
  const page = await open(t, `${SPRING.route}&wire_diamter=3+mm`);
  assert.match(await alerts(page), /wire_diameter/);
  await click(page, "Remove wire_diamter = 3 mm");
  assert.match(await output(page, "rate").innerText(), SPRING.rate);
});

test("a link cut short in its JSON keeps the text, which can be mended", async (t) => {
  const whole = JSON.stringify(PAIR.strength);
  const page = await open(t, routeTo("stress-strength", { ...PAIR, strength: whole.slice(0, -8) }));
  assert.notEqual(await alerts(page), "");
  assert.equal(await field(page, "strength").inputValue(), whole.slice(0, -8));
  await type(page, "strength", whole);
  assert.equal(await output(page, "failure_probability").innerText(), "0.02275");
});

test("whatever else a link holds, the page says what is wrong", async (t) => {
  const page = await open(t);
  for (const [route, said] of [
    ["helical-sprung", /no page called/],
    ["chapters/99", /no page called/],
    ["helical-spring?_z=AAAA*", /damaged/],
    [`helical-spring?${packed(SPRING.route.split("?")[1]).slice(0, -9)}`, /damaged/],
    ["helical-spring?_example=none", /not here/],
    [`${SPRING.route}&active_coils=9`, /more than once/],
    ["helical-spring?%E0%A4%A=%&=&&wire_diameter", /\w/],
    [`stress-strength?load=${"[".repeat(5000)}`, /\w/],
  ]) {
    await go(page, route);
    assert.match(await alerts(page), said, route.slice(0, 50));
  }
});

test("nonsense in a tool's settings does not stop the page", async (t) => {
  const page = await open(t, "stress-strength");
  const tools = await page.locator("[data-tool]").evaluateAll((all) => all.map(({ dataset }) => dataset.tool));
  for (const tool of [...tools, "_embed"]) {
    for (const nonsense of ["-1e999", [null, {}], { sliders: [7, "load"], figure: 99, load: [] }]) {
      await go(page, routeTo("stress-strength", { ...PAIR, [tool]: nonsense }));
      assert.notEqual(await page.locator("#main h1").first().innerText(), "");
    }
  }
});

test("a link that would unpack to 400 MB is refused without unpacking it", async (t) => {
  const page = await open(t, SPRING.route);
  const before = await wasmMemory(page);
  await go(page, `helical-spring?${packed(Buffer.alloc(400e6, "7"))}`);
  assert.match(await alerts(page), /more than 1 MB/);
  assert.ok((await wasmMemory(page)) - before < 20e6);
});

test("long inputs are packed, and the packed link gives the same result", async (t) => {
  const points = Array.from({ length: 200 }, (_, index) => ({ value: `${200 + index} MPa`, probability: 0.005 }));
  const page = await open(t, routeTo("stress-strength", { ...PAIR, load: { family: "discrete", points } }));
  await type(page, "strength.mean", "410");
  assert.match(page.url(), /\?_z=[\w-]+$/);
  const other = await visit(page.context(), page.url());
  assert.equal(await output(other, "reliability").innerText(), await output(page, "reliability").innerText());
});

async function assertOnlyText(page, place) {
  assert.equal(await page.locator("#app :is(img, .injected)").count(), 0, place);
}

test("markup in a link stays text", async (t) => {
  const page = await open(t);
  for (const route of [
    encodeURIComponent(MARKUP),
    routeTo("helical-spring", { wire_diameter: MARKUP }),
    routeTo("helical-spring", { [encodeURIComponent(MARKUP)]: "1" }),
    routeTo("stress-strength", { ...PAIR, _pin: { ...PAIR, load: { ...PAIR.load, mean: MARKUP } } }),
  ]) {
    await go(page, route);
    assert.match(await page.locator("#main").innerText(), /<img src/, route);
    await assertOnlyText(page, route);
  }
});

/** The inputs with markup added to every label, so that labels which matched still do. */
function withMarkup(specs, values) {
  const marked = ([name, value]) => {
    const spec = specs.find((each) => each.name === name);
    if (spec.kind === "table" && Array.isArray(value)) return [name, value.map((row) => withMarkup(spec.columns, row))];
    if (spec.kind === "labels" && Array.isArray(value)) return [name, value.map((label) => label + MARKUP)];
    return [name, spec.kind === "label" ? value + MARKUP : value];
  };
  return Object.fromEntries(Object.entries(values).map(marked));
}

test("markup in any calculator's labels stays text in results, plots and working", async (t) => {
  const page = await open(t);
  let drawn = 0;
  for (const { id, inputs, examples } of (await loadEngine()).calculators()) {
    const marked = examples.map((example) => withMarkup(inputs, example.inputs));
    const labelled = marked.find((each) => JSON.stringify(each).includes("<img"));
    if (!labelled) continue;
    await go(page, routeTo(id, labelled));
    await assertOnlyText(page, id);
    drawn += await page.locator("figure svg", { hasText: "<img" }).count();
  }
  assert.ok(drawn > 0, "no label reached a plot");
});
