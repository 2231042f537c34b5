//! Macros that turn one declaration into a typed struct, its description and its names.

/// Declares a calculator's inputs, a table's row, or a group of inputs that calculators share.
macro_rules! inputs {
    ($(#[$meta:meta])* $visibility:vis struct $record:ident {
        $($(#[doc = $doc:literal])* $name:ident: $type:ty = $spec:expr,)+
    }) => {
        $(#[$meta])*
        $visibility struct $record { $(pub $name: $type,)+ }

        #[allow(non_upper_case_globals, dead_code, reason = "named as the fields are, and used as needed")]
        impl $record {
            $(pub const $name: $crate::declare::InputName = $crate::declare::InputName(stringify!($name));)+
        }

        impl $crate::declare::InputRecord for $record {
            fn specs() -> Vec<shay_schema::InputSpec> {
                let mut specs = Vec::new();
                $($crate::declare::declare_input::<$type>(
                    stringify!($name), concat!($($doc, "\n"),*), $spec, &mut specs,
                );)+
                specs
            }

            fn from_data(data: &mut std::slice::Iter<$crate::datum::Datum>) -> Option<Self> {
                // Every field takes its place before any absence ends the record.
                let ($($name,)+) = ($(<$type as $crate::declare::Input>::take(data),)+);
                Some(Self { $($name: $name?,)+ })
            }
        }
    };
}

/// Declares a calculator's outputs, an output table's row, or a group of outputs that calculators share.
macro_rules! outputs {
    ($(#[$meta:meta])* $visibility:vis struct $record:ident {
        $($(#[doc = $doc:literal])* $name:ident: $type:ty = $spec:expr,)+
    }) => {
        $(#[$meta])*
        $visibility struct $record { $(pub $name: $type,)+ }

        #[allow(non_upper_case_globals, dead_code, reason = "named as the fields are, and used as needed")]
        impl $record {
            $(pub const $name: $crate::declare::OutputName = $crate::declare::OutputName(stringify!($name));)+
        }

        impl $crate::declare::OutputRecord for $record {
            const FIELDS: usize = 0 $(+ <$type as $crate::declare::Output>::WIDTH)+;

            fn specs() -> Vec<shay_schema::OutputSpec> {
                let mut specs = Vec::new();
                $($crate::declare::declare_output::<$type>(
                    stringify!($name), concat!($($doc, "\n"),*), $spec, &mut specs,
                );)+
                specs
            }

            fn into_data(self, data: &mut Vec<$crate::datum::Datum>) {
                $($crate::declare::Output::give(self.$name, data);)+
            }
        }
    };
}

/// Declares an enum that serves as an input or an output. Each variant has a label, its value, and
/// after `|` any other spellings that a file may use.
macro_rules! choice {
    ($(#[$meta:meta])* $visibility:vis enum $choice:ident {
        $(#[doc = $label:literal] $variant:ident = $value:literal $(| $alias:literal)*,)+
    }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $visibility enum $choice { $($variant,)+ }

        #[allow(dead_code, reason = "used as needed")]
        impl $choice {
            pub const ALL: &[Self] = &[$(Self::$variant),+];
            const VARIANTS: &[$crate::declare::Variant] = &[$(($value, $label, &[$($alias),*])),+];

            pub fn label(self) -> &'static str {
                Self::VARIANTS[self as usize].1.trim()
            }
        }

        impl $crate::declare::Input for $choice {
            fn declare(spec: shay_schema::InputSpec, specs: &mut Vec<shay_schema::InputSpec>) {
                $crate::declare::declare_choice(spec, Self::VARIANTS, specs);
            }

            fn take(data: &mut std::slice::Iter<$crate::datum::Datum>) -> Option<Self> {
                match data.next()? {
                    $crate::datum::Datum::Choice(index) => Self::ALL.get(*index).copied(),
                    _ => None,
                }
            }
        }

        impl $crate::declare::Output for $choice {
            const KIND: shay_schema::OutputKind = shay_schema::OutputKind::Text;

            fn declare(spec: shay_schema::OutputSpec, specs: &mut Vec<shay_schema::OutputSpec>) {
                $crate::declare::declare_output_choice(spec, Self::VARIANTS, specs);
            }

            fn give(self, data: &mut Vec<$crate::datum::Datum>) {
                data.push($crate::datum::Datum::Choice(self as usize));
            }
        }
    };
}
