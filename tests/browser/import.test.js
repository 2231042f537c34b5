// Files and pastes on their way into tables and series, and the grid that holds them.

import assert from "node:assert/strict";
import { test } from "node:test";
import { field, open, output, settled, type } from "../support/browser.js";

/** A fit with one row and no other input, so that nothing of a worked example is left over. */
const FIT = `life-data-fit?data=${encodeURIComponent('[{"time":"1 h"}]')}`;

/** The Weibull fit of these has shape 2.2706 and B10 415.6 h, by SciPy's `weibull_min.fit`. */
const LIVES = "Pump test\n\nUnit;Time [h];Status\nA;412,5;F\nB;608;F\nC;1.500,0;S\nD;795,2;F\nE;1010;F\nF;1320;F\n";

const preview = (page) => page.locator(".import");
const shown = async (page, path) => Number((await output(page, path).innerText()).replace(/[^\d.]/g, ""));

async function upload(page, text, name = "lives.csv") {
  await page.locator('.importer input[type="file"]').first().setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
  await preview(page).getByRole("status").filter({ hasText: name }).waitFor();
  await settled(page);
}

async function paste(page, target, text) {
  await target.evaluate((element, cells) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", cells);
    element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);
  await settled(page);
}

async function choose(page, label, option) {
  await preview(page).getByLabel(label, { exact: true }).selectOption({ label: option });
  await settled(page);
}

async function press(page, name) {
  await page.locator(".importer").getByRole("button", { name }).click();
  await settled(page);
}

test("a file of lives gives a Weibull plot, and a B10 life with its bounds", async (t) => {
  const page = await open(t, FIT);
  await upload(page, LIVES);
  assert.match(await preview(page).innerText(), /6 rows read[^]*Left out: the column “Unit”/);
  assert.ok(Math.abs((await shown(page, "shape")) - 2.2706) < 0.005);
  const [lower, life, upper] = await Promise.all(["b_life_lower", "b_life", "b_life_upper"].map((path) => shown(page, path)));
  assert.ok(Math.abs(life - 415.6) < 0.5 && lower < life && life < upper, `${lower} ${life} ${upper}`);
  assert.match(await page.locator("figure").first().innerText(), /Weibull/);
  await page.locator("figure svg").first().waitFor();

  await choose(page, "Unit of Time in the file", "day");
  assert.match(await output(page, "b_life").innerText(), /day/);
  await press(page, "Done");
  assert.equal(await field(page, "data.2.time").inputValue(), "1500");
  assert.equal(await field(page, "data.2.state").inputValue(), "suspended");
  await press(page, "Undo");
  assert.equal(await field(page, "data.0.time").inputValue(), "1");
  assert.equal(await field(page, "data.1.time").count(), 0);
});

test("a bare status column is asked about before anything is used", async (t) => {
  const page = await open(t, FIT);
  const address = page.url();
  await upload(page, "hours,status\n400,0\n600,0\n900,0\n1500,1\n");
  assert.match(await preview(page).getByRole("alert").innerText(), /Say what “0” \(line 2\) and “1” \(line 5\)/);
  await choose(page, "“0” means", "Failed");
  assert.equal(page.url(), address);
  await choose(page, "“1” means", "Suspended");
  assert.equal(await shown(page, "failures"), 3);
});

test("a bad row is named, stays text, and is left out only when asked", async (t) => {
  const page = await open(t, FIT);
  await upload(page, "time (h)\n400\n<b>600</b>\n900\n1500\n");
  assert.match(await preview(page).getByRole("alert").innerText(), /Line 3: .*“<b>600<\/b>”/);
  await preview(page).getByLabel("Leave out 1 bad row").check();
  await settled(page);
  assert.equal(await shown(page, "sample_size"), 3);
  assert.match(await preview(page).innerText(), /Left out as bad rows: line 3/);
});

test("a dropped logger file fills a series and its unit, from the column that is chosen", async (t) => {
  const page = await open(t, "rainflow?history=[1,2]");
  await page.locator(".importer").evaluate((element, text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "logger.txt"));
    element.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, "Time\tFront\tRear\ns\tkN\tlbf\n0\t1\t10\n1\t5\t90\n2\t-2\t20\n");
  await choose(page, "Column for Load history", "Rear");
  assert.equal(await field(page, "unit").inputValue(), "lbf");
  assert.equal(await shown(page, "max_range"), 80);
});

test("whole rows pasted into the first cell replace the table, and a block overwrites cells", async (t) => {
  const page = await open(t, FIT);
  await upload(page, LIVES);
  await press(page, "Done");
  await paste(page, field(page, "data.0.time"), "100\tF\r\n250,5\tF\r\n400\tF\r\n");
  assert.equal(await shown(page, "sample_size"), 3);
  assert.match(await output(page, "b_life").innerText(), /h$/);
  await paste(page, field(page, "data.2.time"), "450\tS\r\n700\tF\r\n");
  assert.deepEqual([await shown(page, "sample_size"), await shown(page, "failures")], [4, 3]);
  assert.equal(await field(page, "data.1.time").inputValue(), "250.5");

  await press(page, "Clear");
  await press(page, /^Paste/);
  await paste(page, page.getByLabel("Cells to read"), "Miles\n1200\n3400+\n2100\n");
  assert.match(await output(page, "b_life").innerText(), /mi$/);
});

test("two columns pasted on a series are not woven together", async (t) => {
  const page = await open(t, "rainflow?history=[1,2]&unit=MPa");
  await paste(page, field(page, "history"), "0.1\t40\n0.2\t-25\n0.3\t10\n");
  await press(page, "Done");
  assert.equal(await field(page, "history").inputValue(), "40, -25, 10");
  assert.equal(await field(page, "unit").inputValue(), "MPa");
});

test("100,000 lives are fitted, paged and edited in place", async (t) => {
  const page = await open(t, FIT);
  const count = 100_000;
  const life = (index) => (1000 * Math.sqrt(-Math.log((index + 0.5) / count))).toFixed(2);
  await upload(page, `time (h),state\n${Array.from({ length: count }, (_, index) => `${life(index)},F`).join("\n")}`);
  assert.ok(Math.abs((await shown(page, "shape")) - 2) < 0.005);
  await press(page, "Done");
  assert.equal(await page.locator(".grid tbody tr").count(), 10);

  await page.getByLabel("Go to row").fill("100000");
  await page.keyboard.press("Enter");
  await field(page, "data.99999.time").clear();
  await page.keyboard.type("12.50");
  assert.equal(await field(page, "data.99999.time").inputValue(), "12.50");
  await field(page, "data.99999.state").selectOption("suspended");
  await type(page, "data.99998.time", "soon");
  assert.match(await page.locator(".field.table").getByRole("alert").innerText(), /^Row 99\W?999/);
  await press(page, "Remove row 99999");
  assert.deepEqual([await shown(page, "sample_size"), await shown(page, "failures")], [99_999, 99_998]);
});

test("a long history is sent to the engine by reference when another input changes", async (t) => {
  const page = await open(t, "rainflow?history=[1,2]");
  await upload(page, `Load (kN)\n${"0\n3\n1\n2\n".repeat(50_000)}`);
  assert.equal(await shown(page, "reversals"), 200_000);
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    globalThis.histories = [];
    Worker.prototype.postMessage = function (message) {
      if (message.call === "evaluate") globalThis.histories.push(message.args[1].history);
      post.call(this, message);
    };
  });
  await page.locator(".form details").evaluateAll((folds) => folds.forEach((fold) => (fold.open = true)));
  await type(page, "gate", "0.5 kN");
  await type(page, "gate", "1.5 kN");
  assert.ok(await page.evaluate(() => globalThis.histories.length > 1 && globalThis.histories.every((sent, _, [first]) => sent instanceof Blob && sent === first)));
  assert.equal(await shown(page, "max_range"), 3);
});

test("a cell keeps the focus as refusals come and go, and columns can be added and removed", async (t) => {
  const page = await open(t, FIT);
  await field(page, "data.0.time").press("Enter");
  await settled(page);
  for (const key of "25") {
    await page.keyboard.press(key);
    await settled(page);
  }
  assert.equal(await field(page, "data.1.time").inputValue(), "25");
  await page.getByLabel(/^Columns of/).selectOption({ label: "Add: Count" });
  await type(page, "data.1.count", "4");
  assert.equal(await shown(page, "sample_size"), 5);
  await page.getByLabel(/^Columns of/).selectOption({ label: "Remove: Count" });
  await settled(page);
  assert.equal(await shown(page, "sample_size"), 2);
  assert.equal(await field(page, "data.1.count").count(), 0);
});
