//! The page that an address names. Our own routes all hold a second slash, which no calculator's id does.

use std::rc::Rc;

use shay_schema::{Calculation, CalculatorSpec, Chapter, Example, InputKind, Value, link};

use crate::book::{Part, book, name_if_twin};
use crate::workbook::Place;

pub const HOME: &str = "#/";
pub const CORRECTIONS: &str = "#/book/corrections";
pub const GUIDE: &str = "#/book/guide";
const CHAPTERS: &str = "#/chapters/";
/// The extra that names the example which a link with no inputs opens.
pub const EXAMPLE: &str = "_example";
/// The extra that names the inputs which were too long to be in the address.
pub const OMITTED: &str = "_omitted";

#[derive(Clone, PartialEq)]
pub enum Route {
    Home,
    Guide,
    Corrections,
    Chapter(Part<Chapter>),
    Calculator { spec: Part<CalculatorSpec>, calculation: Rc<Calculation>, problems: Rc<[String]> },
    Workbook(Place),
    NotFound(String),
}

impl Route {
    pub fn read(fragment: &str) -> Self {
        let path = fragment.split('?').next().unwrap_or_default().trim_end_matches('/');
        let chapter = path.strip_prefix(CHAPTERS).and_then(|number| book().chapter(number.parse().ok()?));
        match (path, chapter) {
            ("" | "#", _) => Self::Home,
            (GUIDE, _) => Self::Guide,
            (CORRECTIONS, _) => Self::Corrections,
            (_, Some(chapter)) => Self::Chapter(Part(chapter)),
            _ if let Some(place) = Place::read(path) => Self::Workbook(place),
            _ => Self::calculator(link::read(fragment)),
        }
    }

    pub fn calculator(opened: link::Opened) -> Self {
        let link::Opened { mut calculation, wants_example, mut problems } = opened;
        let Some(spec) = book().calculator(calculation.calculator.trim_end_matches('/')) else {
            return Self::NotFound(calculation.calculator);
        };
        calculation.calculator = spec.id.clone();
        let wanted = calculation.extras.remove(EXAMPLE);
        let named = spec.examples.iter().find(|example| wanted == Some(example.id.as_str().into()));
        calculation.set(EXAMPLE, named.map_or(Value::Null, |example| name_if_twin(spec, example)));
        // A link that says what it left out must not be mistaken for one that asks for the example.
        if wants_example && calculation.get(OMITTED).is_none() {
            if wanted.is_some() && named.is_none() {
                problems.push("This link names an example that is not here, so the first is shown.".into());
            }
            if let Some(example) = named.or(spec.examples.first()) {
                calculation.inputs = example.inputs.clone().into();
            }
        }
        // A link spells a flag as text.
        for input in spec.inputs.iter().filter(|input| input.kind == InputKind::Flag) {
            if let Some(flag) = calculation.get(&input.name).and_then(|value| value.as_text()?.parse().ok()) {
                calculation.set(&input.name, Value::Flag(flag));
            }
        }
        Self::Calculator { spec: Part(spec), calculation: Rc::new(calculation), problems: problems.into() }
    }

    pub fn title(&self) -> String {
        let page = match self {
            Self::Home => return "Shay: mechanical reliability".into(),
            Self::Guide => "Which one do I need?",
            Self::Corrections => "Corrections",
            Self::Chapter(chapter) => &chapter.title,
            Self::Calculator { spec, .. } => &spec.title,
            Self::Workbook(_) => "Workbooks",
            Self::NotFound(_) => "Page not found",
        };
        format!("{page} · Shay")
    }
}

pub fn to_calculator(id: &str) -> String {
    format!("#/{id}")
}

pub fn to_chapter(number: u8) -> String {
    format!("{CHAPTERS}{number}")
}

pub fn to_example(calculator: &CalculatorSpec, example: &Example) -> String {
    format!("#/{}?{EXAMPLE}={}", calculator.id, String::from(js_sys::encode_uri_component(&example.id)))
}
