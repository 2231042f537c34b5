//! The frame around every page. It holds the route, and with it the calculation on show.

use std::rc::Rc;

use gloo::events::EventListener;
use gloo::utils::{document, window};
use yew::prelude::*;

use crate::bench::CalculatorPage;
use crate::edit::Edit;
use crate::engine::Caller;
use crate::masthead::{Footer, Masthead};
use crate::route::Route;
use crate::settings::{PREFERS_DARK, Settings};
use crate::{address, book, dom, pages, workbook};

pub struct App {
    /// `None` until the engine has described the book.
    route: Option<Route>,
    /// Counts the moves of the browser, as against edits.
    visit: u32,
    /// A link was followed, so the new page is to be read from its top.
    starts_at_top: bool,
    settings: Settings,
    on_edit: Callback<Edit>,
    on_settings: Callback<Settings>,
    _loading: [Caller; 2],
    _listeners: Vec<EventListener>,
}

pub enum Message {
    Arrived,
    Edited(Edit),
    Settings(Settings),
}

impl Component for App {
    type Message = Message;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        let on_settings = context.link().callback(Message::Settings);
        let (link, on_theme) = (context.link().clone(), on_settings.clone());
        let mut listeners = vec![
            EventListener::new(&window(), "popstate", move |_| {
                if book::is_loaded() {
                    link.send_message(Message::Arrived);
                }
            }),
            // The last edit must be in the history before a link leaves it behind.
            EventListener::new(&document(), "click", |_| address::flush()),
        ];
        if let Ok(Some(media)) = window().match_media(PREFERS_DARK) {
            listeners.push(EventListener::new(&media, "change", move |_| on_theme.emit(Settings::load())));
        }
        Self {
            route: None,
            visit: 0,
            starts_at_top: false,
            settings: Settings::load(),
            on_edit: context.link().callback(Message::Edited),
            on_settings,
            _loading: book::load(context.link().callback(|()| Message::Arrived)),
            _listeners: listeners,
        }
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Arrived if address::recall(context.link().callback(|()| Message::Arrived)) => {
                return false;
            }
            Message::Arrived => {
                let (route, is_new) = address::arrive();
                document().set_title(&route.title());
                self.starts_at_top = is_new && self.route.is_some();
                self.route = Some(route);
                self.visit += 1;
            }
            Message::Edited(edit) => {
                let Some(Route::Calculator { calculation, .. }) = &mut self.route else { return false };
                if !edit.changes.is_empty() {
                    edit.apply(Rc::make_mut(calculation));
                }
                address::follow(calculation.clone(), &edit);
            }
            Message::Settings(settings) => self.settings = settings,
        }
        true
    }

    fn view(&self, _: &Context<Self>) -> Html {
        let Some(route) = &self.route else {
            return html! { <main class="boot"><h1>{"Shay"}</h1><p>{"Loading the calculators…"}</p></main> };
        };
        let page = match route.clone() {
            Route::Home => pages::home(),
            Route::Guide => pages::guide(),
            Route::Corrections => pages::corrections(),
            Route::Chapter(chapter) => pages::chapter(chapter.0),
            Route::Workbook(place) => html! { <workbook::Page key={self.visit} {place} /> },
            Route::NotFound(name) => pages::not_found(&name),
            Route::Calculator { spec, calculation, problems } => html! {
                <CalculatorPage key={spec.id.as_str()} {spec} {calculation} {problems} visit={self.visit} on_edit={&self.on_edit} />
            },
        };
        let skip = |event: MouseEvent| {
            // Following the link would put its fragment in place of the route.
            event.prevent_default();
            dom::focus("main");
        };
        html! {
            <ContextProvider<Settings> context={self.settings}>
                <a class="skip" href="#main" onclick={skip}>{"Skip to the content"}</a>
                <Masthead has_search={*route != Route::Home} on_settings={&self.on_settings} />
                <main id="main" tabindex="-1">{page}</main>
                <Footer />
            </ContextProvider<Settings>>
        }
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        if std::mem::take(&mut self.starts_at_top) {
            dom::focus("main");
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
    }
}
