//! Shay's page. It draws whatever the engine describes, and names no calculator.

mod address;
mod analysis;
mod app;
mod bench;
mod book;
mod classroom;
mod dom;
mod edit;
mod engine;
mod figure;
mod form;
mod host;
mod import;
mod masthead;
mod pages;
mod report;
mod results;
mod route;
mod search;
mod settings;
mod text;
mod workbook;

fn main() {
    yew::set_custom_panic_hook(Box::new(|panic| host::fail(&panic.to_string())));
    match gloo::utils::document().get_element_by_id("app") {
        Some(root) => drop(yew::Renderer::<app::App>::with_root(root).render()),
        None => host::fail("The page has no element to draw in."),
    }
}
