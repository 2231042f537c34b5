// Time and peak memory at each job's size and at ten times that.

import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "../tests/support/site.js";
import { JOBS, titleOf } from "./jobs.js";
import { figure, printTable, verdict } from "./timing.js";

/** Each run has a process of its own, since memory that has grown never shrinks. */
function measure(name, size, call, clock) {
  const options = [join(ROOT, "bench/one-job.js"), name, size, call, clock];
  return JSON.parse(execFileSync(process.execPath, options, { encoding: "utf8" }));
}

export function scale(clock) {
  const rows = [];
  for (const [name, job] of Object.entries(JOBS).filter(([, job]) => job.size)) {
    for (const call of ["only", "page"]) {
      const [small, large] = [job.size, 10 * job.size].map((size) => measure(name, size, call, clock));
      const [growth, limit] = [large.milliseconds / small.milliseconds, job.mostMegabytesAtTenTimes];
      const nLogN = (10 * Math.log(10 * job.size)) / Math.log(job.size);
      rows.push({
        job: titleOf(job, job.size),
        call,
        ms: figure(small.milliseconds),
        MB: figure(small.megabytes),
        "ms at 10×": figure(large.milliseconds),
        "MB at 10×": figure(large.megabytes) + (limit ? ` (${limit}: ${verdict(large.megabytes, limit)})` : ""),
        growth: `${figure(growth)}× (n log n, ${figure(nLogN)}×: ${verdict(growth, nLogN)})`,
      });
    }
  }
  printTable("At ten times the size", rows);
}
