//! Keeps deeply nested code away from `syn`, which parses by recursion.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

/// How many tokens may be pending at once, each of which may cost `syn` a level of recursion.
const MAX_DEPTH: usize = 2_000;

/// Rejects code that nests so deeply that parsing it could overflow the stack.
///
/// Brackets nest, but so do `&&&&T` and `- - - x`. So every token counts as a level, until
/// something shows that its item, statement or list element is over.
pub fn check_depth(tokens: &TokenStream) -> syn::Result<()> {
    too_deep(tokens.clone(), 0).map_or(Ok(()), |span| {
        let message = format!("the code here nests past the limit of {MAX_DEPTH} tokens");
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
        if depth > MAX_DEPTH {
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
