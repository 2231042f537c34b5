//! From a file's bytes to rows of text.

mod decode;
mod row;
mod text;
mod workbook;

use shay_schema::import::Separator;

pub use self::decode::decode;
pub use self::row::{MAX_COLUMNS, Row};
pub use self::text::{declared_separator, line_as_column};
pub use self::workbook::Workbook;

pub enum Source<'a> {
    Text { text: &'a str, separator: Separator },
    Sheet { xml: &'a str, workbook: &'a Workbook<'a> },
}

/// It takes a row, and says whether it wants the next.
pub type Visitor<'a> = &'a mut dyn FnMut(&mut Row) -> bool;

impl Source<'_> {
    /// Visits the rows that are not empty, from the first.
    pub fn visit(&self, visitor: Visitor) -> Result<(), String> {
        match *self {
            Self::Text { text, separator } => {
                text::visit(text, separator, visitor);
                Ok(())
            }
            Self::Sheet { xml, workbook } => workbook.visit(xml, visitor),
        }
    }

    pub fn separator(&self) -> Option<Separator> {
        if let Self::Text { separator, .. } = self { Some(*separator) } else { None }
    }

    /// The share of the file that has been visited with this row.
    pub fn share_up_to(&self, row: &Row) -> f64 {
        let (Self::Text { text, .. } | Self::Sheet { xml: text, .. }) = self;
        row.offset as f64 / text.len() as f64
    }
}
