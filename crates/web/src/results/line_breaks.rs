//! Finds where a long side of an equation may go on to the next line.

use shay_schema::Math;

/// A piece of at most this many characters fits a phone's line, and stays whole.
const SHORT: usize = 24;
/// Signs that bind alike. The last is multiplication with no sign.
const LEVELS: [&[&str]; 3] = [&["=", "<", ">"], &["+", "−"], &["×", "\u{2062}"]];

/// Some mathematics, after the sign that joins it on.
pub type Piece<'a> = (Option<&'a Math>, &'a Math);

/// Splits a long piece at its loosest signs. Brackets are never broken.
pub fn split(piece @ (_, math): Piece) -> Vec<Piece> {
    match level_of(math).filter(|_| math.to_text().chars().count() > SHORT) {
        Some(level) => operands(piece, level),
        None => vec![piece],
    }
}

fn operands(piece @ (sign, math): Piece, level: usize) -> Vec<Piece> {
    match math {
        Math::Row(items) if level_of(math) == Some(level) => {
            let signs = [sign].into_iter().chain(items.iter().skip(1).step_by(2).map(Some));
            signs.zip(items.iter().step_by(2)).flat_map(|operand| operands(operand, level)).collect()
        }
        _ => vec![piece],
    }
}

/// `None` unless it is operands with a sign between each two.
fn level_of(math: &Math) -> Option<usize> {
    let Math::Row(items) = math else { return None };
    let is_joined_by = |signs: &&[&str]| {
        let is_sign = |item: &Math| matches!(item, Math::Operator(sign) if signs.contains(&sign.as_str()));
        items.len() % 2 == 1 && items.iter().skip(1).step_by(2).all(is_sign)
    };
    LEVELS.iter().position(is_joined_by)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sign(text: &str) -> Math {
        Math::Operator(text.into())
    }

    fn number(text: &str) -> Math {
        Math::Number(text.into())
    }

    fn texts(side: &Math) -> Vec<String> {
        let spell = |(sign, piece): Piece| sign.map(Math::to_text).unwrap_or_default() + &piece.to_text();
        split((Some(&sign("=")), side)).into_iter().map(spell).collect()
    }

    #[test]
    fn a_long_sum_breaks_before_its_signs_but_not_within_brackets() {
        let term = |figure| Math::Row(vec![number(figure), sign("×"), number("2400 lbf")]);
        let pair = Math::Row(vec![term("0.125"), sign("+"), term("0.375")]);
        let sum = Math::Row(vec![pair, sign("−"), term("0.5")]);
        assert_eq!(texts(&sum), ["=0.125×2400 lbf", "+0.375×2400 lbf", "−0.5×2400 lbf"]);
        assert_eq!(texts(&term("0.5")), ["=0.5×2400 lbf"]);

        let whole = format!("=({})", sum.to_text());
        assert_eq!(texts(&Math::Row(vec![sign("("), sum, sign(")")])), [whole]);
    }
}
