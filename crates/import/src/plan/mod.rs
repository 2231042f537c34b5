//! Works out, from the first rows of a file, where its table starts and which column holds what.

mod contents;
mod heading;
mod layout;
mod matching;
mod split;

use shay_schema::import::Separator;

pub use self::heading::Heading;
pub use self::layout::Layout;
pub use self::split::Split;
use crate::Task;
use crate::field::Kind;
use crate::remarks::{Remarks, quoted};
use crate::source::Source;

pub struct Plan {
    pub layout: Layout,
    /// For each field, the file's column that fills it.
    pub sources: Vec<Option<usize>>,
    /// A column that gives each row's unit.
    pub unit_column: Option<usize>,
    pub split: Option<Split>,
    pub remarks: Remarks,
    /// How well the headings and the words in the columns name the fields.
    evidence: u32,
    /// Most rows have numbers where numbers belong.
    is_sound: bool,
}

impl Plan {
    pub fn new(task: Task, source: &Source) -> Result<Self, String> {
        let layout = Layout::find(task, source)?;
        let mut plan = Self {
            layout,
            sources: vec![None; task.fields.len()],
            unit_column: None,
            split: None,
            remarks: Remarks::default(),
            evidence: 0,
            is_sound: false,
        };
        matching::assign(task, &mut plan);
        plan.is_sound = plan.has_numbers_in_place(task) && plan.layout.most_rows_fit;
        Ok(plan)
    }

    fn has_numbers_in_place(&self, task: Task) -> bool {
        let columns = &self.layout.columns;
        let numbers = task.fields.iter().zip(&self.sources).filter(|(field, _)| field.kind == Kind::Number);
        numbers.into_iter().all(|(field, source)| match source {
            Some(column) => columns[*column].is_numeric() || !field.is_expected(),
            None => !field.required || columns.iter().any(|column| column.is_numeric()),
        })
    }

    /// Of several ways to read a file, the one with the greatest is taken.
    pub fn merit(&self) -> (bool, u32) {
        (self.is_sound, self.evidence)
    }

    /// No other sheet need be looked at.
    pub fn is_convincing(&self, task: Task) -> bool {
        let mut fields = task.fields.iter().zip(&self.sources);
        self.is_sound
            && self.evidence > 0
            && fields.all(|(field, source)| source.is_some() || !field.required)
    }

    /// `43,3` is one number or two. This is the question to ask where nothing else in the file tells which.
    pub fn doubt_against(&self, rival: &Self) -> Option<String> {
        let is_whole = |plan: &Self| plan.layout.separator == Some(Separator::None);
        let (whole, cut) = if is_whole(self) { (self, rival) } else { (rival, self) };
        let is_two_numbers = cut.layout.columns.len() == 2
            && cut.layout.columns.iter().all(|column| column.is_numeric() && column.blanks == 0);
        // "Load, front axle" may well be one heading, and "time,d" two.
        let is_settled = match whole.layout.header.as_ref().map(|header| header.get(0)) {
            Some(header) if !is_whole(self) => !header.contains(", "),
            Some(header) => whole.evidence > 0 && (header.contains(", ") || !header.contains(',')),
            None => false,
        };
        let example = whole.layout.columns.first()?.texts.first()?;
        (is_whole(whole) && whole.is_sound && cut.is_sound && is_two_numbers && !is_settled)
            .then(|| format!("{} could be one number or two. Choose the separator.", quoted(example)))
    }
}
