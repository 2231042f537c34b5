//! The addresses of workbooks and lessons.

use gloo::utils::window;

pub const LIBRARY: &str = "#/book/workbooks";
const WORKBOOKS: &str = "#/workbooks/";
const LESSONS: &str = "#/lessons/";

#[derive(Clone, PartialEq)]
pub enum Place {
    Library,
    Within(Source, View),
}

#[derive(Clone, PartialEq)]
pub enum Source {
    /// A workbook in this browser, by its id.
    Own(String),
    /// By its chapter.
    Lesson(u8),
}

#[derive(Clone, PartialEq)]
pub enum View {
    Contents,
    Report,
    /// From the calculation of this index.
    Present(usize),
    /// One calculation, by its id.
    Entry(String),
}

impl Place {
    pub fn read(path: &str) -> Option<Self> {
        if path == LIBRARY {
            return Some(Self::Library);
        }
        let steps: Vec<_> = path.strip_prefix(WORKBOOKS).or(path.strip_prefix(LESSONS))?.split('/').collect();
        let source = if path.starts_with(LESSONS) {
            Source::Lesson(steps[0].parse().ok()?)
        } else {
            Source::Own(steps[0].into())
        };
        let view = match steps[1..] {
            [] => View::Contents,
            ["report"] => View::Report,
            ["present", number] => View::Present(number.parse::<usize>().ok()?.checked_sub(1)?),
            ["calculations", id] => View::Entry(id.into()),
            _ => return None,
        };
        Some(Self::Within(source, view))
    }
}

impl Source {
    pub fn address(&self, view: &View) -> String {
        let root = match self {
            Self::Own(id) => format!("{WORKBOOKS}{id}"),
            Self::Lesson(chapter) => format!("{LESSONS}{chapter}"),
        };
        match view {
            View::Contents => root,
            View::Report => root + "/report",
            View::Present(index) => format!("{root}/present/{}", index + 1),
            View::Entry(id) => format!("{root}/calculations/{id}"),
        }
    }
}

pub fn to_workbook(id: &str) -> String {
    Source::Own(id.into()).address(&View::Contents)
}

pub fn go(address: &str) {
    // It fails only in a frame that may not navigate.
    let _ = window().location().set_hash(address);
}
