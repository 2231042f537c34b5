//! The head and foot of every page.

use shay_units::System;
use yew::prelude::*;

use crate::host::{self, Status};
use crate::search::Search;
use crate::settings::{Settings, use_settings};
use crate::{address, route};

#[derive(Properties, PartialEq)]
pub struct MastheadProps {
    pub has_search: bool,
    pub on_settings: Callback<Settings>,
}

#[function_component]
pub fn Masthead(props: &MastheadProps) -> Html {
    let settings = use_settings();
    let system = |(label, units): (&'static str, Option<System>)| {
        let onchange = props.on_settings.reform(move |_| settings.with_units(units));
        html! { <label><input type="radio" name="units of results" checked={settings.units == units} {onchange} /><span>{label}</span></label> }
    };
    let systems = [("As typed", None), ("SI", Some(System::Si)), ("US", Some(System::Us))];
    html! {
        <header class="masthead">
            <a class="wordmark" href={route::HOME}>
                <svg viewBox="0 0 34 20" aria-hidden="true">
                    <path class="load" d="M1 19c6 0 6-14 11-14s5 14 11 14" />
                    <path class="strength" d="M12 19c6 0 6-18 10.5-18S27 19 33 19" />
                </svg>
                {"Shay"}
            </a>
            <nav aria-label="Site">
                <a href={route::GUIDE}>{"Which one?"}</a>
                <a href={route::CORRECTIONS}>{"Corrections"}</a>
                <a href={crate::workbook::LIBRARY}>{"Workbooks"}</a>
            </nav>
            if props.has_search { <Search /> }
            <div class="offers" role="radiogroup" aria-label="Units of results">
                <span class="offers-name" aria-hidden="true">{"Results"}</span>
                {for systems.map(system)}
            </div>
            <button
                type="button"
                class="theme"
                aria-label="Dark theme"
                title="Dark theme"
                aria-pressed={settings.is_dark.to_string()}
                onclick={props.on_settings.reform(move |_| settings.with_other_theme())}
            >
                <svg viewBox="0 0 20 20" aria-hidden="true"><circle cx="10" cy="10" r="8" /><path d="M10 2a8 8 0 0 1 0 16z" /></svg>
            </button>
        </header>
    }
}

#[function_component]
pub fn Footer() -> Html {
    let status = use_state(|| Status::OnlineOnly);
    let is_put_off = use_state(|| false);
    let setter = status.setter();
    use_effect_with((), move |()| host::watch_status(Callback::from(move |status| setter.set(status))));
    let update = |_| {
        address::flush();
        let question =
            "These inputs are too long for the address, and reloading may lose them. Reload anyway?";
        if !address::is_incomplete() || gloo::utils::window().confirm_with_message(question) == Ok(true) {
            host::apply_update();
        }
    };
    let shows_update = *status == Status::UpdateReady && !*is_put_off;
    html! {
        <footer class="footer">
            <p>{"Shay calculates in your browser. Nothing that you type leaves it. Check any result that a design depends on."}</p>
            <p class="footer-links">
                if !host::is_single_file() { <a href="shay.html" download="shay.html">{"Download Shay as one file"}</a> }
                <a href={host::licences_url()} target="_blank">{"Licences"}</a>
            </p>
            <div role="status">
                if *status != Status::OnlineOnly { <p class="offline-ready">{"Ready offline"}</p> }
                if shows_update {
                    <p class="toast">
                        {"A new version of Shay is ready."}
                        <button type="button" class="button primary" onclick={update}>{"Reload to update"}</button>
                        <button type="button" class="quiet" onclick={move |_| is_put_off.set(true)}>{"Later"}</button>
                    </p>
                }
            </div>
        </footer>
    }
}
