// Runs the named parts of the benchmark on the present dist/. `cargo xtask bench` builds that first.
// Usage: node run.js wall|cpu PYTHON PART...

import { cpus, platform } from "node:os";
import { analysis } from "./analysis.js";
import { JOBS } from "./jobs.js";
import { race } from "./race.js";
import { scale } from "./scale.js";

const [clock, python, ...parts] = process.argv.slice(2);
const machine = `${cpus()[0]?.model}, ${cpus().length} cores, ${platform()}`;
console.log(`${machine}; Node ${process.versions.node}; ${clock === "cpu" ? "processor" : "wall-clock"} time`);

const races = parts.filter((part) => Object.hasOwn(JOBS, part));
if (races.length && !(await race(races, python, clock))) process.exitCode = 1;
if (parts.includes("scale")) scale(clock);
if (parts.includes("analysis")) await analysis(clock);
// These need the npm packages, which the other parts do without.
if (parts.includes("redraw")) await (await import("./redraw.js")).redraw();
if (parts.includes("size")) await (await import("./size.js")).size();
