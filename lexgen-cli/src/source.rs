//! Reads text files in the encodings that editors save: UTF-8 with or without a byte-order mark,
//! and UTF-16 with one. The encoding is kept, so that `migrate` can write a file back in it.

use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;

use lexgen_core::Diagnostic;

use crate::message::{Level, Location, Message};
use crate::outcome::Failure;

/// The size limit, so that an endless input ends in an error message.
const MAX_BYTES: u64 = 1 << 30;

/// A text file.
#[derive(Clone, Debug)]
pub struct Source {
    /// How messages refer to it.
    pub name: String,
    /// Its text, without the byte-order mark. Line ends are as they were.
    pub text: String,
    /// How it was saved.
    pub encoding: Encoding,
}

/// How text is saved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// UTF-8 with no byte-order mark.
    Utf8,
    /// UTF-8 with a byte-order mark.
    Utf8Marked,
    /// Little-endian UTF-16 with a byte-order mark.
    Utf16Le,
    /// Big-endian UTF-16 with a byte-order mark.
    Utf16Be,
}

impl Source {
    /// Reads and decodes a file, or standard input for `-`.
    pub fn read(path: &Path) -> Result<Self, Failure> {
        Self::decode(name_of(path), read_bytes(path)?)
    }

    /// Decodes `bytes` by their byte-order mark.
    pub fn decode(name: String, mut bytes: Vec<u8>) -> Result<Self, Failure> {
        let encoding = match bytes[..] {
            [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
                return Err(Failure::fault(format!("{name} is UTF-32; save it as UTF-8")));
            }
            [0xEF, 0xBB, 0xBF, ..] => Encoding::Utf8Marked,
            [0xFF, 0xFE, ..] => Encoding::Utf16Le,
            [0xFE, 0xFF, ..] => Encoding::Utf16Be,
            _ => Encoding::Utf8,
        };
        let mark = encoding.encode("").len();
        bytes.drain(..mark);
        let (decoded, kind) = match encoding {
            Encoding::Utf8 | Encoding::Utf8Marked => (from_utf8(bytes), "UTF-8"),
            Encoding::Utf16Le => (from_utf16(&bytes, u16::from_le_bytes), "UTF-16"),
            Encoding::Utf16Be => (from_utf16(&bytes, u16::from_be_bytes), "UTF-16"),
        };
        match decoded {
            Ok(text) => Ok(Self { name, text, encoding }),
            Err(Invalid { offset, line, found }) => {
                let place = format!("byte offset {} (line {line})", offset + mark);
                let message = format!("{name} has invalid {kind} at {place}: {found}");
                Err(Failure::fault(Diagnostic::new(message).help("save it as UTF-8")))
            }
        }
    }

    /// A message about the bytes `place` of the text.
    pub fn message(
        &self,
        level: Level<'static>,
        diagnostic: impl Into<Diagnostic>,
        place: Range<usize>,
    ) -> Message {
        let location = Some(Location::new(&self.name, &self.text, place));
        Message { location, ..Message::new(level, diagnostic) }
    }

    /// A note for a file whose lines end with a lone CR, which the compiler reads as one long line.
    pub fn line_end_hint(&self) -> Option<String> {
        (self.text.contains('\r') && !self.text.contains('\n'))
            .then(|| format!("{} ends its lines with CR alone; Rust needs LF or CRLF", self.name))
    }

    /// What to add to a message about this file, if it looks like UTF-16 without a mark.
    pub fn encoding_hint(&self) -> Option<String> {
        matches!(self.text.as_bytes(), [1..=255, 0, _, 0, ..] | [0, 1..=255, 0, ..]).then(|| {
            format!("{} looks like UTF-16 with no byte-order mark; save it as UTF-8", self.name)
        })
    }
}

impl Encoding {
    /// The bytes of a file that holds `text`, mark included.
    pub fn encode(self, text: &str) -> Vec<u8> {
        let units = || "\u{FEFF}".encode_utf16().chain(text.encode_utf16());
        match self {
            Self::Utf8 => text.into(),
            Self::Utf8Marked => format!("\u{FEFF}{text}").into(),
            Self::Utf16Le => units().flat_map(u16::to_le_bytes).collect(),
            Self::Utf16Be => units().flat_map(u16::to_be_bytes).collect(),
        }
    }
}

/// How messages refer to `path`.
pub fn name_of(path: &Path) -> String {
    if is_stdin(path) { "standard input".to_owned() } else { path.display().to_string() }
}

/// Whether `path` is `-`, which means standard input.
pub fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// The bytes of a file, or of standard input for `-`.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    let read = || {
        let reader: Box<dyn Read> = if is_stdin(path) {
            Box::new(io::stdin())
        } else {
            Box::new(std::fs::File::open(path)?)
        };
        let mut bytes = Vec::new();
        if reader.take(MAX_BYTES + 1).read_to_end(&mut bytes)? as u64 > MAX_BYTES {
            return Err(io::Error::other("it is past the limit of 1 GiB"));
        }
        Ok(bytes)
    };
    read().map_err(|error| Failure::call(format!("cannot read {}: {error}", name_of(path))))
}

/// The first place that cannot be decoded.
struct Invalid {
    offset: usize,
    line: usize,
    found: String,
}

impl Invalid {
    fn new(offset: usize, decoded: &[u8], found: String) -> Self {
        Self { offset, line: 1 + decoded.iter().filter(|&&byte| byte == b'\n').count(), found }
    }
}

fn from_utf8(bytes: Vec<u8>) -> Result<String, Invalid> {
    String::from_utf8(bytes).map_err(|error| {
        let (valid, rest) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
        Invalid::new(valid.len(), valid, format!("the byte 0x{:02X}", rest[0]))
    })
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Invalid> {
    let (pairs, odd) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    let invalid =
        |text: &str, found| Invalid::new(2 * text.encode_utf16().count(), text.as_bytes(), found);
    for decoded in char::decode_utf16(pairs.iter().copied().map(unit)) {
        let lone = |unit| invalid(&text, format!("the lone surrogate 0x{unit:04X}"));
        text.push(decoded.map_err(|error| lone(error.unpaired_surrogate()))?);
    }
    if odd.is_empty() { Ok(text) } else { Err(invalid(&text, "half of a code unit".to_owned())) }
}

#[cfg(test)]
mod tests {
    use super::{Encoding, Source};

    #[test]
    fn each_encoding_is_recognised_and_written_back_the_same() {
        let saved: [(&[u8], _); 4] = [
            (b"a\r\n\xF0\x9F\xA6\x80", Encoding::Utf8),
            (b"\xEF\xBB\xBFa\r\n\xF0\x9F\xA6\x80", Encoding::Utf8Marked),
            (b"\xFF\xFEa\0\r\0\n\0\x3E\xD8\x80\xDD", Encoding::Utf16Le),
            (b"\xFE\xFF\0a\0\r\0\n\xD8\x3E\xDD\x80", Encoding::Utf16Be),
        ];
        for (bytes, encoding) in saved {
            let source = Source::decode(String::new(), bytes.to_vec()).unwrap();
            assert_eq!((source.text.as_str(), source.encoding), ("a\r\n🦀", encoding));
            assert_eq!(encoding.encode(&source.text), bytes);
        }
    }
}
