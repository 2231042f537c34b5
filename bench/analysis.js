// Solving, sweeping and uncertain inputs, on calculators with a closed form.

import { loadEngine } from "../tests/support/site.js";
import { CLOCKS, figure, medianTime, printTable, verdict } from "./timing.js";

const [FRAME_MS, DRAWS_MS] = [17, 1000];
/** A calculator, an input of its first example, and an output that follows it. */
const STUDIES = [
  ["helical-spring", "wire_diameter", "rate"],
  ["stress-strength", "strength.mean", "failure_probability"],
  ["beam", "length", "max_deflection"],
  ["spring-failure-rate", "wire_diameter", "failure_rate"],
];

export async function analysis(clock) {
  const engine = await loadEngine();
  const row = ([id, vary, output]) => {
    const { inputs } = engine.calculators().find((calculator) => calculator.id === id).examples[0];
    const run = (call, options) => {
      const answer = engine[call](id, inputs, options);
      if (!answer.ok) throw new Error(`${call} on ${id}: ${answer.errors[0].message}`);
      return answer;
    };
    const timed = (call, options, budget) => {
      const time = medianTime(() => run(call, { plots: true, ...options }), CLOCKS[clock]);
      return `${figure(time)} (${verdict(time, budget)})`;
    };
    const sweep = { vary, outputs: [output], points: 200 };
    const { values, series } = run("sweep", sweep);
    const uncertain = { [vary]: { family: "uniform", min: values[60], max: values[70] } };
    return {
      calculator: `\`${id}\``,
      "solve, ms": timed("solve", { vary, output, target: series[output][100] }, FRAME_MS),
      "200-point sweep, ms": timed("sweep", sweep, FRAME_MS),
      "100,000 draws, ms": timed("propagate", { uncertain, output }, DRAWS_MS),
    };
  };
  printTable("Solving, sweeping and uncertain inputs", STUDIES.map(row));
}
