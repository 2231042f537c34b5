//! The distribution families. Their parameters are ordinary inputs, so one reader and one form serve both.

use std::sync::LazyLock;

use crate::{InputKind, InputSpec, Measured};

#[derive(Clone, Debug, PartialEq)]
pub struct Family {
    /// The value of `family`.
    pub name: &'static str,
    pub label: &'static str,
    /// What it is used for, or how it is parameterised.
    pub help: &'static str,
    pub parameters: Vec<InputSpec>,
}

pub fn families() -> &'static [Family] {
    static FAMILIES: LazyLock<Vec<Family>> = LazyLock::new(declare);
    &FAMILIES
}

pub fn family(name: &str) -> Option<&'static Family> {
    families().iter().find(|family| family.name == name)
}

fn positive(name: &str, label: &str, symbol: &str) -> InputSpec {
    InputSpec::quantity(Measured::Variable).named(name, label).symbol(symbol)
}

fn position(name: &str, label: &str, symbol: &str) -> InputSpec {
    positive(name, label, symbol).signed()
}

fn plain(name: &str, label: &str, symbol: &str) -> InputSpec {
    InputSpec::number().named(name, label).symbol(symbol)
}

fn table(name: &str, label: &str, columns: Vec<InputSpec>) -> InputSpec {
    InputSpec { columns, ..InputSpec::of_kind(InputKind::Table).named(name, label) }
}

fn declare() -> Vec<Family> {
    let family = |name, label, help, parameters| Family { name, label, help, parameters };
    let scale = |symbol| positive("scale", "Scale", symbol);
    let shape = |symbol| plain("shape", "Shape", symbol);
    let location = || position("location", "Location", "x_0").optional().rare();
    let sd = || positive("sd", "Standard deviation", "σ").difference().one_of("Scatter");
    let cv = || plain("cv", "Coefficient of variation", "v").one_of("Scatter");
    let gumbel = || vec![position("location", "Location", "x_0"), scale("b").difference()];
    let part =
        InputSpec { measured: Some(Measured::Variable), ..InputSpec::of_kind(InputKind::Distribution) };
    vec![
        family("constant", "Constant", "One value, with no scatter.", vec![position("value", "Value", "x")]),
        family(
            "normal",
            "Normal",
            "Symmetric scatter, not cut off at zero.",
            vec![position("mean", "Mean", "μ"), sd(), cv()],
        ),
        family(
            "lognormal",
            "Lognormal",
            "The logarithm of x − location is normal, with standard deviation sigma.",
            vec![
                positive("median", "Median", "m").one_of("Given by"),
                plain("sigma", "Sigma (sd of the logarithm)", "s").with("median"),
                location().with("median"),
                positive("mean", "Mean", "μ").one_of("Given by"),
                sd().with("mean"),
                cv().with("mean"),
            ],
        ),
        family(
            "weibull",
            "Weibull",
            "F = 1 − exp(−((x − location)/scale)^shape).",
            vec![shape("β"), scale("η"), location()],
        ),
        family(
            "exponential",
            "Exponential",
            "A constant hazard. The mean is that of x − location.",
            vec![positive("mean", "Mean", "θ"), location()],
        ),
        family("gamma", "Gamma", "The mean is shape × scale.", vec![shape("k"), scale("θ")]),
        family("rayleigh", "Rayleigh", "F = 1 − exp(−(x/scale)²).", vec![scale("η")]),
        family("maxwell", "Maxwell", "The density goes as x² exp(−x²/(2 scale²)).", vec![scale("a")]),
        family(
            "gumbel-min",
            "Gumbel (smallest)",
            "The least of many values, such as a weakest spot.",
            gumbel(),
        ),
        family(
            "gumbel-max",
            "Gumbel (largest)",
            "The greatest of many values, such as a yearly peak.",
            gumbel(),
        ),
        family(
            "birnbaum-saunders",
            "Birnbaum-Saunders",
            "A fatigue life. The scale is the median.",
            vec![shape("α"), scale("β")],
        ),
        family(
            "uniform",
            "Uniform",
            "Equally likely anywhere between two limits.",
            vec![position("min", "Minimum", "a"), position("max", "Maximum", "b")],
        ),
        family(
            "mixture",
            "Mixture",
            "Several populations. The weights add up to 1.",
            vec![
                table(
                    "parts",
                    "Parts",
                    vec![
                        plain("weight", "Weight", "w").within(0.0, 1.0),
                        part.named("distribution", "Distribution"),
                    ],
                )
                .rows(1, 50),
            ],
        ),
        family(
            "discrete",
            "Discrete",
            "A few possible values. The probabilities add up to 1.",
            vec![table(
                "points",
                "Points",
                vec![
                    position("value", "Value", "x"),
                    plain("probability", "Probability", "p").within(0.0, 1.0),
                ],
            )],
        ),
    ]
}
