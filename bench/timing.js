// Clocks, medians and the tables that the benchmarks print.

// As in peers.py.
const [WARM_UP_MS, TIMED_MS, FEWEST_RUNS] = [500, 2000, 7];

/** Each gives milliseconds. Processor time is the steadier on a busy machine. */
export const CLOCKS = {
  wall: () => performance.now(),
  cpu() {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1000;
  },
};

export function quantile(values, share) {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.ceil(share * sorted.length) - 1];
}

/** The median time of a call, once it has warmed up. */
export function medianTime(run, clock, fewestRuns = FEWEST_RUNS) {
  function repeat(milliseconds, fewest) {
    const times = [];
    for (let spent = 0; spent < milliseconds || times.length < fewest; spent += times.at(-1)) {
      const start = clock();
      run();
      times.push(clock() - start);
    }
    return times;
  }
  repeat(WARM_UP_MS, 1);
  return quantile(repeat(TIMED_MS, fewestRuns), 0.5);
}

export const figure = (number) => number.toLocaleString("en-GB", { maximumSignificantDigits: 3 });

/** "met", or how far a value is past its limit. */
export const verdict = (value, limit) => (value <= limit ? "met" : `MISSED by ${figure(100 * (value / limit - 1))}%`);

/** Prints rows of named cells as Markdown, ready for docs/speed.md. */
export function printTable(title, rows) {
  const names = Object.keys(rows[0]);
  const lines = [names, names.map(() => "---"), ...rows.map(Object.values)];
  console.log(`\n### ${title}\n\n${lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}`);
}
