//! Parses a formula.
//!
//! `^` groups from the right and binds tighter than a leading minus. The working may also use comparisons,
//! `[11.5e6 psi]` for a constant with a unit, and `'x_i'` for a bare symbol.

/// Brackets, powers and signs within one another.
const MAX_DEPTH: usize = 64;
/// This also bounds the depth of a long sum, and so the stack of whatever walks it.
const MAX_OPERATIONS: usize = 500;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Expression {
    pub node: Node,
    /// Of its operator, or else of its first character, counted from 1.
    pub position: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Node {
    Number(f64),
    Name(String),
    Quantity(String),
    Symbol(String),
    Negative(Box<Expression>),
    Binary(Operator, Box<[Expression; 2]>),
    Call(String, Vec<Expression>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Compare(char),
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct SyntaxError {
    pub position: usize,
    /// A phrase that can follow "At character 7, ".
    pub problem: String,
}

type Parsed = Result<Expression, SyntaxError>;

impl Operator {
    /// Higher binds tighter.
    pub fn precedence(self) -> u8 {
        match self {
            Self::Compare(_) => 0,
            Self::Add | Self::Subtract => 1,
            Self::Multiply | Self::Divide => 2,
            Self::Power => 4,
        }
    }

    fn of(character: char) -> Option<Self> {
        Some(match character {
            '=' | '<' | '>' | '≤' | '≥' | '≈' => Self::Compare(character),
            '+' => Self::Add,
            '-' | '−' => Self::Subtract,
            '*' | '×' | '·' => Self::Multiply,
            '/' | '÷' => Self::Divide,
            '^' => Self::Power,
            _ => return None,
        })
    }
}

/// Between a product and a power.
const SIGN_PRECEDENCE: u8 = 3;

pub(crate) fn parse(text: &str) -> Parsed {
    parse_with_slack(text, 0)
}

/// A line of the working may be a user's formula that is at the limits, as one side of an equation.
pub(super) fn parse_working(text: &str) -> Parsed {
    parse_with_slack(text, 1)
}

fn parse_with_slack(text: &str, slack: usize) -> Parsed {
    let mut parser = Parser { characters: text.chars().collect(), next: 0, operations: 0, slack };
    let expression = parser.expression(0, 0)?;
    match parser.peek() {
        None => Ok(expression),
        Some(')') => parser.fail("this closing bracket has no opening one"),
        Some(other) => parser.fail(&format!("an operator such as * is missing before “{other}”")),
    }
}

struct Parser {
    characters: Vec<char>,
    next: usize,
    operations: usize,
    /// How far the limits may be passed.
    slack: usize,
}

impl Parser {
    fn peek(&mut self) -> Option<char> {
        self.take_while(char::is_whitespace);
        self.characters.get(self.next).copied()
    }

    fn eat(&mut self, wanted: char) -> bool {
        let found = self.peek() == Some(wanted);
        self.next += usize::from(found);
        found
    }

    fn take_while(&mut self, belongs: fn(char) -> bool) -> String {
        let taken: String = self.characters[self.next..]
            .iter()
            .copied()
            .take_while(|&character| belongs(character))
            .collect();
        self.next += taken.chars().count();
        taken
    }

    fn fail<T>(&self, problem: &str) -> Result<T, SyntaxError> {
        Err(SyntaxError { position: self.next + 1, problem: problem.into() })
    }

    fn expression(&mut self, least_precedence: u8, depth: usize) -> Parsed {
        if depth > MAX_DEPTH + self.slack {
            return self.fail(&format!("the formula is nested more than {MAX_DEPTH} deep"));
        }
        let mut left = self.operand(depth)?;
        while let Some(operator) =
            self.peek().and_then(Operator::of).filter(|operator| operator.precedence() >= least_precedence)
        {
            self.operations += 1;
            if self.operations > MAX_OPERATIONS + self.slack {
                return self.fail(&format!("the formula has more than {MAX_OPERATIONS} operations"));
            }
            self.next += 1;
            let position = self.next;
            let right =
                self.expression(operator.precedence() + u8::from(operator != Operator::Power), depth + 1)?;
            left = Expression { node: Node::Binary(operator, Box::new([left, right])), position };
        }
        Ok(left)
    }

    fn operand(&mut self, depth: usize) -> Parsed {
        let Some(first) = self.peek() else {
            return self.fail("the formula ends where a number or a name is needed");
        };
        let position = self.next + 1;
        let node = match first {
            '0'..='9' | '.' => self.number()?,
            _ if first.is_alphabetic() => self.name_or_call(depth)?,
            _ if self.eat('+') => return self.expression(SIGN_PRECEDENCE, depth + 1),
            _ if self.eat('-') || self.eat('−') => {
                Node::Negative(Box::new(self.expression(SIGN_PRECEDENCE, depth + 1)?))
            }
            _ if self.eat('(') => {
                let inner = self.expression(0, depth + 1)?;
                return self.close(')').map(|()| inner);
            }
            _ if self.eat('[') => Node::Quantity(self.enclosed(|character| character != ']', ']')?),
            _ if self.eat('\'') => Node::Symbol(self.enclosed(|character| character != '\'', '\'')?),
            _ => return self.fail(&format!("a number or a name is needed, not “{first}”")),
        };
        Ok(Expression { node, position })
    }

    fn enclosed(&mut self, belongs: fn(char) -> bool, end: char) -> Result<String, SyntaxError> {
        let text = self.take_while(belongs);
        self.close(end).map(|()| text)
    }

    fn close(&mut self, end: char) -> Result<(), SyntaxError> {
        if self.eat(end) {
            Ok(())
        } else {
            self.fail(&format!("an operator or a closing “{end}” is missing"))
        }
    }

    fn number(&mut self) -> Result<Node, SyntaxError> {
        let start = self.next;
        self.take_while(|character| character.is_ascii_digit() || character == '.');
        if let ['e' | 'E', '+' | '-', '0'..='9', ..] | ['e' | 'E', '0'..='9', ..] =
            self.characters[self.next..]
        {
            self.next += 2;
            self.take_while(|character| character.is_ascii_digit());
        }
        let text: String = self.characters[start..self.next].iter().collect();
        match text.parse::<f64>() {
            Ok(number) if number.is_finite() => Ok(Node::Number(number)),
            _ => Err(SyntaxError { position: start + 1, problem: format!("“{text}” is not a number") }),
        }
    }

    fn name_or_call(&mut self, depth: usize) -> Result<Node, SyntaxError> {
        let name = self.take_while(|character| character.is_alphanumeric() || matches!(character, '_' | '.'));
        if !self.eat('(') {
            return Ok(Node::Name(name));
        }
        let mut arguments = vec![self.expression(0, depth + 1)?];
        while self.eat(',') {
            arguments.push(self.expression(0, depth + 1)?);
        }
        self.close(')').map(|()| Node::Call(name, arguments))
    }
}

impl Expression {
    /// Every name in it, in order.
    pub fn names(&self) -> Vec<&str> {
        match &self.node {
            Node::Name(name) => vec![name],
            Node::Negative(inner) => inner.names(),
            Node::Binary(_, operands) => operands.iter().flat_map(Self::names).collect(),
            Node::Call(_, arguments) => arguments.iter().flat_map(Self::names).collect(),
            Node::Number(_) | Node::Quantity(_) | Node::Symbol(_) => Vec::new(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn bracketed(expression: &Expression) -> String {
        match &expression.node {
            Node::Number(number) => number.to_string(),
            Node::Negative(inner) => format!("-({})", bracketed(inner)),
            Node::Binary(operator, sides) => {
                format!("({} {operator:?} {})", bracketed(&sides[0]), bracketed(&sides[1]))
            }
            _ => expression.names().join(","),
        }
    }

    #[test]
    fn powers_group_from_the_right_and_bind_tighter_than_a_sign() {
        let shape = |text| bracketed(&parse(text).unwrap());
        assert_eq!(shape("-x^2"), "-((x Power 2))");
        assert_eq!(shape("2^3^2"), "(2 Power (3 Power 2))");
        assert_eq!(shape("2^-x*3"), "((2 Power -(x)) Multiply 3)");
        assert_eq!(shape("a-b-1.5e3"), "((a Subtract b) Subtract 1500)");
    }

    #[test]
    fn a_fault_has_its_position() {
        let position = |text: &str| parse(text).unwrap_err().position;
        assert_eq!(position("a + * b"), 5);
        assert_eq!(position("2 x"), 3);
        assert_eq!(position("(a + b"), 7);
        assert_eq!(position(&"(".repeat(100_000)), MAX_DEPTH + 2);
    }
}
