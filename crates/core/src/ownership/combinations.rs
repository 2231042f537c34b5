//! The cost of every way to choose a life for each component of an item.

use super::Discounting;

/// Lives or costs within this fraction of each other are equal.
const EQUAL: f64 = 1e-9;

/// A life that a component can be bought with.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LifeOption {
    /// In years, and certain.
    pub life: f64,
    pub cost: f64,
}

/// What is done when a part wears out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Policy {
    /// Every part outlasts the horizon.
    None,
    /// Only the worn part is changed.
    Repair,
    /// The whole item is replaced at its first failure.
    Replace,
}

/// One option for each component, and what it costs to own.
#[derive(Clone, Debug, PartialEq)]
pub struct Combination {
    /// In the order of the components.
    pub options: Vec<LifeOption>,
    /// Whether all the lives are equal.
    pub simultaneous: bool,
    pub first_cost: f64,
    pub repair_annual_cost: f64,
    pub replace_annual_cost: f64,
    /// The cheaper policy; repair on a tie.
    pub policy: Policy,
}

impl Combination {
    /// The yearly cost under the cheaper policy.
    pub fn annual_cost(&self) -> f64 {
        self.repair_annual_cost.min(self.replace_annual_cost)
    }

    /// The time to the first failure.
    pub fn shortest_life(&self) -> f64 {
        shortest_life(&self.options)
    }
}

/// An item's components and the costs that do not depend on which lives are chosen.
#[derive(Clone, Debug, PartialEq)]
pub struct LifeStudy {
    pub discounting: Discounting,
    /// The options for each component.
    pub components: Vec<Vec<LifeOption>>,
    /// Paid with each whole item.
    pub assembly_cost: f64,
    /// Paid for each part changed, on top of its price.
    pub repair_cost: f64,
    /// Paid each year under a policy of repair.
    pub facility_cost: f64,
    /// Paid each year.
    pub running_cost: f64,
}

impl LifeStudy {
    /// How many combinations there are, or `usize::MAX` if there are more.
    pub fn combination_count(&self) -> usize {
        self.components.iter().fold(1, |count, options| count.saturating_mul(options.len()))
    }

    /// Every combination, with the last component changing fastest.
    pub fn combinations(&self) -> impl Iterator<Item = Combination> {
        (0..self.combination_count()).map(|index| self.price(self.options_at(index)))
    }

    fn options_at(&self, mut index: usize) -> Vec<LifeOption> {
        let mut chosen = Vec::with_capacity(self.components.len());
        for options in self.components.iter().rev() {
            chosen.push(options[index % options.len()]);
            index /= options.len();
        }
        chosen.reverse();
        chosen
    }

    fn price(&self, options: Vec<LifeOption>) -> Combination {
        let discounting = &self.discounting;
        let recovery = discounting.capital_recovery_factor();
        let shortest = shortest_life(&options);
        let renewed = discounting.renewals(shortest) > 0.0;

        let first_cost = self.assembly_cost + options.iter().map(|option| option.cost).sum::<f64>();
        let repair_worth =
            |option: &LifeOption| (option.cost + self.repair_cost) * discounting.renewal_worth(option.life);
        let repairs: f64 = options.iter().map(repair_worth).sum();
        let facility = if renewed { self.facility_cost } else { 0.0 };
        let repair_annual_cost = recovery * (first_cost + repairs) + self.running_cost + facility;
        let replace_annual_cost =
            recovery * first_cost * (1.0 + discounting.renewal_worth(shortest)) + self.running_cost;

        let policy = if !renewed {
            Policy::None
        } else if repair_annual_cost <= replace_annual_cost * (1.0 + EQUAL) {
            Policy::Repair
        } else {
            Policy::Replace
        };
        let simultaneous = options.iter().all(|option| option.life <= shortest * (1.0 + EQUAL));
        Combination { options, simultaneous, first_cost, repair_annual_cost, replace_annual_cost, policy }
    }
}

fn shortest_life(options: &[LifeOption]) -> f64 {
    options.iter().map(|option| option.life).fold(f64::INFINITY, f64::min)
}
