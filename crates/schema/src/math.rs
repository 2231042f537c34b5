//! Typeset mathematics as data, and its two spellings: MathML and plain text.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Math {
    /// A variable or a function's name.
    Name(String),
    Number(String),
    Operator(String),
    /// Upright text, such as a unit.
    Text(String),
    Row(Vec<Math>),
    Fraction(Box<[Math; 2]>),
    Power(Box<[Math; 2]>),
    Subscript(Box<[Math; 2]>),
    /// A large operator with its lower and upper limit.
    Limits(Box<[Math; 3]>),
    Root(Box<Math>),
}

impl Math {
    /// A symbol as declared, in which what follows `_` is a subscript.
    pub fn symbol(symbol: &str) -> Self {
        match symbol.split_once('_') {
            Some((base, index)) => {
                Self::Subscript(Box::new([Self::Name(base.into()), Self::Name(index.into())]))
            }
            None => Self::Name(symbol.into()),
        }
    }

    /// The content of a `<math>` element. All text is escaped.
    pub fn to_mathml(&self) -> String {
        let mut markup = String::new();
        self.write_mathml(&mut markup);
        markup
    }

    fn write_mathml(&self, markup: &mut String) {
        let (tag, text, children): (_, &str, &[Self]) = match self {
            Self::Name(name) => ("mi", name, &[]),
            Self::Number(number) => ("mn", number, &[]),
            Self::Operator(operator) => ("mo", operator, &[]),
            Self::Text(text) => ("mtext", text, &[]),
            Self::Row(items) => ("mrow", "", items),
            Self::Fraction(parts) => ("mfrac", "", &parts[..]),
            Self::Power(parts) => ("msup", "", &parts[..]),
            Self::Subscript(parts) => ("msub", "", &parts[..]),
            Self::Limits(parts) => ("msubsup", "", &parts[..]),
            Self::Root(inner) => ("msqrt", "", std::slice::from_ref(inner)),
        };
        markup.extend(["<", tag, ">"]);
        for character in text.chars() {
            match character {
                '<' => markup.push_str("&lt;"),
                '>' => markup.push_str("&gt;"),
                '&' => markup.push_str("&amp;"),
                other => markup.push(other),
            }
        }
        children.iter().for_each(|child| child.write_mathml(markup));
        markup.extend(["</", tag, ">"]);
    }

    /// One line of plain text.
    pub fn to_text(&self) -> String {
        let grouped = |part: &Self| match part {
            Self::Row(_) | Self::Fraction(_) => format!("({})", part.to_text()),
            _ => part.to_text(),
        };
        match self {
            Self::Operator(operator) if operator == "\u{2062}" => " ".into(),
            Self::Name(text) | Self::Number(text) | Self::Operator(text) | Self::Text(text) => text.clone(),
            Self::Row(items) => items.iter().map(Self::to_text).collect(),
            Self::Fraction(parts) => format!("{}/{}", grouped(&parts[0]), grouped(&parts[1])),
            Self::Power(parts) => format!("{}^{}", parts[0].to_text(), grouped(&parts[1])),
            Self::Subscript(parts) => format!("{}_{}", parts[0].to_text(), parts[1].to_text()),
            Self::Limits(parts) => {
                format!("{}[{}, {}]", parts[0].to_text(), parts[1].to_text(), parts[2].to_text())
            }
            Self::Root(inner) => format!("√({})", inner.to_text()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_in_a_name_stays_text() {
        let math = Math::symbol("<b>_&");
        assert_eq!(math.to_mathml(), "<msub><mi>&lt;b&gt;</mi><mi>&amp;</mi></msub>");
    }
}
