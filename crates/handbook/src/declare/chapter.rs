//! A chapter: its page, its calculators and its corrections.

use shay_schema::{Section, SectionStyle, Weight};

use super::Calculator;

pub(crate) struct Chapter {
    pub page: shay_schema::Chapter,
    pub calculators: Vec<Calculator>,
}

/// See [`shay_schema::Correction`].
pub(crate) struct Correction {
    pub place: &'static str,
    pub weight: Weight,
    pub printed: &'static str,
    pub right: &'static str,
    pub why: &'static str,
    pub calculator: &'static str,
    pub example: &'static str,
}

impl Chapter {
    pub fn new(number: u8, title: &str, summary: &str) -> Self {
        let page = shay_schema::Chapter {
            number,
            title: title.into(),
            summary: summary.into(),
            ..Default::default()
        };
        Self { page, calculators: Vec::new() }
    }

    pub fn source(mut self, publication: &str) -> Self {
        self.page.source = publication.into();
        self
    }

    pub fn introduction(self, paragraphs: &[&str]) -> Self {
        self.paragraphs("", paragraphs)
    }

    pub fn paragraphs(self, title: &str, paragraphs: &[&str]) -> Self {
        self.section(title, SectionStyle::Paragraphs, paragraphs)
    }

    pub fn checklist(self, title: &str, items: &[&str]) -> Self {
        self.section(title, SectionStyle::Checklist, items)
    }

    pub fn steps(self, title: &str, steps: &[&str]) -> Self {
        self.section(title, SectionStyle::Steps, steps)
    }

    fn section(mut self, title: &str, style: SectionStyle, items: &[&str]) -> Self {
        let items = items.iter().map(ToString::to_string).collect();
        self.page.sections.push(Section { title: title.into(), style, items });
        self
    }

    pub fn calculators(mut self, declarations: &[fn() -> Calculator]) -> Self {
        for declare in declarations {
            let mut calculator = declare();
            calculator.spec.chapter = self.page.number;
            self.calculators.push(calculator);
        }
        self
    }

    pub fn corrections(mut self, corrections: &[Correction]) -> Self {
        self.page.corrections.extend(corrections.iter().map(|correction| shay_schema::Correction {
            place: correction.place.into(),
            printed: correction.printed.into(),
            right: correction.right.into(),
            why: correction.why.into(),
            weight: correction.weight,
            calculator: correction.calculator.into(),
            example: correction.example.into(),
        }));
        self
    }
}
