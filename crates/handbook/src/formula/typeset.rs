//! Sets a formula as mathematics, in symbols or with the numbers put in.

use std::cell::Cell;

use shay_schema::Math;
use shay_units::{Quantity, format_number};

use super::{Expression, Node, Operator};
use crate::datum::Datum;
use crate::message::in_sentence;
use crate::scope::{Found, Scope, kelvin, subscripted};
use crate::units::{DIGITS, show_in};

/// One figure more than a result, so that a pencil check lands on it.
const SUBSTITUTED_DIGITS: usize = DIGITS + 1;
const CONSTANT_DIGITS: usize = 10;
/// Terms of a sum that are written out.
const MAX_TERMS: usize = 4;
const INVISIBLE_TIMES: &str = "\u{2062}";

/// How tightly a piece holds together, on the scale of [`Operator::precedence`].
const SUM: u8 = 1;
const PRODUCT: u8 = 2;
const FRACTION: u8 = 3;
const POWER: u8 = 4;
const ATOM: u8 = 5;

pub(super) struct Typesetter<'a> {
    scope: &'a Scope<'a>,
    with_numbers: bool,
    /// The path that stays a symbol among the numbers.
    pub unknown: &'a str,
    /// The row that a column's name stands for, within a sum.
    row: Cell<Option<usize>>,
    in_exponent: Cell<bool>,
    has_substituted: Cell<bool>,
}

struct Piece(Math, u8);

fn operator(text: &str) -> Math {
    Math::Operator(text.into())
}

fn fenced(open: &str, inner: Math, close: &str) -> Math {
    Math::Row(vec![operator(open), inner, operator(close)])
}

fn joined(items: impl Iterator<Item = Math>, separator: &str) -> Math {
    Math::Row(items.flat_map(|item| [operator(separator), item]).skip(1).collect())
}

fn applied(function: Math, arguments: Math) -> Piece {
    Piece(Math::Row(vec![function, fenced("(", arguments, ")")]), POWER)
}

fn power(base: Math, exponent: Math) -> Math {
    Math::Power(Box::new([base, exponent]))
}

pub(super) fn symbol_of(found: &Found) -> Math {
    if found.symbol.is_empty() { Math::Text(in_sentence(&found.label)) } else { Math::symbol(&found.symbol) }
}

pub(super) fn value_of(found: &Found) -> Math {
    match found.datum.number() {
        Some(f64::INFINITY) => Math::Name("∞".into()),
        _ => Math::Number(found.show(DIGITS)),
    }
}

/// The path of a column's cell in one row. Any other name is its own path.
pub(super) fn in_row(scope: &Scope, name: &str, row: Option<usize>) -> String {
    match (row, column_of(scope, name)) {
        (Some(row), Some((table, column, _))) => format!("{table}.{row}.{column}"),
        _ => name.into(),
    }
}

/// The table, column and number of rows, for a name such as `members.area`.
pub(super) fn column_of<'n>(scope: &Scope, name: &'n str) -> Option<(&'n str, &'n str, usize)> {
    let start = if name.starts_with("in.") { 3 } else { 0 };
    let (table, column) = name.split_at(start + name[start..].find('.')?);
    match &*scope.find(table)?.datum {
        Datum::Table(rows) if !column[1..].starts_with(|first: char| first.is_ascii_digit()) => {
            Some((table, &column[1..], rows.rows().len()))
        }
        _ => None,
    }
}

/// How many rows a sum runs over.
pub(super) fn row_count(scope: &Scope, body: &Expression) -> Option<usize> {
    body.names().into_iter().find_map(|name| Some(column_of(scope, name)?.2))
}

impl Piece {
    fn at_least(self, tightness: u8) -> Math {
        if self.1 >= tightness { self.0 } else { fenced("(", self.0, ")") }
    }

    /// A number with a unit or a power of ten holds together like a product, and a negative one like a sum.
    fn figure(text: String) -> Self {
        let is_compound = text.contains(|character: char| {
            !character.is_ascii_digit() && !matches!(character, '.' | '\u{202f}')
        });
        let tightness = if text.contains('−') {
            SUM
        } else if is_compound {
            PRODUCT
        } else {
            ATOM
        };
        Self(Math::Number(text), tightness)
    }
}

impl<'a> Typesetter<'a> {
    pub fn symbols(scope: &'a Scope<'a>) -> Self {
        Self {
            scope,
            with_numbers: false,
            unknown: "",
            row: None.into(),
            in_exponent: false.into(),
            has_substituted: false.into(),
        }
    }

    pub fn numbers(scope: &'a Scope<'a>) -> Self {
        Self { with_numbers: true, ..Self::symbols(scope) }
    }

    /// No number has been put in so far.
    pub fn is_same_as_symbols(&self) -> bool {
        !self.has_substituted.get()
    }

    pub fn set(&self, expression: &Expression) -> Math {
        self.piece(expression).0
    }

    fn piece(&self, expression: &Expression) -> Piece {
        match &expression.node {
            Node::Number(number) => Piece::figure(format_number(*number, CONSTANT_DIGITS)),
            Node::Quantity(text) => Piece::figure(match Quantity::parse(text) {
                Ok(constant) => show_in(constant.si(), &constant.unit, CONSTANT_DIGITS),
                Err(_) => text.clone(),
            }),
            Node::Symbol(symbol) => Piece(Math::symbol(symbol), ATOM),
            Node::Name(name) => self.name(name),
            Node::Negative(inner) => {
                Piece(Math::Row(vec![operator("−"), self.piece(inner).at_least(PRODUCT)]), SUM)
            }
            Node::Binary(operation, operands) => self.binary(*operation, &operands[0], &operands[1]),
            Node::Call(function, arguments) => self.call(function, arguments),
        }
    }

    fn name(&self, name: &str) -> Piece {
        let path = in_row(self.scope, name, self.row.get());
        let Some(mut found) = self.scope.find(&path) else { return Piece(self.unvalued(name), ATOM) };
        if !self.with_numbers || path == self.unknown || found.datum.number().is_none() {
            return Piece(symbol_of(&found), ATOM);
        }
        self.has_substituted.set(true);
        if found.unit.offset() != 0.0 {
            found.unit = kelvin();
        }
        Piece::figure(if found.datum.number() == Some(f64::INFINITY) {
            "∞".into()
        } else {
            found.show(SUBSTITUTED_DIGITS)
        })
    }

    /// A constant, the variable of an integral, or a column in a sum that is not written out.
    fn unvalued(&self, name: &str) -> Math {
        if let Some((table, column, _)) = column_of(self.scope, name) {
            let first =
                self.scope.find(&format!("{table}.0.{column}")).filter(|first| first.symbol.ends_with('1'));
            return match (first, self.scope.field(name)) {
                (Some(first), _) => Math::symbol(&format!("{}i", &first.symbol[..first.symbol.len() - 1])),
                (None, Some(field)) if !field.symbol().is_empty() => {
                    Math::symbol(&subscripted(field.symbol(), "i"))
                }
                (None, _) => Math::Text(column.replace('_', " ")),
            };
        }
        debug_assert!(
            matches!(name, "pi" | "x" | "infinity"),
            "`{name}` has no value in {}",
            self.scope.spec.id
        );
        Math::Name(match name {
            "pi" => "π".into(),
            "infinity" => "∞".into(),
            _ => name.into(),
        })
    }

    fn binary(&self, operation: Operator, left: &Expression, right: &Expression) -> Piece {
        let infix = |sign: &str, right_tightness| {
            let tightness = operation.precedence();
            let sides = [
                self.piece(left).at_least(tightness),
                operator(sign),
                self.piece(right).at_least(right_tightness),
            ];
            Piece(Math::Row(sides.into()), tightness)
        };
        match operation {
            // A leading minus covers the whole product, and needs no brackets of its own.
            Operator::Multiply if let Node::Negative(inner) = &left.node => {
                let product = self.binary(operation, inner, right).at_least(PRODUCT);
                Piece(Math::Row(vec![operator("−"), product]), SUM)
            }
            Operator::Compare(sign) => infix(&sign.to_string(), SUM),
            Operator::Add => infix("+", PRODUCT),
            Operator::Subtract => infix("−", PRODUCT),
            Operator::Multiply if self.with_numbers || self.needs_times(left, right) => infix("×", PRODUCT),
            Operator::Multiply => infix(INVISIBLE_TIMES, PRODUCT),
            Operator::Divide if self.in_exponent.get() => infix("/", POWER),
            Operator::Divide => Piece(Math::Fraction(Box::new([self.set(left), self.set(right)])), FRACTION),
            Operator::Power => {
                let base = self.piece(left).at_least(ATOM);
                let was_in_exponent = self.in_exponent.replace(true);
                let exponent = self.set(right);
                self.in_exponent.set(was_in_exponent);
                Piece(power(base, exponent), POWER)
            }
        }
    }

    /// Symbols stand side by side, but figures, fractions after figures, and words need the sign.
    fn needs_times(&self, left: &Expression, right: &Expression) -> bool {
        fn edge(expression: &Expression, side: usize) -> &Node {
            match &expression.node {
                Node::Binary(Operator::Multiply, operands) => edge(&operands[side], side),
                Node::Binary(Operator::Power, operands) if side == 0 => edge(&operands[0], side),
                node => node,
            }
        }
        let is_word = |node: &Node| match node {
            Node::Name(name) => self.scope.field(name).is_some_and(|field| {
                field.symbol().chars().take_while(char::is_ascii_alphabetic).count() > 1
                    || field.symbol().is_empty()
            }),
            Node::Symbol(symbol) => symbol.chars().take_while(char::is_ascii_alphabetic).count() > 1,
            _ => matches!(node, Node::Quantity(_)),
        };
        let (before, after) = (edge(left, 1), edge(right, 0));
        let is_mixed_number = matches!((before, after), (Node::Number(_), Node::Binary(Operator::Divide, _)));
        matches!(after, Node::Number(_)) || is_mixed_number || is_word(before) || is_word(after)
    }

    fn call(&self, function: &str, arguments: &[Expression]) -> Piece {
        let all = || joined(arguments.iter().map(|argument| self.set(argument)), ",");
        let of_law =
            |letter: &str, law| Math::Subscript(Box::new([Math::Name(letter.into()), self.set(law)]));
        let chance = |law, sign, value| {
            applied(Math::Name("P".into()), Math::Row(vec![self.set(law), operator(sign), self.set(value)]))
        };
        match (function, arguments) {
            ("sqrt", [inner]) => Piece(Math::Root(Box::new(self.set(inner))), POWER),
            ("abs", [inner]) => Piece(fenced("|", self.set(inner), "|"), ATOM),
            ("floor", [inner]) => Piece(fenced("⌊", self.set(inner), "⌋"), ATOM),
            ("ceil", [inner]) => Piece(fenced("⌈", self.set(inner), "⌉"), ATOM),
            ("log10", _) => applied(Math::symbol("log_10"), all()),
            ("Phi", _) => applied(Math::Text("Φ".into()), all()),
            ("phi", _) => applied(Math::Text("φ".into()), all()),
            ("PhiInv", _) => applied(power(Math::Text("Φ".into()), Math::Number("−1".into())), all()),
            ("Gamma", _) => applied(Math::Text("Γ".into()), all()),
            ("ChiSquare", _) => applied(power(Math::Name("χ".into()), Math::Number("2".into())), all()),
            ("pdf", [law, value]) => applied(of_law("f", law), self.set(value)),
            ("cdf", [law, value]) => applied(of_law("F", law), self.set(value)),
            ("quantile", [law, value]) => applied(of_law("Q", law), self.set(value)),
            ("above", [law, value]) => chance(law, ">", value),
            ("below", [law, value]) => chance(law, "<", value),
            ("at_least", [law, value]) => chance(law, "≥", value),
            ("over", [law, body]) => {
                self.integral(operator("∫"), body, applied(of_law("F", law), Math::Name("x".into())).0)
            }
            ("integral", [body, from, to]) => {
                let sign = Math::Limits(Box::new([operator("∫"), self.set(from), self.set(to)]));
                self.integral(sign, body, Math::Name("x".into()))
            }
            ("sum" | "product" | "largest" | "smallest", [body]) => self.across_rows(function, body),
            _ => applied(Math::symbol(function), all()),
        }
    }

    fn integral(&self, sign: Math, body: &Expression, variable: Math) -> Piece {
        Piece(
            Math::Row(vec![
                sign,
                self.piece(body).at_least(PRODUCT),
                Math::Text("\u{2009}d".into()),
                variable,
            ]),
            PRODUCT,
        )
    }

    fn across_rows(&self, function: &str, body: &Expression) -> Piece {
        let extreme =
            |terms| applied(Math::Name(if function == "largest" { "max" } else { "min" }.into()), terms);
        let Some(rows) = row_count(self.scope, body).filter(|&rows| self.with_numbers && rows > 0) else {
            let sign = match function {
                "sum" => "∑",
                "product" => "∏",
                _ => return extreme(self.set(body)),
            };
            return Piece(Math::Row(vec![operator(sign), self.piece(body).at_least(PRODUCT)]), PRODUCT);
        };
        let term = |row: Option<usize>| {
            let Some(row) = row else { return operator("⋯") };
            let outer = self.row.replace(Some(row));
            let term = self.piece(body).at_least(PRODUCT);
            self.row.set(outer);
            term
        };
        let written: Vec<Option<usize>> = if rows <= MAX_TERMS {
            (0..rows).map(Some).collect()
        } else {
            vec![Some(0), Some(1), None, Some(rows - 1)]
        };
        let terms = written.into_iter().map(term);
        match function {
            "sum" => Piece(joined(terms, "+"), if rows == 1 { PRODUCT } else { SUM }),
            "product" => Piece(joined(terms, "×"), PRODUCT),
            _ => extreme(joined(terms, ",")),
        }
    }
}
