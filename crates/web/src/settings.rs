//! The reader's theme and units, remembered where the browser allows it.

use gloo::utils::{document_element, window};
use shay_units::System;
use yew::prelude::*;

use crate::dom;

const THEME_KEY: &str = "shay.theme";
const UNITS_KEY: &str = "shay.units";
pub const PREFERS_DARK: &str = "(prefers-color-scheme: dark)";

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Settings {
    pub is_dark: bool,
    /// The units of results. Without it they follow what was typed.
    pub units: Option<System>,
}

impl Settings {
    pub fn load() -> Self {
        let is_dark =
            recall(THEME_KEY).map_or_else(|| dom::media_matches(PREFERS_DARK), |theme| theme == "dark");
        let saved = recall(UNITS_KEY);
        let units =
            [System::Si, System::Us].into_iter().find(|units| saved.as_deref() == Some(name_of(*units)));
        Self { is_dark, units }.applied()
    }

    pub fn with_other_theme(self) -> Self {
        let changed = Self { is_dark: !self.is_dark, ..self };
        // Going back to the system's theme means following the system again.
        remember(THEME_KEY, (changed.is_dark != dom::media_matches(PREFERS_DARK)).then(|| changed.theme()));
        changed.applied()
    }

    pub fn with_units(self, units: Option<System>) -> Self {
        remember(UNITS_KEY, units.map(name_of));
        Self { units, ..self }
    }

    fn theme(self) -> &'static str {
        if self.is_dark { "dark" } else { "light" }
    }

    fn applied(self) -> Self {
        let _ = document_element().set_attribute("data-theme", self.theme());
        self
    }
}

#[hook]
pub fn use_settings() -> Settings {
    use_context().unwrap_or_default()
}

/// As the engine's options spell it.
pub fn name_of(system: System) -> &'static str {
    match system {
        System::Si => "si",
        System::Us => "us",
    }
}

fn recall(key: &str) -> Option<String> {
    window().local_storage().ok()??.get_item(key).ok()?
}

/// Where storage is blocked or full, the setting lasts for this visit.
fn remember(key: &str, value: Option<&str>) {
    if let Ok(Some(storage)) = window().local_storage() {
        let _ = value.map_or_else(|| storage.remove_item(key), |value| storage.set_item(key, value));
    }
}
