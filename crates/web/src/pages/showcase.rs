//! The home page's live picture.

use shay_schema::{Calculation, Control, InputSpec, Measured, NumberInput, Value, link};
use shay_units::{Unit, format_input, leading_number};
use yew::prelude::*;

use crate::book::{Part, book};
use crate::classroom::sliders;
use crate::edit::{Edit, Gesture};
use crate::engine::{Lane, use_evaluation};
use crate::figure::FigureView;
use crate::results::{Announcer, answer};

const FIGURE_HEIGHT: f64 = 290.0;
const FIGURES: usize = 3;

/// The sliders' descriptions, which must outlive the page.
fn slider_specs() -> &'static [InputSpec] {
    static SPECS: std::sync::OnceLock<Vec<InputSpec>> = std::sync::OnceLock::new();
    let spec = |control: &Control| {
        let [from, to] = [control.from, control.to].map(|end| unit_of(control).to_si(end));
        InputSpec::quantity(Measured::Variable).signed().slider(from, to)
    };
    SPECS.get_or_init(|| book().contents.showcase.controls.iter().map(spec).collect())
}

fn unit_of(control: &Control) -> Unit {
    Unit::parse(&control.unit).unwrap_or_else(|_| Unit::none())
}

fn number_of(control: &Control, calculation: &Calculation) -> f64 {
    let text = calculation.get(&control.path).map(link::spell).unwrap_or_default();
    leading_number(&text, None).map_or(control.from, |(number, _)| number)
}

#[function_component]
pub fn Showcase() -> Html {
    let showcase = &book().contents.showcase;
    let spec = book().calculator(&showcase.calculator);
    let state = use_mut_ref(|| Calculation::new(&showcase.calculator, showcase.inputs.clone()));
    let gripped = use_mut_ref(|| None::<(&'static Control, f64)>);
    let redraw = use_force_update();
    let calculation = state.borrow().clone();
    let evaluation = use_evaluation(Lane::Page, spec.map(|_| calculation.clone()));
    let on_edit = use_callback((), {
        let state = state.clone();
        move |edit: Edit, ()| {
            edit.apply(&mut state.borrow_mut());
            redraw.force_update();
        }
    });
    // A press takes hold of the nearest curve, which then keeps its distance from the pointer.
    let on_drag = use_callback(on_edit.clone(), move |(x, is_press): (f64, bool), on_edit| {
        if is_press {
            let draggable = showcase.controls.iter().filter(|control| control.draggable);
            let offsets = draggable
                .map(|control| (control, number_of(control, &state.borrow()) - unit_of(control).from_si(x)));
            gripped.replace(offsets.min_by(|a, b| a.1.abs().total_cmp(&b.1.abs())));
        } else if let Some((control, offset)) = *gripped.borrow() {
            let number = (unit_of(control).from_si(x) + offset).max(control.from).min(control.to);
            let text = format!("{} {}", format_input(number, FIGURES), control.unit);
            on_edit.emit(Edit::new(Gesture::Dragging, &control.path, Value::from(text)));
        }
    });
    let Some(spec) = spec else { return Html::default() };

    let control = |(control, slider): (&Control, &'static InputSpec)| {
        let (path, label) = (control.path.clone(), control.label.clone());
        let value = calculation.get(&path).cloned().unwrap_or_default();
        sliders::labelled(
            &NumberInput { path, label, spec: slider, measured: slider.measured, value },
            &on_edit,
        )
    };
    let outcome = evaluation.good.as_ref();
    let figure = outcome.and_then(|outcome| outcome.figures.first()).cloned();
    html! {
        <div class="showcase">
            {outcome.map(|outcome| answer(spec, outcome, None, None))}
            {figure.map(|figure| html! { <FigureView {figure} hold_axes=true max_height={FIGURE_HEIGHT} {on_drag} /> })}
            <div class="showcase-controls">{for showcase.controls.iter().zip(slider_specs()).map(control)}</div>
            <a href={link::write(&calculation)}>{"Open this with your own numbers →"}</a>
            <Announcer spec={Part(spec)} outcome={evaluation.good.clone()} />
        </div>
    }
}
