//! Output that is safe for a terminal.
//!
//! Grammars, inputs and file names can hold control characters, which a terminal would act on. So
//! all such text goes through [`visible`] or one of its variants.

use std::borrow::Cow;
use std::fmt::{self, Display};
use std::io::{self, BufWriter, StdoutLock, Write};

use anstream::{AutoStream, ColorChoice};
use anstyle::Style;

/// Buffered standard output.
pub struct Output {
    stream: BufWriter<AutoStream<StdoutLock<'static>>>,
    /// Styles text if the output is in colour.
    pub painter: Painter,
}

impl Output {
    pub(crate) fn new() -> Self {
        let stdout = io::stdout().lock();
        let colour = AutoStream::choice(&stdout) != ColorChoice::Never;
        let stream =
            if colour { AutoStream::always(stdout) } else { AutoStream::always_ansi(stdout) };
        Self { stream: BufWriter::with_capacity(1 << 16, stream), painter: Painter { colour } }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stream.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}

/// Styles text, or leaves it plain.
#[derive(Clone, Copy)]
pub struct Painter {
    colour: bool,
}

impl Painter {
    /// `text` in `style`. A width in the format applies to the text alone.
    pub fn paint(self, style: Style, text: impl Display) -> impl Display {
        Painted(if self.colour { style } else { Style::new() }, text)
    }
}

struct Painted<T>(Style, T);

impl<T: Display> Display for Painted<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.0)?;
        self.1.fmt(f)?;
        write!(f, "{:#}", self.0)
    }
}

pub(crate) fn choose_colour(choice: clap::ColorChoice) {
    match choice {
        clap::ColorChoice::Auto => {}
        clap::ColorChoice::Always => ColorChoice::Always.write_global(),
        clap::ColorChoice::Never => ColorChoice::Never.write_global(),
    }
}

/// Writes an already escaped line to standard error. Its colours are stripped if colour is off
/// there.
pub fn to_stderr(line: &str) {
    // There is nowhere left to report a failure.
    let _ = writeln!(anstream::stderr(), "{line}");
}

/// Whether `c` is a control character, or an invisible one that can reorder or hide text.
pub fn is_control(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61C}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{FEFF}')
        || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{2069}')
}

/// `text` on one line, with each control character as a Rust escape.
pub fn visible(text: &str) -> Cow<'_, str> {
    escape_where(text, is_control)
}

/// As [`visible`], but line feeds and tabs stay.
pub fn visible_lines(text: &str) -> Cow<'_, str> {
    escape_where(text, |c| is_control(c) && c != '\n' && c != '\t')
}

/// `bytes` in quotes, with Rust's escapes for control characters and for what is not UTF-8.
pub fn quoted(bytes: &[u8]) -> String {
    let mut text = String::from('"');
    for chunk in bytes.utf8_chunks() {
        text += &escape_where(chunk.valid(), |c| is_control(c) || c == '"' || c == '\\');
        text.extend(chunk.invalid().iter().map(|byte| format!(r"\x{byte:02X}")));
    }
    text + "\""
}

/// `value` as JSON. It also escapes the control characters that JSON would allow unescaped.
pub fn json(value: impl Into<serde_json::Value>) -> String {
    let mut text = String::new();
    for c in value.into().to_string().chars() {
        if is_control(c) { text += &format!(r"\u{:04x}", u32::from(c)) } else { text.push(c) }
    }
    text
}

fn escape_where(text: &str, escaped: fn(char) -> bool) -> Cow<'_, str> {
    if !text.contains(escaped) {
        return text.into();
    }
    let mut shown = String::with_capacity(text.len() + 8);
    for c in text.chars() {
        if escaped(c) { shown.extend(c.escape_default()) } else { shown.push(c) }
    }
    shown.into()
}
