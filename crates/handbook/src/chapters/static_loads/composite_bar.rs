//! `composite-bar`: how bonded members, side by side, share an axial load.

use shay_core::mechanics::{BondedMember, CompositeBar, is_overloaded, safety_factor};

use super::materials::elastic_modulus;
use crate::prelude::*;

/// Members whose working is written out.
const DETAILED: usize = 4;

inputs! {
    struct Inputs {
        /// Force
        /// Negative in compression.
        force: f64 = quantity(Force).symbol("F").signed(),
        /// Members
        members: Vec<Member> = table().rows(1, 1000),
        /// Length
        length: Option<f64> = quantity(Length).symbol("L"),
        /// Strain limit
        /// For members without a yield strength.
        strain_limit: f64 = number().symbol("ε_lim").or(0.001),
    }
}

inputs! {
    struct Member {
        /// Name
        name: Option<String> = label().aliases(&["member", "material"]),
        /// Area
        area: f64 = quantity(Area).symbol("A"),
        /// Elastic modulus
        elastic_modulus: f64 = elastic_modulus(),
        /// Yield strength
        yield_strength: Option<f64> = quantity(Stress).symbol("σ_y"),
    }
}

outputs! {
    struct Outputs {
        /// Strain
        /// The same in every member.
        strain: f64 = plain().symbol("ε").headline(),
        /// Allowable force
        /// At which the first member reaches its limit.
        allowable_force: f64 = result(Force).symbol("F_a").headline(),
        /// Safety factor
        safety_factor: f64 = plain().symbol("n").may_be_infinite().headline(),
        /// Elongation
        elongation: Option<f64> = result(Length).symbol("δ"),
        /// Effective modulus
        /// That of one material which would be as stiff.
        effective_modulus: f64 = result(Modulus).symbol("E_eff"),
        /// Governing member
        /// The first to reach its limit; on a tie, the first in the table.
        governing_member: String = plain(),
        /// Members
        members: Vec<Share> = plain(),
    }
}

outputs! {
    struct Share {
        /// Name
        name: String = plain(),
        /// Stress
        stress: f64 = result(Stress).symbol("σ"),
        /// Force
        force: f64 = result(Force).symbol("F"),
        /// Share of the load
        load_share: f64 = result(Percent),
        /// Limiting strain
        limiting_strain: f64 = plain().symbol("ε_lim"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("composite-bar", "Composite bar", solve)
        .question("How do bonded members, side by side, share an axial load?")
        .keywords(&[
            "compound bar",
            "reinforced concrete",
            "rule of mixtures",
            "parallel",
            "sleeve",
            "clad",
            "statically indeterminate",
        ])
        .assumes(&[
            "The members have one length and are bonded, or held at both ends, so that they strain alike.",
            "They start free of stress and stay elastic. Preload and thermal expansion are left out.",
            "The load causes no bending, and in compression nothing buckles.",
        ])
        .source(sources::HANDBOOK, "Example 1.2")
        .related("axial-bar", "Segments end to end, each of which carries the whole force.")
        .related("load-sharing", "The life of members that take up the load as their neighbours fail.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let bonded = |member: &Member| BondedMember {
        area: member.area,
        elastic_modulus: member.elastic_modulus,
        limiting_strain: member
            .yield_strength
            .map_or(input.strain_limit, |strength| strength / member.elastic_modulus),
    };
    let bar = CompositeBar { members: input.members.iter().map(bonded).collect() };
    let (strain, rigidity) = (bar.strain(input.force), bar.rigidity());
    let name = |row: usize| input.members[row].name.clone().unwrap_or_else(|| format!("Member {}", row + 1));
    let share = |(row, member): (usize, &BondedMember)| Share {
        name: name(row),
        stress: member.elastic_modulus * strain,
        force: member.rigidity() * strain,
        load_share: member.rigidity() / rigidity,
        limiting_strain: member.limiting_strain,
    };
    let output = Outputs {
        strain,
        allowable_force: bar.allowable_force(),
        safety_factor: safety_factor(bar.allowable_force(), input.force),
        elongation: input.length.map(|length| strain * length),
        effective_modulus: bar.effective_modulus(),
        governing_member: name(bar.governing_member().unwrap_or(0)),
        members: bar.members.iter().enumerate().map(share).collect(),
    };
    sheet.warn_if(
        is_overloaded(output.safety_factor),
        "{governing_member} is past its limit, which it reaches under a force of {allowable_force}.",
    );
    if sheet.explains() {
        explain(input, &bar, &output, sheet);
        draw(&bar, &output, sheet);
    }
    Ok(output)
}

fn explain(input: &Inputs, bar: &CompositeBar, output: &Outputs, sheet: &mut Sheet) {
    let shares = &output.members;
    let busiest = (0..shares.len())
        .fold(0, |best, row| if shares[row].load_share > shares[best].load_share { row } else { best });
    sheet.summary(say!(
        "{} has {} of the area and carries {} of the load.",
        &shares[busiest].name,
        Percent.of(bar.members[busiest].area / bar.area()),
        Percent.of(shares[busiest].load_share)
    ));
    sheet.define("rigidity", "Axial rigidity", result(Force).symbol("K"), bar.rigidity());
    sheet.step("rigidity", "sum(in.members.area * in.members.elastic_modulus)");
    sheet.step(Outputs::strain, "force / rigidity");
    sheet.step(Outputs::elongation, "strain * length");
    sheet.step(Outputs::effective_modulus, "rigidity / sum(in.members.area)");
    for (row, member) in input.members.iter().enumerate().take(DETAILED) {
        let modulus = format!("in.members.{row}.elastic_modulus");
        sheet
            .step(Outputs::members.cell(row, Share::stress), format!("{modulus} * strain"))
            .titled(say!("{}: stress", &shares[row].name));
        if member.yield_strength.is_some() {
            sheet
                .step(
                    Outputs::members.cell(row, Share::limiting_strain),
                    format!("in.members.{row}.yield_strength / {modulus}"),
                )
                .titled(say!("{}: strain at yield", &shares[row].name));
        }
    }
    sheet.step(Outputs::allowable_force, "smallest(members.limiting_strain) * rigidity");
    sheet.step(Outputs::safety_factor, "allowable_force / abs(force)");
}

fn draw(bar: &CompositeBar, output: &Outputs, sheet: &mut Sheet) {
    let names = || Axis::categories(output.members.iter().map(|member| &member.name));
    let area = bar.area();
    sheet.plot(
        Chart::new("Share of the area and of the load", Axis::new("Share").percent(), names())
            .caption("A stiff member draws more than its share of the load.")
            .with(
                Mark::bars(bar.members.iter().map(|member| member.area / area))
                    .label("Area")
                    .tone(Tone::Muted),
            )
            .with(
                Mark::bars(output.members.iter().map(|member| member.load_share))
                    .label("Load")
                    .tone(Tone::Load),
            ),
    );
    let limits = bar.members.iter().map(|member| member.limiting_strain * member.elastic_modulus);
    sheet.plot(
        Chart::new("Each member's stress against its limit", sheet.axis_of("Size of the stress", Stress), names())
            .caption("All strain alike, so the member with the least limiting strain gives way first, however strong it is.")
            .with(Mark::bars(output.members.iter().map(|member| member.stress.abs())).label("Stress").tone(Tone::Load))
            .with(Mark::bars(limits).label("Limit").tone(Tone::Strength)),
    );
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    #[test]
    fn an_overload_names_the_member_that_governs() {
        let column = |changes| run_case("composite-bar", "composite-bar-reinforced-column", changes);
        assert!(column("{}").warnings.is_empty());
        assert!(column(r#"{"force": "-3000 kN"}"#).warns("Concrete is past its limit"));
        assert!(column(r#"{"force": "-7000 kN", "strain_limit": 0.003}"#).warns("Steel is past"));
        assert!(
            run_case("composite-bar", "composite-bar-one-member", r#"{"force": "13 kN"}"#).warns("Member 1")
        );
    }
}
