//! A workbook's XML as a stream of elements, without their namespaces.

use std::borrow::Cow;

use xmlparser::{ElementEnd, Token, Tokenizer};

use super::DAMAGED;

pub enum Event<'a> {
    Open(&'a str, &'a Tag<'a>),
    /// The name of the element that it stands in, and the text.
    Text(&'a str, Cow<'a, str>),
    Close(&'a str),
}

#[derive(Default)]
pub struct Tag<'a> {
    /// Where it starts in the XML.
    pub offset: usize,
    attributes: Vec<(&'a str, &'a str)>,
}

impl Tag<'_> {
    /// Empty if there is no such attribute.
    pub fn get(&self, name: &str) -> Cow<'_, str> {
        unescape(self.attributes.iter().find(|(known, _)| *known == name).map_or("", |(_, value)| value))
    }
}

/// Goes on for as long as `visitor` returns true.
pub fn visit(xml: &str, visitor: &mut dyn FnMut(Event) -> bool) -> Result<(), String> {
    let (mut name, mut tag, mut depth) = ("", Tag::default(), 0_usize);
    for token in Tokenizer::from(xml) {
        let goes_on = match token.map_err(|_| DAMAGED)? {
            Token::ElementStart { local, span, .. } => {
                (name, tag.offset) = (local.as_str(), span.start());
                tag.attributes.clear();
                true
            }
            Token::Attribute { local, value, .. } => {
                tag.attributes.push((local.as_str(), value.as_str()));
                true
            }
            Token::ElementEnd { end: ElementEnd::Open, .. } => {
                depth += 1;
                visitor(Event::Open(name, &tag))
            }
            Token::ElementEnd { end: ElementEnd::Empty, .. } => {
                visitor(Event::Open(name, &tag)) && visitor(Event::Close(std::mem::take(&mut name)))
            }
            Token::ElementEnd { end: ElementEnd::Close(_, local), .. } => {
                (name, depth) = ("", depth.saturating_sub(1));
                visitor(Event::Close(local.as_str()))
            }
            Token::Text { text } => visitor(Event::Text(name, unescape(text.as_str()))),
            Token::Cdata { text, .. } => visitor(Event::Text(name, text.as_str().into())),
            _ => true,
        };
        if !goes_on {
            return Ok(());
        }
    }
    if depth == 0 { Ok(()) } else { Err(DAMAGED.into()) }
}

fn unescape(text: &str) -> Cow<'_, str> {
    let Some((first, rest)) = text.split_once('&') else { return text.into() };
    let mut plain = first.to_owned();
    for part in rest.split('&') {
        let escape = part.split_once(';').and_then(|(name, after)| Some((entity(name)?, after)));
        let (sign, after) = escape.unwrap_or(('&', part));
        plain.push(sign);
        plain.push_str(after);
    }
    plain.into()
}

fn entity(name: &str) -> Option<char> {
    match name {
        "amp" => Some('&'),
        "lt" => Some('<'),
        "gt" => Some('>'),
        "quot" => Some('"'),
        "apos" => Some('\''),
        _ => char::from_u32(match name.strip_prefix("#x") {
            Some(digits) => u32::from_str_radix(digits, 16).ok()?,
            None => name.strip_prefix('#')?.parse().ok()?,
        }),
    }
}
