//! A calculator: its description, and its model with the types erased.

use shay_schema::{CalculatorSpec, Related};

use super::{InputRecord, OutputRecord};
use crate::datum::Datum;
use crate::message::Refusal;
use crate::sheet::Sheet;

type Model = Box<dyn Fn(&[Datum], &mut Sheet) -> Result<Vec<Datum>, Refusal> + Send + Sync>;

pub(crate) struct Calculator {
    /// Without its examples, which are read only when they are asked for.
    pub spec: CalculatorSpec,
    pub model: Model,
}

impl Calculator {
    pub fn new<Inputs: InputRecord + 'static, Outputs: OutputRecord + 'static>(
        id: &str,
        title: &str,
        solve: fn(&Inputs, &mut Sheet) -> Result<Outputs, Refusal>,
    ) -> Self {
        let model = move |data: &[Datum], sheet: &mut Sheet| {
            let inputs = Inputs::from_data(&mut data.iter())
                .ok_or_else(|| Refusal::at("", "An input that this calculator needs is missing."))?;
            let mut outputs = Vec::with_capacity(Outputs::FIELDS);
            solve(&inputs, sheet)?.into_data(&mut outputs);
            Ok(outputs)
        };
        let (inputs, outputs) = (Inputs::specs(), Outputs::specs());
        let spec =
            CalculatorSpec { id: id.into(), title: title.into(), inputs, outputs, ..Default::default() };
        Self { spec, model: Box::new(model) }
    }

    pub fn question(mut self, question: &str) -> Self {
        self.spec.question = question.into();
        self
    }

    pub fn keywords(mut self, keywords: &[&str]) -> Self {
        self.spec.keywords.extend(keywords.iter().map(ToString::to_string));
        self
    }

    pub fn assumes(mut self, assumptions: &[&str]) -> Self {
        self.spec.assumptions.extend(assumptions.iter().map(ToString::to_string));
        self
    }

    /// One of [`super::sources`], or another publication by author and title, and the place in it.
    pub fn source(mut self, publication: &str, place: &str) -> Self {
        let separator = if place.is_empty() { "" } else { ", " };
        self.spec.source = [publication, separator, place].concat();
        self
    }

    pub fn related(mut self, id: &str, difference: &str) -> Self {
        self.spec.related.push(Related { id: id.into(), difference: difference.into() });
        self
    }
}
