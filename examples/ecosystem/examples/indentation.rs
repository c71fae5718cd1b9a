//! `Indent` and `Dedent` tokens for a language laid out like Python. Its argument is the text.

use std::error::Error;
use std::process::ExitCode;

use lexgen::{Lexer, Span};

const SAMPLE: &str = "if ready:\n    send(a,\n  b)\n\n    # done\nstop\n";

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t]+", skip r"#[^\r\n]*")]
enum Token<'s> {
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'s str),
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r"\r\n?|\n")]
    Newline,
    #[lexer(eof)]
    End,

    // `lay_out` makes these.
    Indent,
    Dedent,
}

#[derive(Default)]
struct Layout<'s> {
    tokens: Vec<(Token<'s>, Span)>,
    /// The white space that opens the lines of each open block.
    blocks: Vec<&'s str>,
    brackets: Vec<Span>,
    line_start: usize,
    line_has_tokens: bool,
}

type Fault = (&'static str, Span);

impl<'s> Layout<'s> {
    fn add(&mut self, token: Token<'s>, span: Span, source: &'s str) -> Result<(), Fault> {
        match token {
            Token::Newline => {
                if self.brackets.is_empty() {
                    self.end_line(span);
                }
                return Ok(());
            }
            Token::End => {
                if let Some(open) = self.brackets.pop() {
                    return Err(("this bracket is never closed", open));
                }
                self.end_line(span.clone());
                self.indent("", span.start)?;
            }
            _ if !self.line_has_tokens => {
                let margin = &source[self.line_start..span.start];
                self.indent(margin.trim_start_matches('\u{FEFF}'), span.start)?;
                self.line_has_tokens = true;
            }
            _ => {}
        }
        if token == Token::Open {
            self.brackets.push(span.clone());
        } else if token == Token::Close && self.brackets.pop().is_none() {
            return Err(("this bracket closes nothing", span));
        }
        self.tokens.push((token, span));
        Ok(())
    }

    fn end_line(&mut self, span: Span) {
        self.line_start = span.end;
        if std::mem::take(&mut self.line_has_tokens) {
            self.tokens.push((Token::Newline, span));
        }
    }

    /// Opens or closes blocks for a line whose `margin` ends at the offset `at`.
    fn indent(&mut self, margin: &'s str, at: usize) -> Result<(), Fault> {
        let innermost = |blocks: &[&'s str]| blocks.last().copied().unwrap_or("");
        if margin.strip_prefix(innermost(&self.blocks)).is_some_and(|more| !more.is_empty()) {
            self.blocks.push(margin);
            self.tokens.push((Token::Indent, at - margin.len()..at));
        }
        while margin != innermost(&self.blocks) {
            self.blocks.pop().ok_or(("this indentation matches no open block", at..at))?;
            self.tokens.push((Token::Dedent, at..at));
        }
        Ok(())
    }
}

/// The tokens, with a `Newline` after each logical line and a `Dedent` for each `Indent`.
fn lay_out(source: &str) -> Result<Vec<(Token<'_>, Span)>, Box<dyn Error + Send + Sync>> {
    let mut lexer = Token::lexer(source).located();
    let mut layout = Layout::default();
    while let Some((token, span)) = lexer.next().transpose()? {
        let added = layout.add(token, span, source);
        added.map_err(|(message, span)| lexer.locator().locate(message, span))?;
    }
    Ok(layout.tokens)
}

fn main() -> ExitCode {
    match lay_out(&std::env::args().nth(1).unwrap_or(SAMPLE.into())) {
        Ok(tokens) => tokens.iter().for_each(|(token, span)| println!("{span:?}\t{token:?}")),
        Err(error) => {
            eprintln!("{error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[cfg(test)]
fn outline(source: &str) -> String {
    let show = |(token, span)| match token {
        Token::Indent => "{",
        Token::Dedent => "}",
        Token::Newline => ";",
        _ => &source[span],
    };
    lay_out(source)
        .map_or_else(|error| error.to_string(), |all| all.into_iter().map(show).collect())
}

#[test]
fn blank_lines_comments_and_brackets_do_not_count() {
    for line_end in ["\n", "\r\n", "\r"] {
        assert_eq!(outline(&SAMPLE.replace('\n', line_end)), "ifready:;{send(a,b);}stop;");
    }
    assert_eq!(outline("\u{FEFF}a\n   \n # b\nc"), "a;c;");
    assert_eq!(outline(""), "");
}

#[test]
fn one_line_or_the_end_can_close_several_blocks() {
    assert_eq!(outline("a:\n b:\n \tc\nd"), "a:;{b:;{c;}}d;");
    assert_eq!(outline("a:\n b:\n  c\n d:\n    e"), "a:;{b:;{c;}d:;{e;}}");
}

#[test]
fn faults_have_positions() {
    assert_eq!(outline("a:\n    b\n  c"), "3:3: this indentation matches no open block");
    assert_eq!(outline("a:\n\tb\n    c"), "3:5: this indentation matches no open block");
    assert_eq!(outline("a(\nb"), "1:2: this bracket is never closed");
    assert_eq!(outline("a)"), "1:2: this bracket closes nothing");
    assert_eq!(outline("a:\n\u{A0}b"), "2:1: unexpected character U+00A0");
}
