//! A step of the working as a calculator writes it, before the outputs are known.

use shay_schema::Step;

use super::parse_working;
use super::typeset::{Typesetter, symbol_of, value_of};
use crate::declare::Path;
use crate::message::Message;
use crate::scope::Scope;

pub(crate) struct Draft {
    pub(super) claim: Claim,
    pub(super) formula: String,
    title: Option<Message>,
}

/// What a step says of its formula.
pub(super) enum Claim {
    /// It gives the value at this path.
    Gives(Path),
    /// It is an equation that the value at this path satisfies.
    SolvedBy(Path),
    Nothing,
}

impl Draft {
    pub fn value(target: Path, formula: String) -> Self {
        Self { claim: Claim::Gives(target), formula, title: None }
    }

    pub fn root(target: Path, formula: String) -> Self {
        Self { claim: Claim::SolvedBy(target), formula, title: None }
    }

    pub fn notation(formula: String) -> Self {
        Self { claim: Claim::Nothing, formula, title: None }
    }

    pub fn remark() -> Self {
        Self::notation(String::new())
    }

    /// In place of the target's label.
    pub fn titled(&mut self, title: impl Into<Message>) {
        self.title = Some(title.into());
    }

    /// `None` when its target is absent.
    pub fn typeset(&self, scope: &Scope) -> Option<Step> {
        let target = match &self.claim {
            Claim::Gives(path) | Claim::SolvedBy(path) => {
                debug_assert!(
                    scope.field(&path.0).is_some() || scope.find(&path.0).is_some(),
                    "no `{}` for a step",
                    path.0
                );
                Some(scope.find(&path.0)?)
            }
            Claim::Nothing => None,
        };
        let title = self.title.as_ref().map(|title| title.render(scope, ""));
        let title = title.or_else(|| Some(target.as_ref()?.label.clone())).unwrap_or_default();
        let parsed = parse_working(&self.formula);
        debug_assert!(self.formula.is_empty() || parsed.is_ok(), "{parsed:?} in `{}`", self.formula);
        let Ok(expression) = parsed else { return Some(Step { title, ..Step::default() }) };

        let formula = Some(Typesetter::symbols(scope).set(&expression));
        let Some(target) = target else { return Some(Step { title, formula, ..Step::default() }) };
        let result = value_of(&target);
        let mut substituted = Typesetter::numbers(scope);
        if let Claim::SolvedBy(unknown) = &self.claim {
            substituted.unknown = &unknown.0;
        }
        let numbers = Some(substituted.set(&expression))
            .filter(|numbers| *numbers != result && !substituted.is_same_as_symbols());
        Some(match self.claim {
            Claim::SolvedBy(_) => {
                let equals = shay_schema::Math::Operator("=".into());
                let result = Some(shay_schema::Math::Row(vec![symbol_of(&target), equals, result]));
                Step { title, symbol: None, formula, numbers, result }
            }
            _ => Step { title, symbol: Some(symbol_of(&target)), formula, numbers, result: Some(result) },
        })
    }
}
