//! Puts a drawing on the page, keeping the elements that the last one had too. An edit seldom changes the
//! axes, which then need not be parsed or laid out again.

use web_sys::Element;

/// How far ahead in the old drawing an element is looked for. It bounds the work on a drawing that is all new.
const LOOK_AHEAD: usize = 60;

/// Makes `holder`, which shows the drawing `old`, show `new`.
pub fn show(holder: &Element, old: &str, new: &str) {
    if mend(holder, old, new).is_none() {
        holder.set_inner_html(new);
    }
}

fn mend(holder: &Element, old: &str, new: &str) -> Option<()> {
    let ((old_tag, old), (new_tag, new)) = (shay_plot::elements(old)?, shay_plot::elements(new)?);
    let svg = holder.first_element_child().filter(|_| old_tag == new_tag)?;
    let (mut rest, mut next, mut fresh) = (&old[..], svg.first_element_child(), String::new());
    for element in new {
        let Some(outdated) = rest.iter().take(LOOK_AHEAD).position(|old| *old == element) else {
            fresh.push_str(element);
            continue;
        };
        let kept = remove(next, outdated)?;
        if !fresh.is_empty() {
            kept.insert_adjacent_html("beforebegin", &std::mem::take(&mut fresh)).ok()?;
        }
        (rest, next) = (&rest[outdated + 1..], kept.next_element_sibling());
    }
    remove(next, rest.len());
    svg.insert_adjacent_html("beforeend", &fresh).ok()
}

/// Removes `count` siblings from `first` on, and returns the one after them.
fn remove(first: Option<Element>, count: usize) -> Option<Element> {
    (0..count).try_fold(first?, |element, _| {
        let next = element.next_element_sibling();
        element.remove();
        next
    })
}
