// `readTable` through the JavaScript API, at the sizes that the manual promises.

import assert from "node:assert/strict";
import { test } from "node:test";
import { loadEngine } from "../support/site.js";

const { evaluate, readTable } = await loadEngine();

test("bytes, a buffer and text read alike, and a wrong argument is refused", () => {
  const text = "time (h),status\n5,1\n7,0\n";
  const bytes = new TextEncoder().encode(text);
  const options = { columns: { state: { meanings: { 1: "failed", 0: "suspended" } } } };
  const rows = [
    { time: "5 h", state: "failed" },
    { time: "7 h", state: "suspended" },
  ];
  for (const file of [text, bytes, bytes.buffer]) {
    assert.deepEqual(readTable("life-data-fit", "data", file, options).value, rows);
  }
  assert.equal(readTable("life-data-fit", "data", text).preview.questions[0].about, "meanings");
  for (const call of [["data", 5], ["family", text], [null, text], ["data", text, { separator: "colon" }]]) {
    const { ok, errors } = readTable("life-data-fit", ...call);
    assert.ok(!ok && errors.length === 1, String(call));
  }
});

test("100,000 lives come by column", () => {
  const rows = Array.from({ length: 100_000 }, (_, row) => `${row + 1},5;${row % 4 ? "F" : "S"}`);
  const { value } = readTable("life-data-fit", "data", `Hours;Status\n${rows.join("\n")}`);
  assert.ok(value.columns.time instanceof Float64Array);
  assert.deepEqual([value.columns.time.at(-1), value.units], [100_000.5, { time: "h" }]);
  const { outputs } = evaluate("life-data-fit", { data: value }, { only: ["sample_size", "failures"] });
  assert.deepEqual(outputs, { sample_size: 100_000, failures: 75_000 });
});

test("a history of ten million points is read and counted", () => {
  const file = Buffer.from(`Stress (MPa)\n${"-20.5\n80\n10\n35.25\n".repeat(2_500_000)}`);
  const { value, unit } = readTable("rainflow", "history", file);
  const { outputs } = evaluate("rainflow", { history: value, unit }, { only: ["reversals", "max_range"] });
  assert.deepEqual([outputs.reversals, outputs.max_range.value], [10_000_000, 100.5e6]);
});
