//! Rust's token trees in a form that is easy to match on, each with its bytes in the source.

use std::ops::Range;

use lexgen_core::Text;
use proc_macro2::{Delimiter, TokenStream, TokenTree};

pub struct Token<'s> {
    pub kind: Kind<'s>,
    pub place: Range<usize>,
}

pub enum Kind<'s> {
    Word(&'s str),
    Punct(char),
    /// `::`
    PathSeparator,
    Literal(&'s str),
    Group(Delimiter, Vec<Token<'s>>),
    DocComment(&'s str),
}

/// The tokens between two commas of a list. Never empty.
#[derive(Clone, Copy)]
pub struct Element<'t> {
    pub tokens: &'t [Token<'t>],
    pub comma: Option<&'t Token<'t>>,
}

pub fn tree(stream: TokenStream, source: &str) -> Vec<Token<'_>> {
    let mut tokens: Vec<Token> = Vec::new();
    for token in stream {
        let mut place = token.span().byte_range();
        let Some(text) = source.get(place.clone()) else { continue };
        let last = tokens.last();
        // A doc comment comes as the tokens of an attribute, each with the place of the whole.
        if last.is_some_and(|last| place.start < last.place.end) {
            continue;
        }
        let kind = match token {
            TokenTree::Punct(punct) => match punct.as_char() {
                '#' if text.len() > 1 => Kind::DocComment(text),
                ':' if last.is_some_and(|last| last.is(':') && last.place.end == place.start) => {
                    tokens.pop();
                    place.start -= 1;
                    Kind::PathSeparator
                }
                symbol => Kind::Punct(symbol),
            },
            TokenTree::Ident(_) => Kind::Word(text),
            // proc-macro2 takes `(/*ERROR*/)` for a literal.
            TokenTree::Literal(_) if text.starts_with('(') => {
                Kind::Group(Delimiter::Parenthesis, Vec::new())
            }
            TokenTree::Literal(_) => Kind::Literal(text),
            TokenTree::Group(group) => Kind::Group(group.delimiter(), tree(group.stream(), source)),
        };
        tokens.push(Token { kind, place });
    }
    tokens
}

impl<'s> Token<'s> {
    /// The word, or the empty string for any other token.
    pub fn word(&self) -> &'s str {
        if let Kind::Word(word) = self.kind { word } else { "" }
    }

    pub fn is(&self, symbol: char) -> bool {
        matches!(self.kind, Kind::Punct(punct) if punct == symbol)
    }

    pub fn is_path_separator(&self) -> bool {
        matches!(self.kind, Kind::PathSeparator)
    }

    /// What is inside, if this is a group with that `delimiter`.
    pub fn inside(&self, delimiter: Delimiter) -> Option<&[Token<'s>]> {
        match &self.kind {
            Kind::Group(own, tokens) if *own == delimiter => Some(tokens),
            _ => None,
        }
    }

    /// What is inside a group of any kind.
    pub fn children(&self) -> &[Token<'s>] {
        if let Kind::Group(_, tokens) = &self.kind { tokens } else { &[] }
    }

    /// Whether this is a pair of parentheses with nothing in it.
    pub fn is_unit(&self) -> bool {
        self.inside(Delimiter::Parenthesis).is_some_and(<[_]>::is_empty)
    }

    /// The value of a string or byte string literal.
    pub fn text(&self) -> Option<Text> {
        let Kind::Literal(literal) = self.kind else { return None };
        // The compiler reads CRLF as LF, in raw strings too.
        match syn::parse_str(&literal.replace("\r\n", "\n")).ok()? {
            syn::Lit::Str(text) => Some(Text::Str(text.value())),
            syn::Lit::ByteStr(bytes) => Some(Text::Bytes(bytes.value())),
            _ => None,
        }
    }
}

impl<'t> Element<'t> {
    pub fn name(&self) -> &'t str {
        self.tokens[0].word()
    }

    /// What follows `name =`.
    pub fn value(&self) -> Option<&'t [Token<'t>]> {
        self.tokens.get(1).filter(|second| second.is('=')).map(|_| &self.tokens[2..])
    }

    /// The elements of `name(..)`.
    pub fn list(&self) -> Option<Vec<Element<'t>>> {
        let [_, group] = self.tokens else { return None };
        group.inside(Delimiter::Parenthesis).map(elements)
    }

    pub fn place(&self) -> Range<usize> {
        place_of(self.tokens)
    }
}

/// Splits at every comma, as logos does.
pub fn elements<'t>(tokens: &'t [Token<'t>]) -> Vec<Element<'t>> {
    let element = |run: &'t [Token<'t>]| match run {
        [tokens @ .., comma] if comma.is(',') => Element { tokens, comma: Some(comma) },
        tokens => Element { tokens, comma: None },
    };
    let runs = tokens.split_inclusive(|token| token.is(','));
    runs.map(element).filter(|element| !element.tokens.is_empty()).collect()
}

/// From the first of `tokens` to the last.
pub fn place_of(tokens: &[Token]) -> Range<usize> {
    let ends = tokens.first().zip(tokens.last());
    ends.map_or(0..0, |(first, last)| first.place.start..last.place.end)
}

/// Calls `visit` on `tokens` and on the inside of every group in them.
pub fn walk<'t>(tokens: &'t [Token<'t>], visit: &mut impl FnMut(&'t [Token<'t>])) {
    visit(tokens);
    for inside in tokens.iter().map(Token::children).filter(|inside| !inside.is_empty()) {
        walk(inside, visit);
    }
}
