"""Writes the reference values beside this file, by mpmath at 40 digits or more.

Run: pip install mpmath && python references.py [special] [interference] [awkward]
Nothing here shares a method with the crate: integrals run over x itself, on the families' textbook densities.
"""

import random
import sys
from pathlib import Path

import mpmath as mp
from mpmath import exp, inf, log, mpf, sqrt

SMALLEST = mpf("1e-300")


def line(*fields):
    return " ".join(field if isinstance(field, str) else repr(float(field)) for field in fields)


def log_concave_tails(ln_density, mode, width, t):
    """Both tails at t of a log-concave density on the whole line, by integrating away from the mode."""
    direction = 1 if t > mode else -1
    top = ln_density(t)
    step = min(width, 1, 1 / (abs(mp.diff(ln_density, t)) + SMALLEST))
    points = [t]
    while ln_density(points[-1]) > top - 90:
        points.append(points[-1] + direction * step)
        step *= 2
    tail = abs(mp.quad(lambda u: exp(ln_density(u) - top), points, method="gauss-legendre")) * exp(top)
    return (1 - tail, tail) if t > mode else (tail, 1 - tail)


def gamma_tails(a, x):
    if a < 500:
        return mp.gammainc(a, 0, x, regularized=True), mp.gammainc(a, x, inf, regularized=True)
    norm = mp.loggamma(a)
    return log_concave_tails(lambda t: a * t - exp(t) - norm, log(a), 1 / sqrt(a), log(x))


def beta_tails(a, b, x):
    norm = log(mp.beta(a, b))
    density = lambda t: a * t - (a + b) * mp.log1p(exp(t)) - norm
    return log_concave_tails(density, log(a / b), sqrt(1 / a + 1 / b), log(x / (1 - x)))


def special():
    mp.mp.dps = 50
    for z in [-37, -30, -20, -12, -8.5, -6, -4, -2.5, -1.3, -0.4, 1e-9, 0.7]:
        yield line("normal", z, mp.ncdf(z), mp.ncdf(-z))
    for z in [-1e4, -100, -36, -34, -5, 0, 9]:
        yield line("normal_ln_cdf", z, log(mp.ncdf(z)))
    for x in [1e-8, 0.3, 1, 2.5, 14.9, 15.1, 1e3, 1e12]:
        yield line("digamma", x, mp.psi(0, x))
        yield line("trigamma", x, mp.psi(1, x))
        for step in [1e-12, 0.5, 300]:
            yield line("ln_gamma_ratio", x, step, mp.loggamma(mpf(x) + step) - mp.loggamma(x))
    for a in [1e-10, 0.001, 0.09, 0.11, 0.5, 1, 2.2, 14, 30, 999, 1001, 3e4, 1e7, 1e12]:
        spread = [a + z * a**0.5 for z in (-36, -11, -3, -0.5, 0, 0.5, 3, 11, 36)]
        for x in spread + [1e-200, 1e-9, 0.01, 1.05, 8, 600]:
            if x > 0 and abs(x - a) < 40 * a**0.5 + 700:
                tails = gamma_tails(mpf(a), mpf(x))
                if min(tails) > SMALLEST:
                    yield line("gamma", a, x, *tails)
    shapes = [1e-8, 0.02, 0.5, 1, 7, 300, 1e5, 1e9]
    for a, b in [(a, b) for a in shapes for b in shapes if a <= b] + [(2e11, 5e11)]:
        for z in [-30, -7, -0.6, 0.3, 2, 9]:
            t = log(mpf(a) / b) + z * min(sqrt(1 / mpf(a) + 1 / mpf(b)), 0.7)
            if t < 0:
                x = float(1 / (1 + exp(-t)))
                arguments = (a, b, x)
            else:
                arguments = (b, a, float(1 / (1 + exp(t))))
            tails = beta_tails(*map(mpf, arguments))
            if min(tails) > SMALLEST:
                yield line("beta", *arguments, *tails)


def normal_law(mean, sd):
    return (lambda x: mp.npdf(x, mean, sd)), (lambda x: (mp.ncdf(x, mean, sd), mp.ncdf(mean, x, sd)))


def from_hazard(hazard, cumulative):
    survival = lambda x: exp(-min(cumulative(x), 1e6))
    return (lambda x: hazard(x) * survival(x)), (lambda x: (-mp.expm1(-min(cumulative(x), 1e6)), survival(x)))


def from_score(score, slope):
    return (lambda x: mp.npdf(score(x)) * slope(x)), (lambda x: (mp.ncdf(score(x)), mp.ncdf(-score(x))))


def law(family, a, b=None, c=0):
    """The density, both tails, the support, and a typical value and width."""
    growth = lambda t: exp(min(t, 100))
    if family == "normal":
        return *normal_law(a, b), (-inf, inf), a, b
    if family == "lognormal":
        return *from_score(lambda x: log((x - c) / a) / b, lambda x: 1 / (b * (x - c))), (c, inf), c + a, a * b
    if family == "weibull":
        power = lambda x: ((x - c) / b) ** a
        return *from_hazard(lambda x: a * power(x) / (x - c), power), (c, inf), c + b, b / a
    if family == "exponential":
        return law("weibull", 1, a, b)
    if family == "rayleigh":
        return law("weibull", 2, a)
    if family == "gamma":
        norm = mp.gamma(a) * b
        density = lambda x: (x / b) ** (a - 1) * exp(-x / b) / norm
        return density, (lambda x: gamma_tails(a, x / b)), (0, inf), a * b, sqrt(a) * b
    if family == "maxwell":
        density = lambda x: sqrt(2 / mp.pi) * x * x * exp(-x * x / (2 * a * a)) / a**3
        return density, (lambda x: gamma_tails(mpf(1.5), x * x / (2 * a * a))), (0, inf), a, a
    if family == "gumbel_min":
        return *from_hazard(lambda x: growth((x - a) / b) / b, lambda x: growth((x - a) / b)), (-inf, inf), a, b
    if family == "gumbel_max":
        density, tails, *_ = law("gumbel_min", -a, b)
        return (lambda x: density(-x)), (lambda x: tails(-x)[::-1]), (-inf, inf), a, b
    if family == "birnbaum_saunders":
        score = lambda x: (sqrt(x / b) - sqrt(b / x)) / a
        return *from_score(score, lambda x: (sqrt(x / b) + sqrt(b / x)) / (2 * a * x)), (0, inf), b, a * b
    return (lambda x: 1 / (b - a)), (lambda x: ((x - a) / (b - a), (b - x) / (b - a))), (a, b), (a + b) / 2, b - a


def tails_at(distribution, x):
    _, tails, (low, high), *_ = distribution
    return (mpf(0), mpf(1)) if x <= low else (mpf(1), mpf(0)) if x >= high else tails(x)


def mean_of(function, over, rival):
    """The mean of a monotonic function, on panels that close in geometrically on every centre and end."""
    density, _, (low, high), *_ = over
    points = set()
    for *_, support, centre, width in (over, rival):
        points |= {centre + side * width * mpf(2) ** n for side in (-1, 1) for n in range(-1, 45)} | {centre}
        for end in filter(mp.isfinite, support):
            points |= {end + side * width / mpf(8) ** n for side in (-1, 1) for n in range(60)} | {end}
    points = sorted(x for x in points if low <= x <= high)
    below, values = [tails_at(over, x) for x in points], [function(x) for x in points]
    masses = [max(b[0] - a[0], a[1] - b[1]) for a, b in zip(below, below[1:])]
    total = 0
    panels = [(mass * max(values[i : i + 2]), points[i], points[i + 1]) for i, mass in enumerate(masses)]
    integrand = lambda x: density(x) * function(x)
    for bound, start, end in sorted(panels, reverse=True):
        if bound <= total * mpf("1e-17") or bound < SMALLEST:
            break
        total += bisected(integrand, start, end, total)
    return total


NODES = []


def bisected(f, start, end, scale, whole=None, depth=0):
    """A 24-point Gauss rule, halved until the halves agree with the whole."""
    if not NODES:
        NODES.extend(mp.calculus.quadrature.GaussLegendre(mp.mp).calc_nodes(4, mp.mp.prec))
    rule = lambda a, b: (b - a) / 2 * mp.fsum(w * f((a + b) / 2 + (b - a) / 2 * x) for x, w in NODES)
    middle = (start + end) / 2
    whole = rule(start, end) if whole is None else whole
    left, right = rule(start, middle), rule(middle, end)
    scale = max(scale, left + right)
    if abs(left + right - whole) <= scale * mpf("1e-15") or depth > 60:
        return left + right
    return bisected(f, start, middle, scale, left, depth + 1) + bisected(f, middle, end, scale, right, depth + 1)


def draw(chance, family, centre, cv):
    """Parameters that put a family roughly at this centre, with this relative scatter where it has a choice."""
    location = chance.choice([0, centre * max(0.2, 1 - 4 * cv)])
    parameters = {
        "normal": (centre, centre * cv),
        "lognormal": (centre - location, min(3 * cv, 2.5), location),
        "weibull": (chance.choice([0.5, 1.4, 3.3]) if location else 1 / cv, centre - location, location),
        "exponential": (centre - location, location),
        "gamma": (shape := min(max(cv**-2, 0.4), 300), centre / shape),
        "rayleigh": (centre,),
        "maxwell": (centre / 1.6,),
        "gumbel_min": (centre, centre * cv),
        "gumbel_max": (centre, centre * cv),
        "birnbaum_saunders": (cv, centre),
        "uniform": (centre * (1 - 2 * cv), centre * (1 + 2 * cv)),
    }[family]
    return [family, *(float(f"{value:.9g}") for value in parameters)]


FAMILIES = (
    "normal lognormal weibull exponential gamma rayleigh maxwell gumbel_min gumbel_max birnbaum_saunders uniform"
).split()


def interference():
    """Every ordered pair of continuous families, under one load and under one of the repeated models."""
    mp.mp.dps = 70
    chance = random.Random(1)
    for pair in [(load, strength) for load in FAMILIES for strength in FAMILIES]:
        for model in ["single", chance.choice(["count", "poisson", "chain"])]:
            for _ in range(40):
                count = 1 if model == "single" else chance.choice([3, 1e3, 1e9])
                scatters = [10 ** chance.choice([chance.uniform(-1.6, 0.1)] * 3 + [-6]) for _ in pair]
                centres = [100, 100 * (1 + sum(scatters) * 10 ** chance.uniform(0, 1.5))]
                specs = [draw(chance, *choice) for choice in zip(pair, centres, scatters)]
                load, strength = (law(spec[0], *map(mpf, spec[1:])) for spec in specs)
                over, rival, side = (load, strength, 0) if model == "chain" else (strength, load, 1)

                def failure(x):
                    tails = tails_at(rival, x)
                    ln_one = mp.log1p(-tails[side]) if tails[side] < 0.5 else log(tails[1 - side])
                    return -mp.expm1(-count * tails[side] if model == "poisson" else count * ln_one)

                result = mean_of(failure, over, rival)
                if 1e-120 < result < 0.999:
                    yield " | ".join([line(model, count, result), line(*specs[0]), line(*specs[1])])
                    break


def parts_of(text):
    """The weighted parts of a row's distribution, each a value or a continuous law."""
    family, *words = text.split()
    if family == "mixture":
        parts = (part.split(None, 1) for part in " ".join(words).split(";"))
        return [(mpf(float(weight)), parts_of(part)[0][1]) for weight, part in parts]
    numbers = [mpf(float(word)) for word in words]
    if family == "discrete":
        return list(zip(numbers[1::2], numbers[::2]))
    return [(1, numbers[0] if family == "constant" else law(family, *numbers))]


def failure_of(load, strength):
    if isinstance(load, tuple) and isinstance(strength, tuple):
        # Over the narrower, so that a pole in the wider one's density stays out of the integral.
        if load[-1] < strength[-1]:
            return mean_of(lambda x: tails_at(strength, x)[0], load, strength)
        return mean_of(lambda x: tails_at(load, x)[1], strength, load)
    if isinstance(load, tuple):
        return tails_at(load, strength)[1]
    return tails_at(strength, load)[0] if isinstance(strength, tuple) else mpf(strength < load)


AWKWARD = """
normal 300 3 | weibull 40 500 0
normal 300 30 | weibull 12 600 0
normal 100 1 | lognormal 180 0.1 0
normal 100 1e-9 | gumbel_min 800 10
gumbel_max 100 10 | normal 790 1e-9
weibull 0.1 1 0 | weibull 500 1e18 0
weibull 500 100 0 | weibull 0.1 1e300 0
weibull 0.7 1 100 | weibull 0.6 1e9 100.000001
lognormal 1 5 0 | gamma 300 1e22
gamma 0.01 1 | lognormal 70 0.01 0
gamma 1e6 1e-4 | gumbel_max 102 0.1
lognormal 1e-200 0.2 0 | weibull 30 1e-198 0
gumbel_max 1e200 1e199 | birnbaum_saunders 0.05 9e200
birnbaum_saunders 8 1 | maxwell 1e11
uniform 0 100 | lognormal 1 0.5 99.99
exponential 1 0 | uniform 65 1e9
rayleigh 1 | exponential 1e6 7.5
normal -500 20 | gumbel_min -10 6
gumbel_min 100 5 | normal 125 0.5
maxwell 1 | weibull 0.5 1 11.5
""".strip().splitlines()


def awkward():
    """Extreme shapes and sizes, then every ordered pair that has a constant, a discrete law or a mixture."""
    mp.mp.dps = 70
    chance = random.Random(2)
    smooth = lambda family, centre: line(*draw(chance, family, centre, 10 ** chance.uniform(-1.6, -0.7)))

    def any_law(family, centre, stray):
        if family == "constant":
            return line(family, centre)
        if family == "discrete":
            return line(family, centre, 0.75, 1.25 * centre, 0.25, stray, 1e-25)
        if family == "mixture":
            return f"mixture 1.0 {smooth('normal', centre)} ; 1e-20 {smooth(chance.choice(FAMILIES), stray)}"
        return smooth(family, centre)

    def row(pair):
        loads, strengths = (parts_of(text) for text in pair.split("|"))
        result = mp.fsum(v * w * failure_of(load, strength) for v, load in loads for w, strength in strengths)
        return result, f"{line('single', 1, result)} | {pair}"

    yield from (row(pair)[1] for pair in AWKWARD)
    lumpy = ["constant", "discrete", "mixture"]
    for load, strength in [(a, b) for a in FAMILIES + lumpy for b in FAMILIES + lumpy if a in lumpy or b in lumpy]:
        for _ in range(40):
            centre = round(100 * (1 + 10 ** chance.uniform(-1.5, 1)), 3)
            result, text = row(f"{any_law(load, 100, 2 * centre)} | {any_law(strength, centre, 50)}")
            if result > 1e-120 or load == strength == "constant":
                yield text
                break


for table in (special, interference, awkward):
    if table.__name__ in sys.argv[1:] or len(sys.argv) == 1:
        with open(Path(__file__).with_name(f"{table.__name__}.txt"), "w", buffering=1) as file:
            for row in table():
                print(row, file=file)
