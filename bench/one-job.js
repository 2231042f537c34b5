// Runs one job in a fresh process, and prints its time and the process's peak memory.
// Usage: node one-job.js JOB SIZE only|page wall|cpu

import { loadEngine } from "../tests/support/site.js";
import { JOBS, evaluate } from "./jobs.js";
import { CLOCKS, medianTime } from "./timing.js";

/** The page asks for every output and plot, and for the first rows of each table. */
const PAGE = { rows: 200 };
const FEWEST_RUNS = 3;

const [name, size, call, clock] = process.argv.slice(2);
const [engine, job] = [await loadEngine(), JOBS[name]];
const { inputs } = job.prepare(Number(size));
const run = () => evaluate(engine, job, inputs, call === "page" ? PAGE : undefined);
const milliseconds = medianTime(run, CLOCKS[clock], FEWEST_RUNS);
console.log(JSON.stringify({ milliseconds, megabytes: (process.resourceUsage().maxRSS * 1024) / 1e6 }));
