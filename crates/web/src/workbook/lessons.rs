//! The lessons that come with the book: a workbook for each chapter.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use shay_schema::workbook::{self, Workbook};
use yew::prelude::*;

use super::place::{Source, View};
use crate::book::book;
use crate::text;

thread_local! {
    static READ: RefCell<BTreeMap<u8, Option<Rc<Workbook>>>> = RefCell::default();
}

pub fn of(chapter: u8) -> Option<Rc<Workbook>> {
    let read = || Some(Rc::new(workbook::read(book().chapter(chapter)?.lesson.as_bytes()).ok()?.workbook));
    READ.with_borrow_mut(|lessons| lessons.entry(chapter).or_insert_with(read).clone())
}

/// A chapter's lesson, as an item of a list.
pub fn listed(chapter: u8, detail: &str) -> Option<Html> {
    let lesson = of(chapter)?;
    Some(html! {
        <li>
            <a href={Source::Lesson(chapter).address(&View::Contents)}>
                <strong>{&lesson.title}</strong>
                <span>{detail}{" · "}{text::counted(lesson.entries.len(), "calculation")}</span>
            </a>
        </li>
    })
}

/// What a chapter's page says of its lesson.
pub fn offer(chapter: u8) -> Option<Html> {
    let lesson = listed(chapter, "To read, present or print")?;
    Some(html! { <><h2 class="kicker lesson-offer">{"Lesson"}</h2><ul class="entries">{lesson}</ul></> })
}
