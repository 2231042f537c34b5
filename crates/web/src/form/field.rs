//! One input at one path, and the frame of label, help and refusal that every kind shares.

use std::rc::Rc;

use shay_schema::{InputKind, InputSpec, Measured, Value};
use yew::prelude::*;

use super::{NumberField, Sheet, controls, distribution, problems, series, simple, table};
use crate::book::Part;
use crate::edit::Edit;
use crate::text;

/// How much of a field is drawn.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Look {
    /// Label, control, slider, help and refusal.
    #[default]
    Full,
    /// Symbol and control: a distribution's parameter in a table.
    Inline,
    /// The control alone, under its column's heading.
    Cell,
}

#[derive(Clone)]
pub struct Field {
    pub(super) sheet: Rc<Sheet>,
    pub spec: &'static InputSpec,
    pub path: String,
    /// The spec's, with a distribution's variable put in.
    pub measured: Option<Measured>,
    pub look: Look,
    /// What it belongs to, for those who hear its label alone: "Load", "Row 3".
    pub owner: String,
    /// The unit that a bare number takes, where its neighbours settle that.
    pub unit: Option<String>,
}

impl Field {
    pub fn value(&self) -> Option<&Value> {
        self.sheet.given(&self.path)
    }

    pub fn id(&self) -> String {
        controls::id_of(&self.path)
    }

    pub fn spoken_name(&self) -> String {
        controls::spoken_name(&self.owner, &self.spec.label)
    }

    pub fn callback<T>(&self, act: impl Fn(&Self, T) + 'static) -> Callback<T> {
        let field = self.clone();
        Callback::from(move |event| act(&field, event))
    }

    /// Replaces the whole value, as one step of the history.
    pub fn replace(&self, value: impl Into<Value>) {
        self.sheet.emit(Edit::click(&self.path, value));
    }

    /// Its refusal. A table shows those of its cells below the grid.
    pub fn problem(&self) -> Option<AttrValue> {
        if self.look == Look::Full {
            self.sheet.placed.borrow_mut().push(self.path.clone());
        }
        problems::message_at(&self.sheet, &self.path)
    }

    pub fn view(&self) -> Html {
        let view = match self.spec.kind {
            InputKind::Number => self.number(),
            InputKind::Choice => simple::choice(self),
            InputKind::Flag => simple::flag(self),
            InputKind::Label | InputKind::Labels | InputKind::Formula | InputKind::Unit => simple::text(self),
            InputKind::Series => series::view(self),
            InputKind::Distribution => distribution::view(self),
            InputKind::Table => table::view(self),
        };
        html! { <key={self.path.as_str()}>{view}</> }
    }

    fn number(&self) -> Html {
        let unit = self.unit.clone().unwrap_or_else(|| self.sheet.units.for_field(self.measured));
        html! {
            <NumberField
                spec={Part(self.spec)}
                path={self.path.clone()}
                value={self.value().cloned().unwrap_or_default()}
                measured={self.measured}
                {unit}
                look={self.look}
                owner={self.owner.clone()}
                problem={self.problem()}
                on_edit={self.sheet.props.on_edit.clone()}
            />
        }
    }

    /// Sets a control among its label, presets, help and refusal.
    pub fn frame(&self, class: &'static str, control: Html, below: Html) -> Html {
        let frame = Frame { spec: self.spec, path: &self.path, look: self.look, owner: &self.owner };
        frame.around(class, control, below, self.problem(), &self.sheet.props.on_edit)
    }
}

pub struct Frame<'a> {
    pub spec: &'static InputSpec,
    pub path: &'a str,
    pub look: Look,
    pub owner: &'a str,
}

impl Frame<'_> {
    pub fn around(
        &self,
        class: &'static str,
        control: Html,
        below: Html,
        problem: Option<AttrValue>,
        on_edit: &Callback<Edit>,
    ) -> Html {
        let (spec, id) = (self.spec, controls::id_of(self.path));
        if self.look != Look::Full {
            let sign =
                if spec.symbol.is_empty() { spec.label.as_str().into() } else { text::symbol(&spec.symbol) };
            return html! {
                <div class={classes!("compact", class)}>
                    <label for={id} title={spec.label.clone()}>
                        <span class="visually-hidden">{controls::spoken_name(self.owner, &spec.label)}</span>
                        if self.look == Look::Inline { <span aria-hidden="true">{sign}</span> }
                    </label>
                    {control}
                    {below}
                </div>
            };
        }
        html! {
            <div class={classes!("field", class)}>
                <label for={id.clone()}>
                    if !self.owner.is_empty() { <span class="visually-hidden">{self.owner}{": "}</span> }
                    {&spec.label}{text::symbol(&spec.symbol)}
                </label>
                {control}
                <div class="field-more">
                    {below}
                    {controls::presets(spec, self.path, on_edit)}
                </div>
                <div class="field-notes" id={format!("{id}-notes")}>
                    {text::refusal(problem.as_deref())}
                    {text::paragraph("help", &spec.help)}
                </div>
            </div>
        }
    }
}
