//! Gives each field its column: as the user says, by name, by contents, and last by elimination.

use shay_schema::Value;
use shay_schema::import::Topic;

use super::heading::{OWN_NAME, PART_OF_NAME};
use super::{Plan, Split};
use crate::field::{Field, Kind, is_always_needed};
use crate::remarks::{listed, quoted, quoted_list};
use crate::{Task, words};

/// What it adds to a heading's likeness that the cells beneath it are a choice's options.
const KNOWN_OPTIONS: u32 = 25;

struct Matcher<'a> {
    task: Task<'a>,
    plan: &'a mut Plan,
    /// For each field: it has a column, or is known to have none, or has been asked about.
    is_settled: Vec<bool>,
}

pub fn assign(task: Task, plan: &mut Plan) {
    let mut matcher = Matcher { task, plan, is_settled: vec![false; task.fields.len()] };
    matcher.by_statement();
    matcher.by_split();
    matcher.by_position();
    matcher.by_likeness();
    matcher.find_units();
    matcher.find_unnamed_states();
    matcher.by_elimination();
    matcher.account_for_the_rest();
}

impl Matcher<'_> {
    fn give(&mut self, field: usize, column: usize) {
        (self.plan.sources[field], self.is_settled[field]) = (Some(column), true);
    }

    fn ask(&mut self, field: usize, question: String) {
        self.is_settled[field] = true;
        self.plan.remarks.ask(Topic::Source, Some(&self.task.fields[field]), question);
    }

    fn name_of(&self, column: usize) -> String {
        quoted(&self.plan.layout.name_of(column))
    }

    /// The columns that hold something and fill no field.
    fn spare(&self) -> Vec<usize> {
        let plan = &*self.plan;
        let is_taken = |column: usize| {
            plan.sources.contains(&Some(column))
                || plan.unit_column == Some(column)
                || plan.split.iter().flat_map(|split| &split.columns).any(|(taken, _)| *taken == column)
        };
        (0..plan.layout.width)
            .filter(|column| !is_taken(*column))
            .filter(|column| self.is_used(*column))
            .collect()
    }

    /// A heading counts, since its column may fill up below the rows that were sampled.
    fn is_used(&self, column: usize) -> bool {
        !self.plan.layout.columns[column].is_empty() || !self.plan.layout.headings[column].text.is_empty()
    }

    fn by_statement(&mut self) {
        for (index, field) in self.task.fields.iter().enumerate() {
            let headings = &self.plan.layout.headings;
            let column = match self.task.stated(field, "source") {
                None => continue,
                Some(Value::Null) if field.required => None,
                Some(Value::Null) => {
                    self.is_settled[index] = true;
                    continue;
                }
                Some(Value::Text(name)) => headings.iter().position(|heading| heading.text == **name),
                Some(other) => (0..headings.len()).find(|column| other.as_number() == Some(*column as f64)),
            };
            match column {
                Some(column) => self.give(index, column),
                None if headings.is_empty() => {}
                None => self.ask(index, format!("Choose the column that holds {}.", quoted(&field.label))),
            }
        }
    }

    fn by_split(&mut self) {
        let Some(split) = Split::find(self.task, &self.plan.layout) else { return };
        let Some(state) = self.task.state_field().filter(|state| !self.is_settled[*state]) else { return };
        if !self.is_settled[split.field] {
            self.is_settled[state] = true;
            self.give(split.field, split.columns[0].0);
            self.plan.evidence += 2 * OWN_NAME;
            let names: Vec<_> =
                split.columns.iter().map(|(column, _)| self.plan.layout.name_of(*column)).collect();
            let what = if split.is_of_counts { "counts" } else { "lives" };
            self.plan.remarks.note(format!("{} were read as the {what} in each state.", quoted_list(&names)));
            self.plan.split = Some(split);
        }
    }

    /// Cells that are pasted into a grid fall under its headings, if they suit them.
    fn by_position(&mut self) {
        let (order, layout) = (&self.task.options.without_header, &self.plan.layout);
        let fields =
            order.iter().filter_map(|(key, _)| self.task.fields.iter().position(|field| field.key == key));
        let pairs: Vec<(usize, usize)> = fields.zip(0..layout.width).collect();
        let suits = |&(field, column): &(usize, usize)| {
            let contents = &layout.columns[column];
            let is_number = self.task.fields[field].kind == Kind::Number;
            let is_choice = self.task.fields[field].kind == Kind::Choice;
            contents.is_empty()
                || (contents.is_numeric() || !is_number)
                    && (!is_choice || !contents.is_numeric() || contents.is_binary())
        };
        if layout.header.is_none() && pairs.len() == layout.width && pairs.iter().all(suits) {
            for (field, column) in pairs {
                if !self.is_settled[field] && !self.plan.sources.contains(&Some(column)) {
                    self.give(field, column);
                }
            }
        }
    }

    fn likeness(&self, field: &Field, column: usize) -> u32 {
        let (heading, contents) = (&self.plan.layout.headings[column], &self.plan.layout.columns[column]);
        let likeness = heading.likeness(field);
        let is_vague = likeness == PART_OF_NAME;
        match field.kind {
            // "Number" over 1, 2, 3… numbers the rows. Taken for counts, it would weigh them.
            Kind::Number if contents.counts_up && likeness < OWN_NAME && !field.required => 0,
            Kind::Number if is_vague && (!field.is_expected() || !contents.is_numeric()) => 0,
            Kind::Number if likeness < OWN_NAME && field.spec.range.whole && !contents.is_numeric() => 0,
            Kind::Number if !contents.is_numeric() && !contents.is_empty() => likeness / 4,
            Kind::Text if is_vague && !field.is_expected() => 0,
            Kind::Number | Kind::Text => likeness,
            Kind::Flag if is_vague || likeness == 0 => 0,
            _ if contents.names_options_of(field) => likeness + KNOWN_OPTIONS,
            _ if likeness > 0 && contents.is_binary() && field.is_state() => likeness + KNOWN_OPTIONS,
            // "Failures" over 3, 1, 2 counts them.
            _ if contents.is_numeric() && heading.state_named(field, "").is_some() => 0,
            _ if is_vague && !words::has_any(&heading.name, "state,status,censored,censoring") => 0,
            _ => likeness,
        }
    }

    /// The best pairs are made first. A field with two equally good columns is asked about.
    fn by_likeness(&mut self) {
        let mut pairs = Vec::new();
        for column in self.spare() {
            let fields = self.task.fields.iter().enumerate();
            pairs.extend(fields.map(|(index, field)| (self.likeness(field, column), index, column)));
        }
        loop {
            pairs.retain(|&(likeness, field, column)| {
                likeness > 0 && !self.is_settled[field] && !self.plan.sources.contains(&Some(column))
            });
            let Some(&(best, field, column)) = pairs.iter().rev().max_by_key(|(likeness, ..)| *likeness)
            else {
                return;
            };
            let rivals = pairs.iter().filter(|&&(likeness, other, _)| (likeness, other) == (best, field));
            let rivals: Vec<String> = rivals.map(|(.., column)| self.name_of(*column)).collect();
            let label = quoted(&self.task.fields[field].label);
            self.plan.evidence += best;
            if rivals.len() > 1 {
                self.ask(field, format!("{label} could be in {}. Choose its column.", listed(&rivals, "or")));
            } else {
                self.give(field, column);
            }
        }
    }

    fn find_units(&mut self) {
        let layout = &self.plan.layout;
        self.plan.unit_column = self.spare().into_iter().find(|&column| {
            let follows_number = || column > 0 && layout.columns[column - 1].is_numeric();
            let is_named = words::is_among(&layout.headings[column].name, words::UNIT_HEADINGS);
            layout.columns[column].is_units()
                && (is_named || (layout.headings[column].text.is_empty() && follows_number()))
        });
    }

    /// Every unit counts as failed where no column says otherwise, so one that might is never passed over.
    fn find_unnamed_states(&mut self) {
        let Some(state) = self.task.state_field().filter(|state| !self.is_settled[*state]) else { return };
        let (layout, spare) = (&self.plan.layout, self.spare());
        let is_marked = layout.columns.iter().any(|column| column.has_bounds);
        let is_two_valued = |column: &&usize| {
            let contents = &layout.columns[**column];
            contents.is_binary() && (contents.texts.len() > 1 || contents.blanks > 0) && !is_marked
        };
        let hints = "censored,censoring,suspended,suspension,survived,survivor,run out";
        if let Some(&column) = spare.iter().find(is_two_valued) {
            self.give(state, column);
        } else if let Some(&column) =
            spare.iter().find(|column| words::has_any(&layout.headings[**column].name, hints))
        {
            let name = self.name_of(column);
            self.ask(state, format!("{name} seems to be about units that did not fail. Choose the column that gives each row’s state."));
        }
    }

    /// Where the columns that are left match the fields that are left, in number and in kind.
    fn by_elimination(&mut self) {
        let has_header = self.plan.layout.header.is_some();
        for kind in [Kind::Number, Kind::Text] {
            let is_open = |index: &usize| {
                let field = &self.task.fields[*index];
                field.required && field.kind == kind && !self.is_settled[*index]
            };
            let open: Vec<usize> = (0..self.task.fields.len()).filter(is_open).collect();
            let layout = &self.plan.layout;
            let mut spare = self.spare();
            spare.retain(|&column| {
                let contents = &layout.columns[column];
                let is_index = kind == Kind::Number && layout.headings[column].is_index();
                !contents.is_empty() && contents.is_numeric() == (kind == Kind::Number) && !is_index
            });
            if spare.len() > open.len() {
                let is_clock = |column: usize| self.task.is_series() && layout.columns[column].rises;
                spare.retain(|&column| !layout.columns[column].counts_up && !is_clock(column));
            }
            // Headings that name other things are not overruled by their order.
            if spare.len() != open.len() || (has_header && open.len() > 1) {
                continue;
            }
            for (field, column) in open.into_iter().zip(spare) {
                self.give(field, column);
                if self.plan.layout.width > 1 {
                    let (name, label) = (self.name_of(column), quoted(&self.task.fields[field].label));
                    self.plan.remarks.note(format!("{name} was taken for {label}."));
                }
            }
        }
    }

    fn account_for_the_rest(&mut self) {
        let names: Vec<_> = (0..self.plan.layout.width).filter(|column| self.is_used(*column)).collect();
        let names: Vec<_> = names.into_iter().map(|column| self.plan.layout.name_of(column)).collect();
        for (index, field) in self.task.fields.iter().enumerate() {
            let is_filled = |whole| {
                let mut fields = self.task.fields.iter().zip(&self.plan.sources);
                fields.any(|(other, source)| {
                    source.is_some() && other.within.is_some_and(|other| std::ptr::eq(other, whole))
                })
            };
            let lacks_distribution =
                field.kind == Kind::Family && is_always_needed(field.spec) && !is_filled(field.spec);
            if (field.required && !self.is_settled[index]) || lacks_distribution {
                let label = quoted(&field.label);
                self.ask(
                    index,
                    format!("Choose the column that holds {label}. The file has {}.", quoted_list(&names)),
                );
            }
        }
        let spare: Vec<_> = self.spare().into_iter().map(|column| self.plan.layout.name_of(column)).collect();
        if !spare.is_empty() {
            let noun = if spare.len() == 1 { "column" } else { "columns" };
            self.plan.remarks.note(format!("Left out: the {noun} {}.", quoted_list(&spare)));
        }
    }
}
