//! Finds the types that derive `Lexer` among a file's tokens.
//!
//! Only they are ever parsed, so the rest of the file may be half written.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use super::depth::check_depth;
use super::imports::Namespace;
use super::token::{is_group, is_punct, is_word, leaves, words};

/// How many tokens a `use` item may have outside its braces.
const MAX_USE_LENGTH: usize = 64;

/// An enum, struct or union with a `derive`.
pub struct Item {
    /// Its path: the modules and functions that it is in, and then its name.
    pub path: String,
    /// All of it, attributes included.
    pub tokens: TokenStream,
    /// The index in [`Found::namespaces`] of the module or block that it is in.
    pub namespace: usize,
    /// Every word in its `derive` attributes.
    derives: Vec<String>,
}

/// The result of searching a file.
#[derive(Default)]
pub struct Found {
    /// In source order.
    pub lexers: Vec<Item>,
    /// Whether a lexer is in a macro's definition, with variables in it.
    pub in_macro: bool,
    /// Whether something derives `Logos`.
    pub logos: bool,
    /// The file's namespace, and one for each pair of braces in it.
    pub namespaces: Vec<Namespace>,
}

/// The tokens between two brackets.
struct Scope {
    tokens: Vec<TokenTree>,
    next: usize,
    name: Option<Ident>,
    namespace: usize,
    /// The module or function whose body is the next pair of braces, and whether it is a module.
    opening: Option<(Ident, bool)>,
}

pub fn find(file: TokenStream) -> Found {
    let scope = |tokens: TokenStream, name, namespace| Scope {
        tokens: tokens.into_iter().collect(),
        next: 0,
        name,
        namespace,
        opening: None,
    };
    let mut names = vec!["Lexer".to_owned()];
    let mut items = Vec::new();
    let mut namespaces = vec![Namespace::new(None, true)];
    let mut scopes = vec![scope(file, None, 0)];
    while let Some(inner) = scopes.last_mut() {
        let (rest, namespace) = (&inner.tokens[inner.next..], inner.namespace);
        let (attributes, length) = item_at(rest);
        if let Some((name, length)) = length {
            let (derives, tokens) =
                (derives(&rest[..attributes]), rest[..length].iter().cloned().collect());
            inner.next += length;
            if !derives.is_empty() {
                let outer = scopes.iter().filter_map(|scope| scope.name.as_ref());
                let path: Vec<String> = outer.chain([&name]).map(Ident::to_string).collect();
                items.push(Item { path: path.join("::"), tokens, namespace, derives });
            }
            continue;
        }
        inner.next += attributes.max(1);
        match rest {
            [] => drop(scopes.pop()),
            [TokenTree::Ident(word), TokenTree::Ident(name), ..]
                if word == "mod" || word == "fn" =>
            {
                namespaces[namespace].functions.extend((word == "fn").then(|| name.to_string()));
                inner.opening = Some((name.clone(), word == "mod"));
            }
            [word, ..] if is_word(word, "use") => {
                let mut item = rest.iter().take(MAX_USE_LENGTH);
                let length = item.position(|end| is_punct(end, ';')).map_or(0, |end| end + 1);
                let item = TokenStream::from_iter(rest[..length].iter().cloned());
                if check_depth(&item).is_ok() {
                    namespaces[namespace].add_use(item);
                }
            }
            [lexer, word, TokenTree::Ident(alias), ..]
                if is_word(lexer, "Lexer") && is_word(word, "as") =>
            {
                names.push(alias.to_string());
            }
            [TokenTree::Group(group), ..] => {
                let is_body = group.delimiter() == Delimiter::Brace;
                let (name, is_module) = inner.opening.take_if(|_| is_body).unzip();
                let own = if is_body { namespaces.len() } else { namespace };
                let is_module = is_module == Some(true);
                namespaces.extend(is_body.then(|| Namespace::new(Some(namespace), is_module)));
                let entered = scope(group.stream(), name, own);
                scopes.push(entered);
            }
            [end, ..] if is_punct(end, ';') => inner.opening = None,
            _ => {}
        }
    }

    let logos = items.iter().any(|item| item.derives.iter().any(|word| word == "Logos"));
    items.retain(|item| item.derives.iter().any(|word| names.contains(word)));
    let count = items.len();
    items.retain(|item| !leaves(item.tokens.clone()).any(|token| is_punct(&token, '$')));
    Found { in_macro: items.len() < count, lexers: items, logos, namespaces }
}

/// How many of `tokens` are attributes and, if a type follows them, its name and where it ends.
fn item_at(tokens: &[TokenTree]) -> (usize, Option<(Ident, usize)>) {
    let is_attribute =
        |pair: &&[TokenTree]| is_punct(&pair[0], '#') && is_group(&pair[1], Delimiter::Bracket);
    let attributes = 2 * tokens.chunks_exact(2).take_while(is_attribute).count();
    let rest = match &tokens[attributes..] {
        _ if attributes == 0 => &[],
        [word, scope, rest @ ..]
            if is_word(word, "pub") && is_group(scope, Delimiter::Parenthesis) =>
        {
            rest
        }
        [word, rest @ ..] if is_word(word, "pub") => rest,
        [dollar, _, rest @ ..] if is_punct(dollar, '$') => rest,
        rest => rest,
    };
    let is_type = |word| ["enum", "struct", "union"].iter().any(|kind| is_word(word, kind));
    let name = match rest {
        [word, TokenTree::Ident(name), ..] | [word, _, TokenTree::Ident(name), ..]
            if is_type(word) =>
        {
            name
        }
        _ => return (attributes, None),
    };
    // Braces inside `<..>` hold a constant, and are not the body.
    let mut angles = 0usize;
    let end = rest.windows(2).position(|pair| {
        angles += usize::from(is_punct(&pair[1], '<'));
        angles =
            angles.saturating_sub(usize::from(is_punct(&pair[1], '>') && !is_punct(&pair[0], '-')));
        is_punct(&pair[1], ';') || angles == 0 && is_group(&pair[1], Delimiter::Brace)
    });
    let length = end.map_or(tokens.len(), |end| tokens.len() - rest.len() + end + 2);
    (attributes, Some((name.clone(), length)))
}

fn derives(attributes: &[TokenTree]) -> Vec<String> {
    let words = attributes.iter().map(|attribute| words(attribute.clone().into()));
    words.flat_map(|words| words.skip_while(|word| word != "derive")).collect()
}
