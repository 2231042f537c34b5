//! Text without a browser: scripts, estimated widths, wrapping and escaping.

/// The distance between baselines, in ems.
pub const LEADING: f64 = 1.2;
/// The size of subscripts and superscripts, in ems.
pub const SCRIPT_SIZE: f64 = 0.76;

/// Widths of the ASCII characters from the space on, in hundredths of an em, in a typical sans serif.
const ASCII_WIDTHS: [u8; 95] = [
    28, 28, 36, 56, 56, 89, 67, 19, 33, 33, 39, 58, 28, 33, 28, 28, 56, 56, 56, 56, 56, 56, 56, 56, 56, 56,
    28, 28, 58, 58, 58, 56, 102, 67, 67, 72, 72, 67, 61, 78, 72, 28, 50, 67, 56, 83, 72, 78, 67, 78, 72, 67,
    61, 72, 67, 94, 67, 67, 61, 28, 28, 28, 47, 56, 33, 56, 56, 50, 56, 56, 30, 56, 56, 24, 24, 50, 24, 83,
    56, 56, 56, 56, 35, 50, 31, 56, 50, 72, 50, 50, 50, 33, 26, 33, 58,
];
/// Allows for a somewhat wider font.
const WIDTH_MARGIN: f64 = 1.03;

/// Where a span of text sits against the baseline.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Script {
    Plain,
    Sub,
    Super,
}

impl Script {
    /// How far below the baseline, in ems.
    pub fn drop(self) -> f64 {
        match self {
            Self::Plain => 0.0,
            Self::Sub => 0.22,
            Self::Super => -0.38,
        }
    }
}

/// Splits text at its `_{sub}` and `^{super}` scripts. One that is never closed stays as typed.
pub fn spans(text: &str) -> Vec<(Script, &str)> {
    let mut spans = Vec::new();
    let mut rest = text;
    while let Some(start) = rest.as_bytes().windows(2).position(|pair| matches!(pair, b"_{" | b"^{"))
        && let Some((inside, after)) = rest[start + 2..].split_once('}')
    {
        let script = if rest[start..].starts_with('_') { Script::Sub } else { Script::Super };
        spans.extend([(Script::Plain, &rest[..start]), (script, inside)]);
        rest = after;
    }
    spans.push((Script::Plain, rest));
    spans.retain(|(_, span)| !span.is_empty());
    spans
}

/// A figure's text with its `_{sub}` and `^{super}` scripts written as ordinary characters.
pub fn plain_text(text: &str) -> String {
    fn raised(character: char) -> Option<char> {
        let index = "0123456789−-".chars().position(|other| other == character)?;
        "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻".chars().nth(index)
    }
    let mut plain = String::new();
    for (script, span) in spans(text) {
        match (script, span.chars().map(raised).collect::<Option<String>>()) {
            (Script::Super, Some(exponent)) => plain.push_str(&exponent),
            (Script::Super, None) => plain.extend(["^", span]),
            (Script::Sub, _) => plain.extend(["_", span]),
            (Script::Plain, _) => plain.push_str(span),
        }
    }
    plain.replace('\n', " ")
}

fn character_width(character: char) -> f64 {
    match character {
        ' '..='~' => f64::from(ASCII_WIDTHS[character as usize - ' ' as usize]) / 100.0,
        '\u{300}'..='\u{36f}' => 0.0,
        '\u{a0}' | '\u{2009}' | '\u{202f}' | '·' => 0.28,
        '²' | '³' | '¹' | '°' | '\u{2070}'..='\u{209f}' => 0.4,
        '…' | '—' | '→' | '\u{2e80}'.. => 1.0,
        _ => 0.62,
    }
}

/// The estimated width of one line, in pixels.
pub fn width(text: &str, font_size: f64) -> f64 {
    if !text.contains('{') {
        return text.chars().map(character_width).sum::<f64>() * font_size * WIDTH_MARGIN;
    }
    let ems = spans(text).into_iter().map(|(script, span)| {
        span.chars().map(character_width).sum::<f64>()
            * if script == Script::Plain { 1.0 } else { SCRIPT_SIZE }
    });
    ems.sum::<f64>() * font_size * WIDTH_MARGIN
}

/// The text, cut short with an ellipsis if it is wider than `room`.
pub fn shortened(text: &str, font_size: f64, room: f64) -> String {
    if width(text, font_size) <= room {
        return text.to_owned();
    }
    let mut left = room / (font_size * WIDTH_MARGIN) - character_width('…');
    let fits = |character: &char| {
        left -= character_width(*character);
        left >= 0.0
    };
    let kept: String = plain_text(text).chars().take_while(fits).collect();
    kept.trim_end().to_owned() + "…"
}

/// Appends text so that it stays text in XML, within an element or an attribute.
pub fn push_escaped(out: &mut String, text: &str) {
    for character in text.chars() {
        match character {
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '&' => out.push_str("&amp;"),
            '"' => out.push_str("&quot;"),
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => out.push(' '),
            _ => out.push(character),
        }
    }
}

/// Text broken into lines.
#[derive(Clone, Debug, Default)]
pub struct Block {
    pub lines: Vec<String>,
    pub font_size: f64,
    /// Whether some of the text had to be left out, or a line feed ignored.
    pub is_cut: bool,
}

impl Block {
    /// Wraps at spaces and line feeds, cutting whatever does not fit in `most_lines` of width `room`.
    pub fn wrap(text: &str, font_size: f64, room: f64, most_lines: usize) -> Self {
        let mut lines: Vec<String> = Vec::new();
        let mut paragraphs_left = text.lines().count();
        let has_run_on = paragraphs_left > most_lines.max(1);
        for paragraph in text.lines() {
            paragraphs_left -= 1;
            let mut used = f64::INFINITY;
            for word in paragraph.split(' ').filter(|word| !word.is_empty()) {
                let word_width = width(word, font_size);
                used += width(" ", font_size) + word_width;
                // A line is kept for each paragraph still to come.
                let is_last = lines.len() + if used.is_finite() { paragraphs_left } else { 0 } >= most_lines;
                match lines.last_mut() {
                    Some(line) if used <= room || is_last || is_within_script(line) => {
                        line.extend([" ", word])
                    }
                    _ => {
                        lines.push(word.to_owned());
                        used = word_width;
                    }
                }
            }
        }
        // The slack covers rounding between a line's width and the sum of its words'.
        let fitted: Vec<_> = lines.iter().map(|line| shortened(line, font_size, room + 0.01)).collect();
        Self { is_cut: has_run_on || fitted != lines, lines: fitted, font_size }
    }

    pub fn line_height(&self) -> f64 {
        self.font_size * LEADING
    }

    pub fn height(&self) -> f64 {
        self.lines.len() as f64 * self.line_height()
    }

    pub fn width(&self) -> f64 {
        self.lines.iter().map(|line| width(line, self.font_size)).fold(0.0, f64::max)
    }

    pub fn size(&self) -> (f64, f64) {
        (self.width(), self.height())
    }
}

fn is_within_script(line: &str) -> bool {
    line.rfind('{') > line.rfind('}')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scripts_become_ordinary_characters() {
        assert_eq!(plain_text("K_{Ic} at 10^{−15}, x^{n}, a_{b"), "K_Ic at 10⁻¹⁵, x^n, a_{b");
    }

    #[test]
    fn wrapping_keeps_within_its_room() {
        let block = Block::wrap("Hydraulic pump fails to start on demand", 13.0, 100.0, 2);
        assert_eq!(block.lines[0], "Hydraulic pump");
        assert!(block.is_cut && block.lines[1].ends_with('…') && block.width() <= 100.0);
        assert_eq!(Block::wrap("Pump A fails\n0.03", 13.0, 66.0, 2).lines, ["Pump A…", "0.03"]);
    }
}
