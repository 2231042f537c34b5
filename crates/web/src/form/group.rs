//! A list of inputs: which of them apply, which are alternatives, and which are folded away.

use std::rc::Rc;

use shay_schema::{InputKind, InputSpec, Measured, Value};
use shay_units::{format_input, join_quantity};
use yew::prelude::*;

use super::field::{Field, Look};
use super::fold::Fold;
use super::{Sheet, controls, distribution, moments, problems, units};
use crate::edit::{Edit, Gesture};
use crate::text;

/// Figures of a result that is carried into the input of the same name.
const CARRIED_FIGURES: usize = 6;

/// A calculator's inputs, or a distribution's parameters.
#[derive(Clone)]
pub(super) struct Group {
    pub sheet: Rc<Sheet>,
    pub specs: &'static [InputSpec],
    /// The distribution that they belong to.
    pub parent: Option<Rc<Field>>,
}

impl Group {
    pub fn top(sheet: &Rc<Sheet>) -> Self {
        Self { sheet: sheet.clone(), specs: &sheet.props.spec.0.inputs, parent: None }
    }

    fn path_of(&self, name: &str) -> String {
        self.parent.as_ref().map_or_else(|| name.to_owned(), |parent| format!("{}.{name}", parent.path))
    }

    fn given(&self, spec: &InputSpec) -> Option<&Value> {
        self.sheet.given(&self.path_of(&spec.name))
    }

    fn named(&self, name: &str) -> Option<&'static InputSpec> {
        self.specs.iter().find(|spec| spec.name == name)
    }

    fn look(&self) -> Look {
        if self.parent.as_ref().is_some_and(|parent| parent.look != Look::Full) {
            Look::Inline
        } else {
            Look::Full
        }
    }

    fn field(&self, spec: &'static InputSpec) -> Field {
        let variable = self
            .parent
            .as_ref()
            .filter(|_| spec.measured == Some(Measured::Variable) || spec.kind == InputKind::Table);
        Field {
            sheet: self.sheet.clone(),
            spec,
            path: self.path_of(&spec.name),
            measured: variable.map_or(spec.measured, |parent| parent.measured),
            look: if spec.kind == InputKind::Table { Look::Full } else { self.look() },
            owner: self.parent.as_ref().map(|parent| parent.spoken_name()).unwrap_or_default(),
            unit: variable
                .and_then(|parent| parent.value().and_then(units::of_distribution).or(parent.unit.clone())),
        }
    }

    /// Whether the choice that `spec` depends on, if any, is taken.
    pub fn meets_condition(&self, spec: &InputSpec) -> bool {
        spec.meets_condition(&self.sheet.props.spec.inputs, &self.sheet.props.inputs)
    }

    /// Whether it has a place on the form, as a field or as an alternative on offer.
    fn applies(&self, spec: &InputSpec) -> bool {
        let leader = spec.with.as_ref().and_then(|name| self.named(name));
        self.meets_condition(spec)
            && leader.is_none_or(|leader| {
                let is_led = match leader.one_of {
                    Some(_) => self.is_taken(leader),
                    None => self.given(leader).is_some() || leader.default.is_some() || leader.required,
                };
                let is_outvoted = self.rivals(leader).iter().any(|rival| self.given(rival).is_some());
                self.meets_condition(leader) && (is_led || (self.given(spec).is_some() && !is_outvoted))
            })
    }

    fn rivals(&self, spec: &InputSpec) -> Vec<&'static InputSpec> {
        self.specs.iter().filter(|other| other.is_rival_of(spec) && self.meets_condition(other)).collect()
    }

    /// Whether an alternative is on show. A link may give several, and then all are, so that it can be mended.
    fn is_taken(&self, spec: &InputSpec) -> bool {
        let rivals = self.rivals(spec);
        if rivals.iter().any(|rival| self.given(rival).is_some()) {
            return self.given(spec).is_some();
        }
        let last = self.sheet.recall("taken", &self.set_path(spec));
        let last = rivals.iter().find(|rival| last == Some(rival.name.as_str().into()));
        last.or(rivals.first()).is_some_and(|taken| taken.name == spec.name)
    }

    fn set_path(&self, spec: &InputSpec) -> String {
        self.path_of(spec.one_of.as_ref().map_or("", |set| &set.group))
    }

    pub fn view(&self) -> Html {
        let (mut usual, mut rare) = (Vec::new(), Vec::new());
        let (mut heading, mut folded_labels, mut in_use) = ("", Vec::new(), 0);
        for spec in self.specs {
            if !spec.heading.is_empty() {
                heading = &spec.heading;
            }
            let rivals = self.rivals(spec);
            if !self.applies(spec) || rivals.first().is_some_and(|first| first.name != spec.name) {
                continue;
            }
            let members = if rivals.is_empty() { vec![spec] } else { rivals };
            let view = if members.len() > 1 { self.alternatives(&members) } else { self.field(spec).view() };
            if spec.rare {
                folded_labels.push(spec.label.as_str());
                in_use += members.iter().map(|member| self.signs_of_use(member)).sum::<usize>();
                rare.push(view);
            } else {
                if !heading.is_empty() {
                    let heading = std::mem::take(&mut heading);
                    usual.push(html! { <h3 key={format!("heading {}", spec.name)}>{heading}</h3> });
                }
                usual.push(view);
            }
        }
        let summary = match folded_labels[..] {
            [only] => only.to_owned(),
            _ => format!("{} more inputs", folded_labels.len()),
        };
        html! {
            <>
                {usual.into_iter().collect::<Html>()}
                if !rare.is_empty() { <Fold {summary} {in_use}>{rare.into_iter().collect::<Html>()}</Fold> }
            </>
        }
    }

    fn signs_of_use(&self, spec: &InputSpec) -> usize {
        let path = self.path_of(&spec.name);
        let is_refused =
            problems::all(&self.sheet).iter().any(|problem| problems::is_within(&problem.input, &path));
        let is_changed = self.given(spec).is_some_and(|value| Some(value) != spec.default.as_ref());
        usize::from(is_changed) + 2 * usize::from(is_refused)
    }

    fn alternatives(&self, rivals: &[&'static InputSpec]) -> Html {
        let set_path = self.set_path(rivals[0]);
        let taken: Vec<_> = rivals.iter().copied().filter(|rival| self.is_taken(rival)).collect();
        if let [only] = taken[..] {
            // So that emptying its field does not turn to another alternative.
            self.sheet.remember("taken", &set_path, only.name.as_str());
        }
        let is_inline = self.look() == Look::Inline;
        let offer = |rival: &&'static InputSpec| {
            let (group, rival) = (self.clone(), *rival);
            let checked = matches!(taken[..], [only] if only.name == rival.name);
            let name = format!("one of {set_path}");
            html! {
                <label title={is_inline.then(|| rival.label.clone())}>
                    <input type="radio" {name} {checked} onchange={move |_| group.take(rival)} />
                    <span class={classes!(is_inline.then_some("visually-hidden"))}>{&rival.label}</span>
                    if is_inline { {text::symbol(&rival.symbol)} }
                </label>
            }
        };
        let fields: Html = taken.iter().map(|spec| self.field(spec).view()).collect();
        // "None given" is refused at the first alternative, which may not be the one on show.
        let hidden = rivals.iter().filter(|_| !is_inline).map(|rival| self.path_of(&rival.name));
        let refusals: Html = hidden.map(|path| problems::unplaced(&self.sheet, &path)).collect();
        let legend = rivals[0].one_of.as_ref().map_or("", |set| &set.group);
        let owner = self.parent.as_ref().map(|parent| parent.spoken_name()).unwrap_or_default();
        html! {
            <div class="alternatives" key={format!("one of {set_path}")}>
                <div class="offers" role="radiogroup" aria-label={controls::spoken_name(&owner, legend)}>
                    <span class="offers-name" aria-hidden="true">{legend}</span>
                    {for rivals.iter().map(offer)}
                </div>
                {fields}
                {refusals}
            </div>
        }
    }

    fn with_followers(&self, leader: &'static InputSpec) -> impl Iterator<Item = &'static InputSpec> {
        self.specs
            .iter()
            .filter(move |spec| spec.name == leader.name || spec.with.as_ref() == Some(&leader.name))
    }

    /// Turns to an alternative. The others are put aside, and come back as they were typed.
    fn take(&self, chosen: &'static InputSpec) {
        let mut edit = Edit { changes: Vec::new(), gesture: Gesture::Click };
        for rival in self.specs.iter().filter(|rival| rival.is_rival_of(chosen) && rival.name != chosen.name)
        {
            for spec in self.with_followers(rival) {
                if let Some(value) = self.given(spec) {
                    self.sheet.remember("typed", &self.path_of(&spec.name), value.clone());
                    edit = edit.and(self.path_of(&spec.name), Value::Null);
                }
            }
        }
        let mut restored: Vec<&InputSpec> = Vec::new();
        for spec in self.with_followers(chosen).filter(|spec| self.given(spec).is_none()) {
            let path = self.path_of(&spec.name);
            let has_rival = restored.iter().any(|other| other.is_rival_of(spec));
            let value = self.sheet.recall("typed", &path).filter(|typed| !typed.is_blank());
            let value = value.or_else(|| self.equivalent(spec));
            self.sheet.remember("typed", &path, Value::Null);
            if let Some(value) = value.filter(|_| !has_rival) {
                restored.push(spec);
                edit = edit.and(path, value);
            }
        }
        self.sheet.remember("taken", &self.set_path(chosen), chosen.name.as_str());
        self.sheet.emit(edit);
        self.sheet.redraw.force_update();
    }

    /// The value of `spec` that says what the present inputs say, where that is known.
    fn equivalent(&self, spec: &InputSpec) -> Option<Value> {
        if let Some(parent) = &self.parent {
            return moments::Moments::of(parent.value()?)?.parameter(&spec.name);
        }
        if spec.kind == InputKind::Distribution {
            return Some(distribution::blank(spec));
        }
        let latest = self.sheet.latest.borrow().clone()?;
        let cell = latest.report.cell_at(&spec.name)?;
        let number = cell.number.filter(|_| spec.kind == InputKind::Number)?;
        // Rounding a reliability such as 0.9999999 would say something else.
        let is_near_one = cell.typed_unit.is_empty() && (0.99..1.0).contains(&number);
        let figures = if is_near_one { f64::DIGITS as usize } else { CARRIED_FIGURES };
        Some(join_quantity(&format_input(number, figures), &cell.typed_unit).into())
    }
}
