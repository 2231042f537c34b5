// The time from an edit to the redrawn results and plots, for every worked example that does not sample.

import { loadEngine } from "../tests/support/site.js";
import { inChromium } from "./browser.js";
import { watchSteal } from "./steal.js";
import { figure, printTable, quantile, verdict } from "./timing.js";

const BUDGET_MS = { median: 17, percentile95: 34 };
// Each example is visited in every round, so that a busy spell of the machine meets only some of its edits.
const ROUNDS = 3;
const EDITS_PER_CALCULATOR = 8;
const FEWEST_EDITS_PER_EXAMPLE = 4;
// A visit that lost more than this share of its time to the host measured the host, and is made again.
const MOST_STOLEN = 0.05;
const MOST_VISITS = 4;
const SAMPLING_METHODS = ["monte-carlo", "importance-sampling", "subset"];

/** Runs in the page before its own scripts. It defines `timeOf(action)`, which waits for the page to rest. */
function watchPage() {
  // Long enough for what is out of sight to catch up before the next edit.
  const QUIET_MS = 100;
  const unanswered = new Set();
  let [activeAt, drawnAt] = [0, 0];
  globalThis.Worker = class extends Worker {
    constructor(...options) {
      super(...options);
      this.addEventListener("message", ({ data }) => {
        if (!("progress" in data)) unanswered.delete(data.id);
        activeAt = performance.now();
      });
    }
    postMessage(message, ...options) {
      if (message.call) unanswered.add(message.id);
      super.postMessage(message, ...options);
    }
    terminate() {
      unanswered.clear();
      super.terminate();
    }
  };
  const resultOf = ({ target }) => (target.closest ? target : target.parentElement)?.closest(".figure-frame, [data-output]");
  new MutationObserver((changes) => {
    // Asking for a place makes the browser work out styles and layout now, within the time.
    const isInSight = (result) => result?.isConnected && result.getBoundingClientRect().top < innerHeight;
    if (changes.map(resultOf).some(isInSight)) activeAt = drawnAt = performance.now();
  }).observe(document, { subtree: true, childList: true, characterData: true, attributes: true });

  /** The milliseconds to the last change in a result or a figure that is in sight; negative if there was none. */
  globalThis.timeOf = async (action) => {
    const start = (activeAt = performance.now());
    action();
    while (unanswered.size || performance.now() - activeAt < QUIET_MS) {
      await new Promise((resolve) => setTimeout(resolve, QUIET_MS / 4));
      // Work that the page has put off until its next frame must be seen, however late that comes.
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    }
    return drawnAt - start;
  };
}

/** Runs in the page: opens a route, finds a number that may be changed, and times that many edits of it. */
async function timeEdits([route, edits]) {
  await globalThis.timeOf(() => (location.hash = route));
  const type = (field, text) =>
    globalThis.timeOf(() => {
      field.value = text;
      field.dispatchEvent(new InputEvent("input", { bubbles: true }));
    });
  const isRefused = () => [...document.querySelectorAll("[role=alert]")].some((alert) => alert.checkVisibility() && alert.textContent);
  const fields = [...document.querySelectorAll(":is(input[type=text], textarea)[name]")];
  for (const field of fields.filter((each) => each.checkVisibility())) {
    const typed = field.value;
    const number = Number.parseFloat(typed);
    if (Number.isNaN(number)) continue;
    for (const changed of [Number((0.99 * number).toPrecision(6)), number + 1]) {
      const texts = [typed, typed.replace(/^[-+.\d]+(e[-+]?\d+)?/i, changed)];
      if ((await type(field, texts[1])) > 0 && !isRefused()) {
        const times = [];
        while (times.length < edits) times.push(await type(field, texts[times.length % 2]));
        return times;
      }
      await type(field, typed);
    }
  }
  return [];
}

/** The visit that the host disturbed least. The times themselves have no say in the choice. */
async function quietVisit(page, route, edits) {
  const visits = [];
  do {
    const stolenShare = watchSteal();
    visits.push({ times: await page.evaluate(timeEdits, [route, edits]), stolen: stolenShare() });
  } while (visits.at(-1).stolen > MOST_STOLEN && visits.length < MOST_VISITS);
  return { ...visits.toSorted((a, b) => a.stolen - b.stolen)[0], repeats: visits.length - 1 };
}

/** Adds one round's visits to `visitsOf`, a map from each example to its visits. */
async function timeCalculator(page, { id, examples }, visitsOf) {
  const timed = examples.filter(({ inputs }) => !SAMPLING_METHODS.includes(inputs.method));
  const edits = Math.max(FEWEST_EDITS_PER_EXAMPLE, Math.ceil(EDITS_PER_CALCULATOR / timed.length));
  for (const example of timed) {
    const visit = await quietVisit(page, `#/${id}?_example=${encodeURIComponent(example.id)}`, edits);
    const isTimed = visit.times.length && visit.times.every((time) => time > 0);
    if (isTimed) visitsOf.set(example, [visit].concat(visitsOf.get(example) ?? []));
    else console.error(`Not timed, since no edit of a number redrew it: ${id}, ${example.id}`);
  }
}

/** The budget holds for each example, so the verdict goes by the slowest one's median. */
function summary(name, byExample) {
  const all = byExample.flatMap(({ times }) => times);
  const medians = byExample.map(({ times }) => quantile(times, 0.5));
  const [slowest, percentile95] = [Math.max(...medians), quantile(all, 0.95)];
  return {
    calculator: name,
    examples: byExample.length,
    "median, ms": figure(quantile(all, 0.5)),
    "95th percentile, ms": figure(percentile95),
    "slowest example": byExample[medians.indexOf(slowest)].id,
    "its median, ms": figure(slowest),
    budget: verdict(Math.max(slowest / BUDGET_MS.median, percentile95 / BUDGET_MS.percentile95), 1),
  };
}

function printDisturbance(visits) {
  const repeated = visits.filter(({ repeats }) => repeats).length;
  const disturbed = visits.filter(({ stolen }) => stolen > MOST_STOLEN).length;
  console.log(`\nOf ${visits.length} visits, a busy host had ${repeated} made again, and still disturbed ${disturbed}.`);
}

/** `SHAY_CALCULATOR=id,id` limits it to those. */
export async function redraw() {
  const chosen = process.env.SHAY_CALCULATOR?.split(",");
  const calculators = (await loadEngine()).calculators().filter(({ id }) => chosen?.includes(id) ?? true);
  await inChromium({ serviceWorkers: "block" }, async (context, host, version) => {
    await context.addInitScript(watchPage);
    const page = await context.newPage();
    await page.goto(`${host.url}#/${calculators[0].id}`);
    await page.locator("[data-output]").first().waitFor();
    const visitsOf = new Map();
    for (let round = 0; round < ROUNDS; round += 1) {
      for (const calculator of calculators) await timeCalculator(page, calculator, visitsOf);
    }
    const timesOf = (example) => visitsOf.get(example).flatMap(({ times }) => times);
    const timed = (examples) =>
      examples.filter((example) => visitsOf.has(example)).map((example) => ({ id: example.id, times: timesOf(example) }));
    const groups = calculators.map(({ id, examples }) => [id, timed(examples)]).filter(([, byExample]) => byExample.length);
    const rows = [...groups, ["all", timed([...visitsOf.keys()])]].map((group) => summary(...group));
    printTable(`Edit to redraw, in Chromium ${version}`, rows);
    printDisturbance([...visitsOf.values()].flat());
  });
}
