//! Works out as much of a solved tree's results as is wanted.

use shay_core::system::{Importance, MinimalSets, TooLarge};

use super::Outputs;
use super::model::Model;
use crate::prelude::*;

/// The most cut sets that are listed, whatever is asked for.
const MOST_LISTED: u64 = 100_000;

/// A result is `None` when it is not wanted, not defined, or named in `left_out`.
pub(super) struct Analysis {
    pub top: Probability,
    pub gates: Option<Vec<Probability>>,
    pub cut_set_count: Option<f64>,
    pub by_order: Option<Vec<f64>>,
    pub rare_event_sum: Option<f64>,
    pub likeliest: Option<Vec<Vec<usize>>>,
    pub singles: Vec<usize>,
    pub importance: Option<Vec<Importance>>,
    pub fussell_vesely: Option<Vec<f64>>,
    /// The results that this tree is too large for.
    pub left_out: Vec<&'static str>,
}

impl Analysis {
    pub fn new(model: &Model, sheet: &Sheet) -> Self {
        let (structure, chances) = (model.solved.top(), &model.chances);
        let mut analysis = Self {
            top: structure.probability(chances),
            gates: sheet.wants(Outputs::gate_probabilities).then(|| model.solved.gate_probabilities(chances)),
            cut_set_count: None,
            by_order: None,
            rare_event_sum: None,
            likeliest: None,
            singles: Vec::new(),
            importance: None,
            fussell_vesely: None,
            left_out: Vec::new(),
        };
        if sheet.wants(Outputs::importance) && analysis.top.value() > 0.0 {
            analysis.importance = analysis.kept("the importances", structure.importance(chances));
        }
        let of_sets =
            [Outputs::cut_set_count, Outputs::cut_sets_by_order, Outputs::rare_event_sum, Outputs::cut_sets];
        if (analysis.importance.is_some() || of_sets.into_iter().any(|name| sheet.wants(name)))
            && let Some(sets) = analysis.kept("its cut sets to be found", structure.minimal_sets())
        {
            analysis.add_cut_sets(&sets, model, sheet);
        }
        analysis
    }

    fn kept<T>(&mut self, name: &'static str, result: Result<T, TooLarge>) -> Option<T> {
        self.left_out.extend(result.is_err().then_some(name));
        result.ok()
    }

    fn add_cut_sets(&mut self, sets: &MinimalSets, model: &Model, sheet: &Sheet) {
        let count = Some(sets.count()).filter(|count| count.is_finite());
        self.cut_set_count = self.kept("its cut sets to be counted", count.ok_or(TooLarge));
        self.rare_event_sum = Some(sets.rare_event_sum(&model.chances)).filter(|sum| sum.is_finite());
        self.singles = sets.single_events();
        if sheet.wants(Outputs::cut_sets_by_order) && count.is_some() {
            self.by_order = self.kept("its cut sets to be counted by order", sets.count_by_order());
        }
        if sheet.wants(Outputs::cut_sets) {
            let asked = model.input.max_cut_sets;
            if asked > MOST_LISTED && sets.count() > MOST_LISTED as f64 {
                self.left_out.push("more than 100 000 of its cut sets to be listed");
            }
            let listed = sets.most_probable(&model.chances, asked.min(MOST_LISTED) as usize);
            self.likeliest = self.kept("so many of its cut sets to be listed", listed);
        }
        if self.importance.is_some() {
            let unions = self.kept("the Fussell-Vesely importance", sets.union_probabilities(&model.chances));
            let share = |union: f64| (union / self.top.value()).min(1.0);
            self.fussell_vesely = unions.map(|unions| unions.into_iter().map(share).collect());
        }
    }
}
