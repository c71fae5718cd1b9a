//! The start of an error's text, kept without a heap and shown without surprises.

use core::fmt::{self, Write};

const ROOM: usize = 24;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Excerpt {
    bytes: [u8; ROOM],
    len: u8,
    is_cut: bool,
}

impl Excerpt {
    #[inline]
    pub(super) fn new(text: &[u8]) -> Self {
        let mut len = text.len().min(ROOM);
        while len > ROOM - 3 && matches!(text.get(len), Some(0x80..=0xBF)) {
            len -= 1;
        }
        let mut bytes = [0; ROOM];
        bytes[..len].copy_from_slice(&text[..len]);
        Self { bytes, len: len as u8, is_cut: len < text.len() }
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// What to call it in a message.
    #[inline]
    pub(super) fn noun(&self) -> &'static str {
        match (self.only_char(), self.len) {
            (Some(_), _) => "character",
            (None, 1) => "byte",
            (None, _) => "input",
        }
    }

    #[inline]
    fn bytes(&self) -> &[u8] {
        &self.bytes[..self.len.into()]
    }

    #[inline]
    fn only_char(&self) -> Option<char> {
        core::str::from_utf8(self.bytes()).ok()?.parse().ok()
    }
}

impl fmt::Display for Excerpt {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bytes = self.bytes();
        match (self.only_char(), bytes) {
            (Some(c), _) if !is_visible(c) => return write!(f, "U+{:04X}", u32::from(c)),
            (None, [byte]) => return write!(f, "0x{byte:02X}"),
            _ => {}
        }
        let quote = if bytes.contains(&b'\'') && !bytes.contains(&b'"') { '"' } else { '\'' };
        f.write_char(quote)?;
        for chunk in bytes.utf8_chunks() {
            for c in chunk.valid().chars() {
                if c == ' ' || is_visible(c) {
                    f.write_char(c)?;
                } else {
                    write!(f, "<U+{:04X}>", u32::from(c))?;
                }
            }
            for byte in chunk.invalid() {
                write!(f, "<0x{byte:02X}>")?;
            }
        }
        f.write_char(quote)?;
        f.write_str(if self.is_cut { "..." } else { "" })
    }
}

impl fmt::Debug for Excerpt {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Whether `c` leaves a mark of its own on a screen.
#[inline]
fn is_visible(c: char) -> bool {
    // Letters and symbols by their category, that are drawn as nothing.
    let is_blank = matches!(c, '\u{115F}' | '\u{1160}' | '\u{2800}' | '\u{3164}' | '\u{FFA0}');
    // `escape_debug` knows the controls, formats, spaces, combining marks and unassigned codes.
    c.is_ascii_graphic() || !c.is_ascii() && !is_blank && c.escape_debug().len() == 1
}
