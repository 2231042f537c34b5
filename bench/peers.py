"""Times one peer on one job, and prints the time and the answer as JSON.

Usage: peers.py PEER FOLDER CLOCK. The folder holds the job's arrays, and the clock is `wall` or `cpu`.
"""

import json
import math
import statistics
import sys
import time
from pathlib import Path

import numpy as np

# As in timing.js.
WARM_UP_SECONDS, TIMED_SECONDS, FEWEST_RUNS = 0.5, 2.0, 7


def reliability(_):
    from reliability.Distributions import Normal_Distribution, Weibull_Distribution
    from reliability.Other_functions import stress_strength

    def run():
        load, strength = Normal_Distribution(mu=300, sigma=30), Weibull_Distribution(alpha=600, beta=12)
        return stress_strength(load, strength, show_plot=False, print_results=False, warn=False)

    return run, lambda failure: [failure]


def scipy(_):
    from scipy.integrate import quad

    peak = 1 / (30 * math.sqrt(2 * math.pi))

    def integrand(x):
        return peak * math.exp(-0.5 * ((x - 300) / 30) ** 2) * -math.expm1(-((x / 600) ** 12))

    return lambda: quad(integrand, 0, 600), lambda found: [found[0]]


def surpyval(array):
    from surpyval import Weibull

    times, suspended = array("times"), array("suspended").astype(int)
    return lambda: Weibull.fit(x=times, c=suspended), lambda fit: [fit.beta, fit.alpha]


def pylife(array):
    from pylife.stress.rainflow import FourPointDetector, LoopValueRecorder

    history = array("history")

    def answer(detector):
        loops = np.abs(np.asarray(detector.recorder.values_to) - np.asarray(detector.recorder.values_from))
        halves = np.abs(np.diff(detector.residuals))
        damage = (np.sum((loops / 2) ** 5) + np.sum((halves / 2) ** 5) / 2) / 1e6
        return [len(loops) + len(halves) / 2, halves.max(), damage]

    return lambda: FourPointDetector(recorder=LoopValueRecorder()).process(history), answer


def openturns(array):
    import openturns as ot

    ot.TBB.Disable()
    draws = int(array("draws")[0])
    laws = [ot.Uniform(70, 80), ot.Normal(39, 0.1), ot.Gumbel(270, 1350), ot.Normal(400, 0.1), ot.Normal(25e4, 35e3)]
    variables = ot.JointDistribution(laws)
    margin = ot.SymbolicFunction(list("SdFLT"), ["S - 32/(pi_*d^3)*sqrt(F^2*L^2/16 + T^2)"])
    return lambda: margin(variables.getSample(draws)).computeEmpiricalCDF([0.0]), lambda failure: [failure]


def median_seconds(run, clock):
    def repeat(seconds, fewest):
        times = []
        while sum(times) < seconds or len(times) < fewest:
            start = clock()
            run()
            times.append(clock() - start)
        return times

    repeat(WARM_UP_SECONDS, 1)
    return statistics.median(repeat(TIMED_SECONDS, FEWEST_RUNS))


def main(peer, folder, clock):
    peers = {each.__name__: each for each in (reliability, scipy, surpyval, pylife, openturns)}
    run, answer = peers[peer](lambda name: np.fromfile(Path(folder, name)))
    found = [float(number) for number in answer(run())]
    seconds = median_seconds(run, time.process_time if clock == "cpu" else time.perf_counter)
    print(json.dumps({"milliseconds": 1000 * seconds, "answer": found}))


if __name__ == "__main__":
    main(*sys.argv[1:])
