// The engine against its peers, on the same data.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT, loadEngine } from "../tests/support/site.js";
import { JOBS, evaluate, titleOf } from "./jobs.js";
import { CLOCKS, figure, medianTime, printTable, verdict } from "./timing.js";

const ONE_THREAD = { OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1", MKL_NUM_THREADS: "1", MPLBACKEND: "Agg" };

function runPeer(python, peer, arrays, clock) {
  const folder = mkdtempSync(join(tmpdir(), "shay-bench-"));
  try {
    for (const [name, array] of Object.entries(arrays)) writeFileSync(join(folder, name), array);
    const printed = execFileSync(python, [join(ROOT, "bench/peers.py"), peer.id, folder, clock], {
      encoding: "utf8",
      env: { ...process.env, ...ONE_THREAD },
    });
    return JSON.parse(printed.trim().split("\n").at(-1));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Gives whether every answer agreed. */
export async function race(names, python, clock) {
  const engine = await loadEngine();
  const rows = [];
  let allAgree = true;
  for (const job of names.map((name) => JOBS[name])) {
    const { inputs, arrays = {} } = job.prepare(job.size);
    const outputs = evaluate(engine, job, inputs);
    const answer = job.only.map((name) => outputs[name]);
    for (const peer of job.peers) {
      const theirs = runPeer(python, peer, arrays, clock);
      const ours = medianTime(() => evaluate(engine, job, inputs), CLOCKS[clock]);
      const gaps = answer.map((value, index) => Math.abs(value - theirs.answer[index]));
      const agrees = gaps.every((gap, index) => gap <= peer.allowed(answer[index], job.size));
      const widest = Math.max(...gaps.map((gap, index) => gap / answer[index]));
      allAgree &&= agrees;
      rows.push({
        job: titleOf(job, job.size),
        peer: peer.name,
        "peer, ms": figure(theirs.milliseconds),
        "Shay, ms": figure(ours),
        ratio: `${figure(theirs.milliseconds / ours)}×`,
        target: `${peer.target}×: ${verdict(ours, theirs.milliseconds / peer.target)}`,
        "answers differ by": agrees ? widest.toExponential(0) : `TOO MUCH: ${answer} against ${theirs.answer}`,
      });
    }
  }
  printTable("Against the peers", rows);
  return allAgree;
}
