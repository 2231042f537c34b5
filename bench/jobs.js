// The jobs of the benchmark: their data, the engine's call, and the peers to beat.

/** A seeded stream of numbers in (0, 1): Marsaglia's xorshift128, two words to a number. */
function uniforms() {
  let [x, y, z, w] = [123456789, 362436069, 521288629, 88675123];
  function word() {
    const t = x ^ (x << 11);
    [x, y, z, w] = [y, z, w, w ^ (w >>> 19) ^ t ^ (t >>> 8)];
    return w >>> 0;
  }
  return () => ((word() >>> 6) * 2 ** 26 + (word() >>> 6) + 0.5) / 2 ** 52;
}

const filled = (size, value) => new Float64Array(size).map(value);
const normal = (mean, sd) => ({ family: "normal", mean, sd });
const within = (tolerance) => (ours) => tolerance * Math.abs(ours);

/**
 * `prepare(size)` gives the engine's inputs, and the arrays that a peer reads.
 * `only` names the outputs that are timed, in the order of the peer's answer.
 * A peer's `allowed` is how far its answer may be from ours, and `target` is how many times faster we must be.
 */
export const JOBS = {
  interference: {
    title: () => "interference, Weibull(12, 600) against normal(300, 30)",
    calculator: "stress-strength",
    only: ["failure_probability"],
    prepare: () => ({ inputs: { load: normal(300, 30), strength: { family: "weibull", shape: 12, scale: 600 } } }),
    peers: [
      { id: "reliability", name: "`reliability`", target: 1000, allowed: within(1e-4) },
      { id: "scipy", name: "scipy `quad`, with its own integrand and limits", target: 1, allowed: within(1e-8) },
    ],
  },
  fit: {
    title: (size) => `censored Weibull fit, ${size} lives`,
    calculator: "life-data-fit",
    only: ["shape", "scale"],
    size: 100_000,
    prepare(size) {
      const next = uniforms();
      const lives = filled(size, () => 1000 * (-Math.log(next())) ** (1 / 1.8));
      const times = lives.map((life) => Math.min(life, 2500 * next()));
      const suspended = times.map((time, index) => Number(time < lives[index]));
      const state = Array.from(suspended, (isSuspended) => (isSuspended ? "suspended" : "failed"));
      return { inputs: { data: { columns: { time: times, state } } }, arrays: { times, suspended } };
    },
    peers: [{ id: "surpyval", name: "SurPyval", target: 3, allowed: within(1e-5) }],
  },
  rainflow: {
    title: (size) => `rainflow count, ${size} points of white noise`,
    calculator: "rainflow",
    only: ["total_cycles", "max_range", "damage"],
    size: 1_000_000,
    mostMegabytesAtTenTimes: 512,
    prepare(size) {
      const next = uniforms();
      const history = filled(size, () => Math.sqrt(-2 * Math.log(next())) * Math.cos(2 * Math.PI * next()));
      return { inputs: { history, fatigue_strength: 1, exponent: 5 }, arrays: { history } };
    },
    peers: [{ id: "pylife", name: "pyLife four-point", target: 1.5, allowed: within(1e-11) }],
  },
  "monte-carlo": {
    title: (size) => `Monte Carlo, ${size} draws of a five-variable shaft formula`,
    calculator: "limit-state",
    only: ["failure_probability"],
    size: 1_000_000,
    prepare(size) {
      const laws = {
        S: { family: "uniform", min: 70, max: 80 },
        d: normal(39, 0.1),
        F: { family: "gumbel-max", location: 1350, scale: 270 },
        L: normal(400, 0.1),
        T: normal(25e4, 35e3),
      };
      const variables = Object.entries(laws).map(([name, distribution]) => ({ name, distribution }));
      const expression = "S - 32/(pi*d^3)*sqrt(F^2*L^2/16 + T^2)";
      const inputs = { variables, expression, method: "monte-carlo", samples: size };
      return { inputs, arrays: { draws: Float64Array.of(size) } };
    },
    // The two draw different numbers: five standard errors of their difference.
    peers: [{ id: "openturns", name: "OpenTURNS", target: 2, allowed: (p, size) => 5 * Math.sqrt((2 * p) / size) }],
  },
};

export const titleOf = (job, size) => job.title(size?.toLocaleString("en-GB"));

/** The engine's outputs. A refusal ends the benchmark. */
export function evaluate(engine, job, inputs, options = { only: job.only }) {
  const report = engine.evaluate(job.calculator, inputs, options);
  if (!report.ok) throw new Error(`${job.calculator} refused: ${JSON.stringify(report.errors)}`);
  return report.outputs;
}
