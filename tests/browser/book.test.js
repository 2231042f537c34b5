// The pages around the calculators: home, search, chapters, the guide and the corrections.

import assert from "node:assert/strict";
import { test } from "node:test";
import { go, open, output, settled, slide } from "../support/browser.js";
import { loadEngine } from "../support/site.js";

const engine = await loadEngine();
const failureOf = async (page) => Number(await output(page, "failure_probability").innerText());
const linksOf = (page) => page.locator('#main a[href^="#/"]').evaluateAll((all) => all.map(({ hash }) => hash.slice(2)));

test("the home page's load can be dragged or slid, and opened in its calculator", async (t) => {
  const page = await open(t);
  const before = await failureOf(page);
  const { x, y, width, height } = await page.locator("figure svg").boundingBox();
  await page.mouse.move(x + width * 0.4, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width * 0.5, y + height / 2, { steps: 3 });
  await page.mouse.up();
  await settled(page);
  const dragged = await failureOf(page);
  assert.ok(dragged > 2 * before);
  await slide(page, "load.mean", -3);
  const slid = await failureOf(page);
  assert.ok(slid < dragged);

  await page.getByRole("link", { name: /your own numbers/ }).click();
  await settled(page);
  assert.equal(await page.locator("h1:visible").innerText(), "Stress and strength");
  assert.equal(await failureOf(page), slid);
});

test("the search knows the users' words", async (t) => {
  const page = await open(t);
  const search = page.getByRole("combobox", { name: /search/i });
  for (const [words, wanted] of [
    ["MTBF", /chi-square-limits|constant-failure-rate/],
    ["B10", /life-data-fit|bearing-life/],
    ["Weibull", /life-data-fit/],
    ["wiebull", /life-data-fit/],
    ["Example 3.7", /_example=handbook-3\.7/],
    ["how many units to test", /demonstration-test/],
  ]) {
    await search.fill(words);
    const hits = await page.getByRole("option").evaluateAll((all) => all.map(({ hash }) => hash));
    assert.match(hits.slice(0, 3).join(" "), wanted, words);
  }
  await search.fill("helical spring");
  await search.press("Enter");
  await settled(page);
  assert.match(page.url(), /#\/helical-spring$/);
});

test("each chapter lists its calculators, and the home page lists them all", async (t) => {
  const page = await open(t);
  const onHome = await linksOf(page);
  for (const { number } of engine.contents().chapters) {
    await go(page, `chapters/${number}`);
    const links = await linksOf(page);
    const own = engine.calculators().filter(({ chapter }) => chapter === number);
    const missing = own.map(({ id }) => id).filter((id) => !links.includes(id) || !onHome.includes(id));
    assert.deepEqual(missing, []);
  }
});

test("every calculator that the guide names is a link", async (t) => {
  const page = await open(t, "book/guide");
  const prose = engine.contents().guide.flatMap(({ items }) => items).join(" ");
  const named = [...prose.matchAll(/\]\(([\w-]+)\)/g)].map(([, id]) => id);
  assert.deepEqual(await linksOf(page), named);
});

test("the corrections lead with those that change a design, and link to every mistaken example", async (t) => {
  const page = await open(t, "book/corrections");
  assert.match(await page.locator("#main").innerText(), /No author has confirmed/);
  assert.match(await page.locator("#main section").first().innerText(), /Example 5\.1[^]*36/);
  const links = await linksOf(page);
  const mistaken = engine.calculators().flatMap(({ id, examples }) =>
    examples
      .filter(({ printed }) => printed.some(({ agreement }) => agreement === "mistake"))
      .map((example) => `${id}?_example=${example.id}`),
  );
  assert.deepEqual(mistaken.filter((route) => !links.includes(route)), []);
  await go(page, mistaken[0]);
  await page.locator(".erratum").waitFor();
});
