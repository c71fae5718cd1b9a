//! Rust source as tokens. Each span's `byte_range` is an offset into the source's text.

pub(crate) mod cfg;
pub(crate) mod enums;
pub(crate) mod token;

use lexgen_attrs::Report;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

use crate::excerpt::{self, Level};
use crate::outcome::Failure;
use crate::source::Source;

/// The largest Rust file, in MiB. Its tokens take many times that.
const MOST_MIB: usize = 32;
/// How many tokens may be pending at once, each of which may cost `syn` a level of recursion.
const MOST_DEPTH: usize = 2_000;
/// How many errors are shown.
const MOST_ERRORS: usize = 50;

/// The tokens of `source`. Pass them through [`check_depth`] before `syn` parses them.
pub fn tokens(source: &Source) -> Result<TokenStream, Failure> {
    if let Some(hint) = source.encoding_hint() {
        return Err(Failure::fault(hint));
    }
    if source.text.len() > MOST_MIB << 20 {
        let name = &source.name;
        return Err(Failure::call(format!("{name} is past the limit of {MOST_MIB} MiB of Rust")));
    }
    let parsed = match source.text.strip_prefix("#!") {
        Some(rest) if !rest.trim_start().starts_with('[') => format!("//{rest}").parse(),
        _ => source.text.parse(),
    };
    parsed.map_err(|error: proc_macro2::LexError| {
        let message = "this is not Rust: a bracket, quote or comment is not balanced, or a \
                       character is out of place";
        failure(source, [syn::Error::new(error.span(), message)])
    })
}

/// `errors` with their excerpts, in the order of the source.
pub fn failure(source: &Source, errors: impl IntoIterator<Item = impl Into<Report>>) -> Failure {
    let mut errors: Vec<Report> = errors.into_iter().map(Into::into).collect();
    errors.sort_by_key(|error| error.span.byte_range().start);
    let render = |error: &Report| {
        excerpt::diagnostic(Level::ERROR, &error.diagnostic, source, error.span.byte_range())
    };
    let mut rendered: Vec<String> = errors.iter().take(MOST_ERRORS).map(render).collect();
    if errors.len() > MOST_ERRORS {
        let more = errors.len() - MOST_ERRORS;
        rendered.push(excerpt::plain(Level::NOTE, &format!("{more} more errors are not shown")));
    }
    Failure::rendered(rendered.join("\n\n"))
}

/// Refuses code that nests so deeply that parsing it could overflow the stack.
///
/// Brackets nest, but so do `&&&&T` and `- - - x`. So every token counts as a level, until
/// something shows that its item, statement or list element is over.
pub fn check_depth(tokens: &TokenStream) -> syn::Result<()> {
    too_deep(tokens.clone(), 0).map_or(Ok(()), |span| {
        let message = format!("the code here nests past the limit of {MOST_DEPTH} tokens");
        Err(syn::Error::new(span, message))
    })
}

fn too_deep(tokens: TokenStream, base: usize) -> Option<Span> {
    let mut depth = base;
    // The depth inside each `<` or `|` that may be open, where a comma does not end everything.
    let mut lists: Vec<(char, usize)> = Vec::new();
    let mut previous = ' ';
    for token in tokens {
        let symbol = match &token {
            TokenTree::Punct(punct) => punct.as_char(),
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => '}',
            TokenTree::Ident(word) if word != "else" && word != "as" && word != "in" => 'a',
            _ => ' ',
        };
        match (previous, symbol) {
            (_, ';') | ('=', '>') | ('}', 'a' | '#') => (depth, lists) = (base, Vec::new()),
            (_, ',') => depth = lists.last().map_or(base, |list| list.1),
            (_, '#') | ('#', _) | ('-', '>') => {}
            (_, '>') => drop(lists.pop_if(|list| list.0 == '<')),
            (_, '<' | '|') => {
                depth += 1;
                lists.push((symbol, depth));
            }
            _ => depth += 1,
        }
        if depth > MOST_DEPTH {
            return Some(token.span());
        }
        if let TokenTree::Group(group) = token {
            // With the group gone, its tokens are moved and not copied.
            let inner = group.stream();
            drop(group);
            if let Some(span) = too_deep(inner, depth + 1) {
                return Some(span);
            }
        }
        previous = if (previous, symbol) == ('#', '!') { '#' } else { symbol };
    }
    None
}
