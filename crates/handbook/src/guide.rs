//! What the home page shows: the live picture, and the way from what a user has to where to start.

use shay_schema::{Control, Record, Section, SectionStyle, Showcase};

pub(crate) fn showcase() -> Showcase {
    let normal =
        |mean: &str, sd: &str| Record::new().with("family", "normal").with("mean", mean).with("sd", sd);
    let control = |path: &str, label: &str, from, to| Control {
        path: path.into(),
        label: label.into(),
        from,
        to,
        unit: "MPa".into(),
        draggable: path.ends_with("mean"),
    };
    Showcase {
        calculator: "stress-strength".into(),
        inputs: Record::new()
            .with("load", normal("300 MPa", "40 MPa"))
            .with("strength", normal("420 MPa", "30 MPa")),
        controls: vec![
            control("load.mean", "Load", 200.0, 460.0),
            control("load.sd", "Scatter of load", 15.0, 80.0),
            control("strength.mean", "Strength", 260.0, 500.0),
            control("strength.sd", "Scatter of strength", 15.0, 80.0),
        ],
    }
}

const GUIDE: &[(&str, &[&str])] = &[
    (
        "I have a drawing",
        &[
            "Find the stress in a [bar](axial-bar), [shaft](shaft-torsion), [spring](helical-spring), [beam](beam) or [vessel](pressure-vessel).",
            "See how far [tolerances](beam-tolerance) move it, or write [your own formula](limit-state) for the margin.",
            "Then set the [stress against the strength](stress-strength), or find the [strength that a target needs](required-strength).",
        ],
    ),
    (
        "I have loads",
        &[
            "One load, with scatter: [stress and strength](stress-strength). The same load many times: [repeated loads](repeated-loads).",
            "A logger's file: [count its cycles](rainflow). A spectrum of cycles: [add up the damage](miner-damage).",
            "A crack: [how severe it is](crack-tip) and [how fast it grows](crack-growth).",
        ],
    ),
    (
        "I have test results",
        &[
            "Times to failure: [fit a life distribution](life-data-fit). At raised heat or stress: [an accelerated fit](accelerated-life-fit). Fatigue specimens: [an S-N curve](sn-fit).",
            "Only passes and failures: [binomial limits](binomial-limits). Only running hours and a count: [MTBF limits](chi-square-limits).",
            "Failures during development: [reliability growth](reliability-growth).",
        ],
    ),
    (
        "I have a parts list",
        &[
            "Predict a rate for a [bearing](bearing-life), [spring](spring-failure-rate), [seal](seal-failure-rate) or [motor](motor-failure-rate), and [add them up](system-failure-rate).",
            "With redundancy, draw a [block diagram](system-reliability) or a [fault tree](fault-tree).",
            "[Rank the failure modes](fmeca), and [stock the spares](spares).",
        ],
    ),
    (
        "I have a target to prove",
        &[
            "Find [how many units to test, and for how long](demonstration-test).",
            "Shorten the test with an [acceleration factor](acceleration-factor), or follow a whole [parametric test plan](parametric-test-plan).",
        ],
    ),
    (
        "I have a budget",
        &[
            "See [which causes cost most](failure-pareto) and [whether a fix pays](improvement-return).",
            "Find the [cheapest way to a reliability](cost-optimal-design), or [whether to repair or replace](annual-cost).",
        ],
    ),
];

pub(crate) fn guide() -> Vec<Section> {
    let section = |&(title, items): &(&str, &[&str])| Section {
        title: title.into(),
        style: SectionStyle::Paragraphs,
        items: items.iter().map(ToString::to_string).collect(),
    };
    GUIDE.iter().map(section).collect()
}
