//! A figure of every kind, on made-up data.

use shay_schema::plot::*;

const MEGA: f64 = 1e6;
const HOUR: f64 = 3600.0;

/// Every figure, sanitised.
pub fn all() -> Vec<Figure> {
    let makers = [
        densities,
        tail,
        reliability,
        paper,
        fatigue,
        mohr,
        factors,
        pareto,
        beam,
        arrhenius,
        costs,
        matrix,
        shares,
        timeline,
        plate,
        blocks,
    ];
    let mut figures = makers.map(|make| make()).to_vec();
    figures.iter_mut().for_each(Figure::sanitise);
    figures
}

fn stress(label: &str) -> Axis {
    Axis::new(label).unit("MPa".into(), MEGA, 0.0)
}

fn hours(label: &str) -> Axis {
    Axis::new(label).unit("h".into(), HOUR, 0.0)
}

fn bell(mean: f64, sd: f64) -> impl Fn(f64) -> f64 {
    move |x| (-0.5 * ((x / MEGA - mean) / sd).powi(2)).exp() / sd
}

fn densities() -> Figure {
    let curve = |density: &dyn Fn(f64) -> f64| sample(150.0 * MEGA, 650.0 * MEGA, density);
    let (load, strength) = (bell(300.0, 40.0), bell(450.0, 55.0));
    Chart::new("Load and strength", stress("Stress"), Axis::density())
        .with(Mark::line(curve(&load)).filled().label("Load").tone(Tone::Load))
        .with(Mark::line(curve(&strength)).filled().label("Strength").tone(Tone::Strength))
        .with(Mark::area(curve(&|x| load(x).min(strength(x)) / 2.0)).label("Failures").tone(Tone::Failure))
        .with(Mark::x_rule(420.0 * MEGA).label("Peak load"))
        .into()
}

fn tail() -> Figure {
    let chance = |factor: f64, scatter: f64| 0.5 * (-((factor - 1.0) / scatter).powi(2)).exp();
    let curve = |(name, scatter)| Mark::line(sample(1.0, 3.0, |factor| chance(factor, scatter))).label(name);
    Chart::new("A far tail", Axis::new("Safety factor"), Axis::new("Failure probability").log().floor(1e-18))
        .with_all([("Present scatter", 0.3), ("Half", 0.15), ("Double", 0.6)].map(curve))
        .with(Mark::y_rule(1e-6).label("Target").tone(Tone::Target))
        .with(Mark::working_point(2.0, chance(2.0, 0.3)).label("This design"))
        .into()
}

fn reliability() -> Figure {
    let failed = |time: f64| (time / (9000.0 * HOUR)).powi(3) / 10.0;
    Chart::new("Nines", hours("Time").log(), Axis::new("Reliability").nines_from_failure())
        .top_axis(Axis::new("Cycles"), 25.0)
        .with(Mark::x_span(3000.0 * HOUR, f64::INFINITY).label("Wear-out"))
        .with(Mark::line(sample_log(20.0 * HOUR, 12000.0 * HOUR, failed)).tone(Tone::Result))
        .with(Mark::working_point(500.0 * HOUR, failed(500.0 * HOUR)).label("Mission"))
        .into()
}

fn paper() -> Figure {
    let fit = |time: f64, scale: f64| -(-(time / (scale * HOUR)).powf(1.8)).exp_m1();
    let times = log_grid(60.0 * HOUR, 3000.0 * HOUR, 40);
    let lives = [140.0, 310.0, 380.0, 560.0, 700.0, 790.0, 1010.0, 1250.0, 1500.0, 2100.0];
    let ranked = (1..).zip(lives).map(|(rank, life)| (life * HOUR, (f64::from(rank) - 0.3) / 10.4));
    Chart::new(
        "Weibull paper",
        hours("Life").log(),
        Axis::new("Fraction failed").weibull().range(0.005, 0.995),
    )
    .with(
        Mark::band(times.iter().map(|&time| (time, fit(time, 1350.0), fit(time, 750.0)))).label("90% bounds"),
    )
    .with(Mark::line(times.iter().map(|&time| (time, fit(time, 1000.0)))).label("Fit"))
    .with(Mark::points(ranked).label("Failures").tone(Tone::Ink))
    .with(Mark::rug([200.0, 450.0, 900.0, 1800.0].map(|time| time * HOUR)).label("Suspensions"))
    .into()
}

fn fatigue() -> Figure {
    let curve = [(1e3, 720.0), (1e6, 310.0), (1e8, 310.0)].map(|(cycles, stress)| (cycles, stress * MEGA));
    Chart::new("S-N curve", Axis::new("Cycles to failure").log(), stress("Stress amplitude S_{a}").log())
        .with(Mark::line(curve).label("Median").tone(Tone::Strength))
        .with(Mark::points([(4e3, 6.3e8), (3e4, 4.5e8), (2e5, 3.9e8), (7e5, 3.3e8)]).label("Failed"))
        .with(Mark::points([(1e7, 2.9e8), (1e7, 2.7e8)]).marker(Marker::RunOut).label("Run-out"))
        .with(Mark::point(1e6, 310.0 * MEGA).label("Knee"))
        .into()
}

fn mohr() -> Figure {
    let circle =
        |low: f64, high: f64| Mark::circle((low.midpoint(high) * MEGA, 0.0), (high - low) * MEGA / 2.0);
    Chart::new("Mohr's circles", stress("Normal stress"), stress("Shear stress"))
        .equal_aspect()
        .with_all([circle(-40.0, 120.0), circle(-40.0, 20.0).thin(), circle(20.0, 120.0).thin()])
        .with(
            Mark::points([120.0, 20.0, -40.0].map(|stress| (stress * MEGA, 0.0)))
                .texts(["σ_{1}", "σ_{2}", "σ_{3}"]),
        )
        .into()
}

fn factors() -> Figure {
    let names = ["Shear modulus", "Wire diameter", "Coil diameter and number of active coils", "Corrosion"];
    let bars = Mark::bars([0.93, 3.4, 0.21, 1.5]).baseline(1.0).highlight(1);
    Chart::new("Factors about 1", Axis::new("Factor").log(), Axis::categories(names))
        .with(bars.ranges([(0.8, 1.1), (2.0, 5.0), (0.1, 0.5), (1.0, 2.0)]))
        .into()
}

fn pareto() -> Figure {
    let names =
        ["Seal leak", "Bearing seizure", "Shaft crack", "Winding short", "Corrosion", "Loose bolt", "Other"];
    let cumulative = [0.42, 0.66, 0.8, 0.89, 0.95, 0.98, 1.0];
    Chart::new("Pareto", Axis::categories(names), Axis::new("Failures").whole())
        .right_axis(Axis::new("Cumulative share").percent().range(0.0, 1.0))
        .with(Mark::bars([42.0, 24.0, 14.0, 9.0, 6.0, 3.0, 2.0]).label("Failures"))
        .with(
            Mark::line((0..).map(f64::from).zip(cumulative))
                .marker(Marker::Circle)
                .on_right()
                .label("Cumulative"),
        )
        .with(Mark::y_rule(0.8).on_right().label("80%"))
        .into()
}

fn beam() -> Figure {
    let x = || Axis::new("Position").unit("m".into(), 1.0, 0.0);
    let panel = |name: &str, unit: &str, factor: f64, points: Vec<Point>| {
        Chart::new("", x(), Axis::new(name).unit(unit.into(), factor, 0.0)).with(Mark::line(points).filled())
    };
    let sketch = Sketch::new("")
        .with(Shape::rectangle((0.0, 0.0), (4.0, 0.15)).fill(Fill::Tint))
        .with(Shape::support((0.0, 0.0), Support::Pin))
        .with(Shape::support((4.0, 0.0), Support::Roller))
        .with(Shape::arrow((1.0, 1.0), (1.0, 0.15)).label("8 kN").tone(Tone::Load))
        .with(Shape::distributed_load((2.0, 0.15), (3.2, 0.15), (0.0, 0.5)).label("2 kN/m").tone(Tone::Load))
        .with(Shape::moment((3.7, 0.07), true).label("M").tone(Tone::Load));
    Figure::stacked("A beam")
        .with(sketch)
        .with(panel("Shear", "kN", 1e3, vec![(0.0, 6e3), (1.0, 6e3), (1.0, -2e3), (4.0, -2e3)]))
        .with(panel("Bending moment", "kN·m", 1e3, vec![(0.0, 0.0), (1.0, 6e3), (4.0, 0.0)]))
        .with(panel("Deflection", "mm", 1e-3, sample(0.0, 4.0, |x| x * (x - 4.0) * (7.0 - x) * 2e-4)))
}

fn arrhenius() -> Figure {
    let life = |kelvin: f64| (8000.0 * (1.0 / kelvin - 1.0 / 313.15)).exp();
    let temperature = Axis::new("Temperature").unit("°C".into(), 1.0, 273.15).reciprocal();
    Chart::new("Arrhenius", temperature, Axis::new("Relative life").log())
        .with(Mark::line(sample(290.0, 430.0, life)))
        .with_all(
            [("Use", 313.15), ("Test", 398.15)]
                .map(|(name, at)| Mark::working_point(at, life(at)).label(name)),
        )
        .into()
}

fn costs() -> Figure {
    let designs = || Axis::categories(["Present", "Lighter", "Optimum"]);
    let sets = [("Making", [3.0, 2.0, 3.6]), ("Failure", [2.5, 4.5, 0.8])];
    let bars = |(name, values): (&str, [f64; 3])| Mark::bars(values).label(name);
    Figure::beside("Bars")
        .with(Chart::new("Grouped", designs(), Axis::new("Cost")).with_all(sets.map(bars)))
        .with(Chart::new("Stacked", designs(), Axis::new("Cost")).with_all(sets.map(bars).map(Mark::stacked)))
}

fn matrix() -> Figure {
    let cells =
        (0..30).map(|cell| (f64::from(cell % 6 + 1), f64::from(cell / 6 + 1))).map(|(x, y)| (x, y, x * y));
    let texts = cells.clone().map(|cell| cell.2.to_string());
    Chart::new("Heat map", Axis::new("Occurrence").whole(), Axis::new("Severity").whole())
        .with(Mark::heat_map((1.0, 1.0), cells).texts(texts).label("Priority").highlight(14))
        .into()
}

fn shares() -> Figure {
    let slices = [("Seal leak", 42.0), ("Bearing seizure", 24.0), ("Shaft crack", 14.0), ("Other", 3.0)];
    Pie::new("Pie", slices.map(|(name, count)| (name.to_owned(), count)).to_vec()).into()
}

fn timeline() -> Figure {
    let counts = Chart::new("Counts", Axis::new("Loads").whole(), Axis::new("Probability"))
        .with(Mark::histogram(&linear_grid(-0.5, 5.5, 7), &[0.1, 0.3, 0.25, 0.2, 0.1, 0.05]).label("Seen"))
        .with(Mark::stems((0..).map(f64::from).zip([0.14, 0.27, 0.27, 0.18, 0.09, 0.04])).label("Poisson"));
    let units = Chart::new("Units", Axis::new("Cycles"), Axis::categories(["Unit 1", "Unit 2", "Unit 3"]))
        .with(
            Mark::x_ranges([(0.0, 0.0, 3e4), (2.0, 0.0, 7e4)])
                .marker(Marker::Cross)
                .label("Failed")
                .tone(Tone::Failure),
        )
        .with(Mark::x_ranges([(1.0, 0.0, 9e4)]).marker(Marker::RunOut).label("Survived"));
    Figure::beside("Stems and ranges").with(counts).with(units)
}

fn plate() -> Figure {
    Sketch::new("A sketch")
        .with(Shape::wall((0.0, 50.0), (0.0, -10.0)))
        .with(Shape::rectangle((0.0, 0.0), (120.0, 40.0)).fill(Fill::Hatch))
        .with(Shape::circle((60.0, 20.0), 9.0).fill(Fill::Paper))
        .with(Shape::line((-6.0, 20.0), (120.0, 20.0)).chain().muted())
        .with(
            Shape::arrow((120.0, 20.0), (145.0, 20.0)).label("F = 12 kN").side(Side::Right).tone(Tone::Load),
        )
        .with(Shape::dimension((0.0, 0.0), (120.0, 0.0), -34.0, "L = 120 mm"))
        .with(Shape::dimension((51.0, 40.0), (69.0, 40.0), 16.0, "d = 18 mm"))
        .into()
}

fn blocks() -> Figure {
    let event = |x: f64, name: &str, tag: usize| {
        let outline = Shape::rectangle((x - 1.1, 0.0), (x + 1.1, 1.0)).label(name).fill(Fill::Paper).tag(tag);
        [Shape::path([(0.0, 2.0), (0.0, 1.3), (x, 1.3), (x, 1.0)]).tag(tag), outline]
    };
    Sketch::new("A diagram with views")
        .scroll_below(45.0)
        .with_all(event(-2.5, "Pump A fails to start on demand", 0))
        .with_all(event(0.0, "Valve stuck", 1))
        .with_all(event(2.5, "No power\n2×10^{−4}", 2))
        .with(Shape::line((0.0, 2.0), (0.0, 2.8)))
        .with(Shape::or_gate((0.0, 2.0), 0.8))
        .with(Shape::and_gate((1.5, 2.0), 0.8))
        .with(Shape::rectangle((-1.1, 2.8), (1.1, 3.6)).label("No flow").fill(Fill::Tint))
        .view("Cut set 1", vec![0])
        .view("Cut set 2", vec![1, 2])
        .into()
}
