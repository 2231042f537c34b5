//! A declaration while its words are being added. The words mean what they do on the spec itself.
//!
//! There are some thousands of them. With the spec boxed and no word inlined, each costs the download one call.

use shay_schema::{InputSpec, OutputSpec, Value};

pub(crate) struct Phrase<Spec>(Box<Spec>);

pub(crate) type InputPhrase = Phrase<InputSpec>;
pub(crate) type OutputPhrase = Phrase<OutputSpec>;

impl<Spec> Phrase<Spec> {
    #[inline(never)]
    pub fn new(spec: Spec) -> Self {
        Self(Box::new(spec))
    }

    #[inline(never)]
    pub fn into_spec(self) -> Spec {
        *self.0
    }
}

macro_rules! words {
    ($phrase:ty { $($word:ident($($argument:ident: $type:ty),*);)+ }) => {
        impl $phrase {$(
            #[inline(never)]
            pub fn $word(self, $($argument: $type),*) -> Self {
                Self::new(self.into_spec().$word($($argument),*))
            }
        )+}
    };
}

words!(InputPhrase {
    symbol(symbol: &str);
    signed();
    above(value: f64);
    at_least(value: f64);
    below(value: f64);
    at_most(value: f64);
    within(min: f64, max: f64);
    whole();
    difference();
    sets_unit();
    slider(from: f64, to: f64);
    rows(least: usize, most: usize);
    optional();
    or(default: impl Into<Value>);
    when(choice: &str, values: &[&str]);
    one_of(group: &str);
    at_most_one_of(group: &str);
    with(leader: &str);
    rare();
    heading(heading: &str);
    aliases(aliases: &[&str]);
    preset(label: &str, value: impl Into<Value>);
    families(families: &[&str]);
});

words!(OutputPhrase {
    symbol(symbol: &str);
    difference();
    headline();
    may_be_infinite();
});
