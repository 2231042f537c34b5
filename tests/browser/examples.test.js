// Every worked example of every calculator, through the real form and results.

import assert from "node:assert/strict";
import { test } from "node:test";
import { go, open } from "../support/browser.js";
import { loadEngine } from "../support/site.js";

/** Runs in the page. Gives the names of whatever is amiss. */
function faults([example, inputs, isFirst]) {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const isDrawn = (element) => element.getBoundingClientRect().height > 0;
  const hasField = (name) => all(`[name="${name}"], [name^="${name}."], [data-table="${name}"]`).length > 0;
  const plot = document.querySelector(".report figure svg")?.getBoundingClientRect() ?? {};
  const checks = {
    "no result": !all(".report [data-output]").some(isDrawn),
    "no plot": !all(".report figure svg").some(isDrawn),
    // A tall diagram may run on, but as much of it as an ordinary plot takes must show.
    "the main plot is below the fold": isFirst && plot.top + Math.min(plot.height, 380) > innerHeight,
    "a refusal": all('#app [role="alert"]').length > 0,
    "stale results": all(".stale").length > 0,
    "not known as the example": document.getElementById("example").value !== example,
    "NaN or undefined": /\b(NaN|undefined)\b/.test(document.querySelector(".report").textContent),
    "wider than the window": document.documentElement.scrollWidth > innerWidth,
    ...Object.fromEntries(inputs.map((name) => [`no field for ${name}`, !hasField(name)])),
  };
  return Object.keys(checks).filter((name) => checks[name]);
}

const engine = await loadEngine();

for (const chapter of engine.contents().chapters) {
  test(`each example of chapter ${chapter.number} gives a result, a plot and no error`, async (t) => {
    const page = await open(t);
    const found = [];
    for (const { id, examples } of engine.calculators().filter((each) => each.chapter === chapter.number)) {
      assert.ok(examples.length > 0, `${id} has no example`);
      for (const example of examples) {
        await go(page, `${id}?_example=${example.id}`);
        const names = Object.keys(example.inputs).filter((name) => example.inputs[name]?.length !== 0);
        const own = await page.evaluate(faults, [example.id, names, example === examples[0]]);
        found.push(...own.map((fault) => `${id}, ${example.id}: ${fault}`));
      }
    }
    assert.deepEqual(found, []);
  });
}
