//! A syntax highlighter that keeps its tokens current while the text is edited.
//!
//! It replays some typing, and after each edit prints the text and the part that an editor would have
//! to paint again.
//!
//! ```sh
//! cargo run --example highlight
//! ```

use std::ops::Range;

use lexgen::{Lexer, TokenList};

/// No variant borrows its text, so the text can change while the list lives.
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+")]
enum Token {
    #[regex("else|fn|if|let|return|while")]
    Keyword,
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name,
    #[regex("[0-9][0-9_]*")]
    Number,
    #[regex(r#""([^"\\\n]|\\.)*""#)]
    String,
    #[regex("//.*")]
    #[nested("/*", "*/", commit = true)]
    Comment,
    #[regex(r"[-+*/=<>!&|(){}\[\];:,.]")]
    Punctuation,
}

struct Document {
    text: String,
    tokens: TokenList<Token>,
}

impl Document {
    fn new(text: &str) -> Self {
        Self { text: text.to_owned(), tokens: Token::lexer(text).tokenize() }
    }

    /// Replaces the bytes in `range`, and returns those whose colour may have changed.
    fn replace(&mut self, range: Range<usize>, with: &str) -> Range<usize> {
        self.text.replace_range(range.clone(), with);
        let new = self.tokens.edit(&self.text, range.clone(), with.len()).inserted;
        // From the last token that has stayed before the edit to the first that has stayed after it.
        let start = new.start.checked_sub(1).map_or(0, |before| self.tokens.span(before).end);
        start..self.tokens.get(new.end).map_or(self.text.len(), |(_, after)| after.start)
    }

    /// The text in `visible`, with a terminal's colours.
    fn paint(&self, visible: Range<usize>) -> String {
        let (mut painted, mut at) = (String::new(), visible.start);
        for (token, span) in
            self.tokens.indices_in(visible.clone()).flat_map(|i| self.tokens.get(i))
        {
            let (start, end) = (span.start.max(visible.start), span.end.min(visible.end));
            let [gap, text] = [at..start, start..end].map(|part| printable(&self.text[part]));
            painted += &format!("{gap}\x1B[{}m{text}\x1B[m", colour(token.ok()));
            at = end;
        }
        painted + &printable(&self.text[at..visible.end])
    }
}

/// The terminal's code for a token, or for an error.
fn colour(token: Option<Token>) -> u8 {
    match token {
        Some(Token::Keyword) => 35,
        Some(Token::Number) => 33,
        Some(Token::String) => 32,
        Some(Token::Comment) => 90,
        Some(Token::Name | Token::Punctuation) => 39,
        None => 31,
    }
}

/// Keeps the document's own control characters from reaching the terminal.
fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && !matches!(c, '\n' | '\t'), "\u{FFFD}")
}

const TEXT: &str = r#"let size = 12; return "done";"#;
const EDITS: [(Range<usize>, &str); 4] =
    [(3..3, "ter"), (3..6, ""), (11..11, "/*"), (16..16, "*/")];

fn main() {
    let mut document = Document::new(TEXT);
    println!("{}", document.paint(0..TEXT.len()));
    for (range, with) in EDITS {
        let stale = document.replace(range, with);
        println!("{}    repaint {stale:?}", document.paint(0..document.text.len()));
    }
}

#[test]
fn only_what_has_changed_is_painted_again() {
    let mut document = Document::new(TEXT);
    let stale = EDITS.map(|(range, with)| {
        let stale = document.replace(range, with);
        assert_eq!(document.tokens, Token::lexer(&document.text).tokenize());
        document.text[stale].to_owned()
    });
    assert_eq!(
        stale,
        ["letter ", "let ", r#" /*12; return "done";"#, r#" /*12;*/ return "done";"#]
    );
}

#[test]
fn a_token_at_the_edge_of_the_screen_keeps_its_colour() {
    let painted = Document::new("/* a */ 12 \x07").paint(3..12);
    assert_eq!(painted, "\x1B[90ma */\x1B[m \x1B[33m12\x1B[m \x1B[31m\u{FFFD}\x1B[m");
}
