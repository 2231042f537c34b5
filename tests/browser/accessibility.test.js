// WCAG 2.2 AA: axe-core on every page in both themes, reflow, the keyboard, and announcements.

import assert from "node:assert/strict";
import { test } from "node:test";
import { COLOUR_RULES, violations } from "../support/axe.js";
import { go, open, output, settled, type } from "../support/browser.js";
import { PAIR, SPRING, routeTo } from "../support/main-path.js";
import { loadEngine } from "../support/site.js";

const engine = await loadEngine();
const CALCULATORS = engine.calculators().map(({ id }) => id);
const CHAPTERS = engine.contents().chapters.map(({ number }) => `chapters/${number}`);
const BOOK = ["", "book/guide", "book/corrections", "no-such-page", ...CHAPTERS];
const DESK = ["book/workbooks", "lessons/1", "lessons/1/report", "lessons/1/present/1"];
const STATES = [
  ...DESK,
  `${SPRING.route}&force=1+psi&stray=1`,
  ...[
    { _pin: { ...PAIR, load: { ...PAIR.load, mean: "250 MPa" } }, _watch: "1", _share: "1" },
    { _present: "1" },
    { _present: { hidden: true, hides_plot: true } },
    { _practice: "1" },
    { _embed: "1" },
    { _solve: "1", _sweep: "1", _send: "1", _save: "1" },
    { _uncertainty: "1" },
  ].map((extras) => routeTo("stress-strength", { ...PAIR, ...extras })),
];

async function chooseTheme(page, colorScheme) {
  await page.emulateMedia({ colorScheme });
  await page.locator(`html[data-theme="${colorScheme}"]`).waitFor();
}

const GROUPS = {
  "the book's pages": BOOK,
  "the tools and views": STATES,
  ...Object.fromEntries(
    engine.contents().chapters.map(({ number }) => [
      `the calculators of chapter ${number}`,
      engine.calculators().filter(({ chapter }) => chapter === number).map(({ id }) => id),
    ]),
  ),
};

for (const [name, routes] of Object.entries(GROUPS)) {
  test(`axe-core finds no violation in ${name}, in either theme`, async (t) => {
    const page = await open(t, "book/guide", { reducedMotion: "reduce" });
    const found = [];
    for (const route of routes) {
      await chooseTheme(page, "light");
      await go(page, route);
      found.push(...(await violations(page)));
      // A theme changes nothing but colours.
      await chooseTheme(page, "dark");
      found.push(...(await violations(page, COLOUR_RULES)));
    }
    assert.ok(found.length === 0, found.join("\n"));
  });
}

test("nothing scrolls sideways at 320 pixels, which is 400% zoom on a laptop", async (t) => {
  const page = await open(t, "book/guide", { viewport: { width: 320, height: 256 }, reducedMotion: "reduce" });
  const tooWide = [];
  for (const route of [...BOOK, ...STATES, ...CALCULATORS]) {
    await go(page, route);
    if (await page.evaluate(() => document.documentElement.scrollWidth > innerWidth)) tooWide.push(route);
  }
  assert.deepEqual(tooWide, []);
});

test("at 200% zoom the keyboard reaches everything, with the focus always in sight", async (t) => {
  const page = await open(t, SPRING.route, { viewport: { width: 683, height: 384 } });
  const reached = [];
  while (!reached.includes("Licences")) {
    assert.ok(reached.length < 200, "the focus is trapped");
    await page.keyboard.press("Tab");
    const [name, isSeen] = await page.evaluate(() => {
      const focused = document.activeElement;
      const { left, right, top, bottom } = focused.getClientRects()[0];
      const y = (Math.max(top, 0) + Math.min(bottom, innerHeight)) / 2;
      const onTop = document.elementFromPoint((left + right) / 2, y);
      return [focused.name || focused.ariaLabel || focused.innerText, focused.contains(onTop)];
    });
    assert.ok(isSeen, `${name} is hidden while it has the focus`);
    reached.push(name);
  }
  for (const wanted of ["active_coils", "Slide Active coils", "Present", "Data and export"]) {
    assert.ok(reached.includes(wanted), `${wanted} is not among ${reached}`);
  }
});

test("the skip link moves the focus and keeps the calculation", async (t) => {
  const page = await open(t, SPRING.route);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await settled(page);
  assert.equal(await page.locator(":focus").getAttribute("id"), "main");
  assert.match(await output(page, "rate").innerText(), SPRING.rate);
});

test("a new result is announced politely, and a plot is read by keys, in words and as a table", async (t) => {
  const page = await open(t, routeTo("stress-strength", PAIR));
  await type(page, "load.mean", "250");
  await page.getByRole("status").filter({ hasText: "Failure probability: 0.00135" }).waitFor({ state: "attached" });

  const figure = page.locator("figure").first();
  await figure.getByRole("application").press("ArrowRight");
  assert.match(await figure.locator('[aria-live="polite"]').textContent(), /MPa/);
  await figure.getByText("Data and export").press("Enter");
  await figure.getByRole("table").first().waitFor();
  assert.match(await figure.locator("details > p").innerText(), /Load/);
});
