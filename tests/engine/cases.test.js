// Runs the reference cases of crates/handbook/cases on the engine that the site ships.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT, loadEngine } from "../support/site.js";
import { measure } from "./units.js";

const FOLDER = join(ROOT, "crates/handbook/cases");
const USUAL_RELATIVE_TOLERANCE = 1e-9;

const engine = await loadEngine();
const files = readdirSync(FOLDER).filter((name) => name.endsWith(".json"));
const cases = files.flatMap((name) => JSON.parse(readFileSync(join(FOLDER, name), "utf8")));

function checkValue(path, actual, wanted, expectation) {
  if (Array.isArray(wanted)) {
    assert.equal(actual?.length, wanted.length, `${path} should have ${wanted.length} items`);
    wanted.forEach((item, index) => checkValue(`${path}.${index}`, actual[index], item, expectation));
    return;
  }
  if (typeof wanted !== "number") {
    assert.equal(actual, wanted, `${path} is ${JSON.stringify(actual)}, not ${JSON.stringify(wanted)}`);
    return;
  }
  const { unit, rel = USUAL_RELATIVE_TOLERANCE, abs = 0 } = expectation;
  const given = typeof actual === "number" ? { value: actual } : actual;
  assert.equal(typeof given?.value, "number", `${path} is ${JSON.stringify(actual)}, not a number`);
  const [from, to] = [measure(given.unit), measure(unit)];
  assert.deepEqual(
    from,
    { size: 1, powers: to.powers },
    `${path} is in ${given.unit}, not the SI form of ${unit}`,
  );
  const value = given.value / to.size;
  assert.ok(
    Math.abs(value - wanted) <= Math.max(abs, rel * Math.abs(wanted)),
    `${path} is ${value}, not ${wanted}`,
  );
}

function checkCase({ calculator, inputs, expect, error }) {
  const { ok, outputs, errors } = engine.evaluate(calculator, inputs);
  if (error) {
    assert.ok(!ok, `it should be refused at ${error}`);
    const isAtInput = ({ input, message }) => message && `${input}.`.startsWith(`${error}.`);
    assert.ok(errors.some(isAtInput), `it should be refused at ${error}, not ${JSON.stringify(errors)}`);
    return;
  }
  assert.ok(ok, `it was refused: ${JSON.stringify(errors)}`);
  for (const [path, expectation] of Object.entries(expect)) {
    const actual = path.split(".").reduce((within, key) => within?.[key], outputs);
    checkValue(path, actual, expectation.value, expectation);
  }
}

const calculators = new Set([
  ...engine.calculators().map(({ id }) => id),
  ...cases.map((each) => each.calculator),
]);
for (const calculator of calculators) {
  const own = cases.filter((each) => each.calculator === calculator);
  test(`${calculator}: ${own.length} reference cases`, () => {
    assert.ok(own.length > 0, "every calculator needs reference cases");
    const faults = [];
    for (const each of own) {
      try {
        checkCase(each);
      } catch (fault) {
        faults.push(`${each.id}: ${fault.message}`);
      }
    }
    assert.equal(faults.length, 0, faults.join("\n"));
  });
}
