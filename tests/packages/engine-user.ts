// A TypeScript user of the engine. It must compile, and each marked mistake must not.

import init, { calculators, evaluate } from "shay-engine";

await init();

const titles: string[] = calculators().map((calculator) => calculator.title);
const report = evaluate("helical-spring", { wire_diameter: "0.1 in", active_coils: 12 }, { only: ["rate"] });
console.log(titles, report.ok ? report.outputs.rate : report.errors.map((error) => error.message.trim()));

// @ts-expect-error: a report has outputs only once it is known to be `ok`.
console.log(report.outputs);
// @ts-expect-error: the inputs are required.
evaluate("helical-spring");
// @ts-expect-error: `only` is a list.
evaluate("helical-spring", {}, { only: "rate" });
// @ts-expect-error: a calculator has no such field.
console.log(calculators()[0].colour);
