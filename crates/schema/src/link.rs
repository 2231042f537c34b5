//! A [`Calculation`] as the fragment of an address: `#/<calculator>?name=value&...`.
//!
//! A value is percent-encoded text, or JSON where it starts with `{`, `[` or `"`. A long query is packed
//! into the one parameter `_z`: raw DEFLATE, then URL-safe Base64 without padding.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::{Calculation, EXTRA_PREFIX, Record, Value};

/// A longer query is packed.
pub const MAX_PLAIN_LENGTH: usize = 4_000;
/// A longer link is not written, since mail and chat programs would cut it short.
pub const MAX_PACKED_LENGTH: usize = 32_000;
/// The most bytes of query that are read, whether plain or unpacked.
pub const MAX_QUERY_LENGTH: usize = 1_000_000;

const MAX_PARAMETERS: usize = 500;
/// More values than this would not pack into a link, so no time is spent on trying.
const MAX_VALUES: usize = 20_000;
/// An input of more values than this is long.
const LONG_INPUT: usize = 200;
const COMPRESSION_LEVEL: u8 = 6;
const PACKED: &str = "_z=";
const JSON_OPENERS: [char; 3] = ['{', '[', '"'];
const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'/').remove(b':').remove(b',');

const TOO_LARGE: &str = "This link holds more than 1 MB of inputs, so it was not opened.";
const DAMAGED: &str =
    "This link is damaged or was cut short, so its inputs cannot be read. Ask for it again.";

/// What a link holds.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Opened {
    pub calculation: Calculation,
    /// The link leaves the inputs to the calculator's first example.
    pub wants_example: bool,
    /// A sentence for each part that could not be read.
    pub problems: Vec<String>,
}

/// The fragment, from its `#`, or `None` where the inputs are too long for a link.
pub fn write(calculation: &Calculation) -> Option<String> {
    let parameters = || calculation.inputs.iter().chain(calculation.extras.iter());
    if parameters().map(|(_, value)| count_values(value)).sum::<usize>() > MAX_VALUES {
        return None;
    }
    let pairs = parameters().filter(|(_, value)| !value.is_blank());
    let pairs: Vec<_> =
        pairs.map(|(name, value)| format!("{}={}", escape(name), escape(&spell(value)))).collect();
    let mut query = pairs.join("&");
    // An extra of that name, from a mangled link, must not pass for a packed query.
    if query.starts_with(PACKED) {
        query.replace_range(..1, "%5F");
    }
    if query.len() > MAX_QUERY_LENGTH || pairs.len() > MAX_PARAMETERS {
        return None;
    }
    if query.len() > MAX_PLAIN_LENGTH {
        let packed = miniz_oxide::deflate::compress_to_vec(query.as_bytes(), COMPRESSION_LEVEL);
        query = format!("{PACKED}{}", URL_SAFE_NO_PAD.encode(packed));
    }
    (query.len() <= MAX_PACKED_LENGTH).then(|| format!("#/{}?{query}", escape(&calculation.calculator)))
}

/// Reads any text. What cannot be understood is kept as text, or named among the problems.
pub fn read(fragment: &str) -> Opened {
    let route = fragment.trim_start_matches('#').trim_start_matches('/');
    let (calculator, query) = route.split_once('?').map_or((route, None), |(id, query)| (id, Some(query)));
    let mut opened = Opened::default();
    opened.calculation.calculator = unescape(calculator).trim_start_matches('/').to_owned();
    let mut inputs = Record::new();
    match unpack(query.unwrap_or_default()) {
        Ok(query) => read_parameters(&query, &mut inputs, &mut opened),
        Err(problem) => opened.problems.push(problem.into()),
    }
    let has_only_extras = inputs.is_empty() && !opened.calculation.extras.is_empty();
    opened.wants_example = query.is_none() || has_only_extras;
    opened.calculation.inputs = inputs.into();
    opened
}

/// How many numbers, texts and flags a value holds.
pub fn count_values(value: &Value) -> usize {
    match value {
        Value::Numbers(numbers) => numbers.len(),
        Value::List(items) => items.iter().map(count_values).sum(),
        Value::Record(record) => record.iter().map(|(_, value)| count_values(value)).sum(),
        _ => 1,
    }
}

/// Whether an input is data, such as a table of lives, rather than something typed.
pub fn is_long(value: &Value) -> bool {
    count_values(value) > LONG_INPUT || spell(value).len() > MAX_PLAIN_LENGTH
}

/// A value as a link spells it, before escaping.
pub fn spell(value: &Value) -> String {
    match value {
        Value::Text(text) if !text.trim_start().starts_with(JSON_OPENERS) => text.to_string(),
        Value::Number(number) => format!("{number:?}").trim_end_matches(".0").to_owned(),
        // Every value has a spelling in JSON.
        _ => serde_json::to_string(value).unwrap_or_default(),
    }
}

/// The value that [`spell`] would spell so. Broken JSON stays text, for the user to mend.
pub fn interpret(text: &str) -> Value {
    let json = text.trim_start().starts_with(JSON_OPENERS).then(|| serde_json::from_str(text).ok());
    json.flatten().unwrap_or_else(|| text.into())
}

fn unpack(query: &str) -> Result<String, &'static str> {
    if query.len() > MAX_QUERY_LENGTH {
        return Err(TOO_LARGE);
    }
    let Some(rest) = query.strip_prefix(PACKED) else { return Ok(query.to_owned()) };
    let (packed, appended) = rest.split_once('&').unwrap_or((rest, ""));
    let bytes = URL_SAFE_NO_PAD.decode(packed).map_err(|_| DAMAGED)?;
    let bytes = decompress_to_vec_with_limit(&bytes, MAX_QUERY_LENGTH)
        .map_err(|error| if error.status == TINFLStatus::HasMoreOutput { TOO_LARGE } else { DAMAGED })?;
    Ok(String::from_utf8(bytes).map_err(|_| DAMAGED)? + "&" + appended)
}

fn read_parameters(query: &str, inputs: &mut Record, opened: &mut Opened) {
    let mut pairs = query.split('&').filter(|pair| !pair.is_empty());
    for pair in pairs.by_ref().take(MAX_PARAMETERS) {
        let (name, text) = pair.split_once('=').unwrap_or((pair, ""));
        let (name, value) = (unescape(name), interpret(&unescape(text)));
        let record =
            if name.starts_with(EXTRA_PREFIX) { &mut opened.calculation.extras } else { &mut *inputs };
        if record.get(&name).is_some_and(|earlier| *earlier != value) {
            opened.problems.push(format!("This link gives “{name}” more than once. The last value is used."));
        }
        record.set(name, value);
    }
    if pairs.next().is_some() {
        opened.problems.push(format!("A link may hold {MAX_PARAMETERS} values. The rest were left out."));
    }
}

fn escape(text: &str) -> String {
    utf8_percent_encode(text, ESCAPED).to_string()
}

/// A `+` is a space, as in a form, except in an exponent such as `3e+6`.
fn unescape(text: &str) -> String {
    let bytes = text.as_bytes();
    let is_in_exponent = |at: usize| {
        matches!(bytes[..at], [.., b'0'..=b'9', b'e' | b'E'])
            && bytes.get(at + 1).is_some_and(u8::is_ascii_digit)
    };
    let spaced =
        text.char_indices().map(|(at, sign)| if sign == '+' && !is_in_exponent(at) { ' ' } else { sign });
    percent_decode_str(&spaced.collect::<String>()).decode_utf8_lossy().into_owned()
}
