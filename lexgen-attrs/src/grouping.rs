//! Keeps a `macro_rules!` fragment in one piece on its way through the derive.
//!
//! A fragment such as `$unit:expr` arrives in an invisible group, which makes it one operand. The
//! compiler ignores such groups in a derive's output, so `7200 / $unit` would become `7200 / 60 * 60`.
//! They are therefore turned into real brackets.
//!
//! A group does not say which kind of fragment it holds, and a statement or an attribute must stay
//! as it is. So brackets are added only where the content has an operator that its neighbours could
//! split. This works on tokens and not on syntax trees, to reach the arguments of macro calls too.

use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};
use syn::{Expr, Pat, Type};

/// `tokens`, with brackets around each fragment that needs them.
pub(crate) fn bracket_fragments(tokens: TokenStream) -> TokenStream {
    let tokens = Vec::from_iter(tokens);
    let bracketed = tokens.iter().enumerate().map(|(index, token)| {
        let TokenTree::Group(group) = token else { return token.clone() };
        let (mut delimiter, mut span) = (group.delimiter(), group.span());
        if delimiter == Delimiter::None {
            delimiter = brackets_for(group.stream(), &tokens[..index], &tokens[index + 1..]);
            if delimiter != Delimiter::None {
                // As generated code, they are not reported as unnecessary.
                span = Span::call_site().located_at(span);
            }
        }
        let mut group = Group::new(delimiter, bracket_fragments(group.stream()));
        group.set_span(span);
        group.into()
    });
    bracketed.collect()
}

/// Whether there is a fragment anywhere in `tokens`.
pub(crate) fn has_fragment(tokens: TokenStream) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Group(it) => it.delimiter() == Delimiter::None || has_fragment(it.stream()),
        _ => false,
    })
}

/// What could split a fragment that has no brackets.
enum Splits {
    Never,
    /// `.method()`, `?`, a call or an index, as after `-1` or `&x`.
    ByPostfix,
    ByAnyOperator,
    /// The same, for an expression that could also be a const generic argument, as `1 + 2` could.
    AsArithmetic,
}

fn brackets_for(content: TokenStream, before: &[TokenTree], after: &[TokenTree]) -> Delimiter {
    let (left, right) = (before.last().and_then(punct), after.first().and_then(punct));
    let stands_alone = ends_with_separator(before) && starts_with_separator(after);
    if stands_alone {
        return Delimiter::None;
    }
    match splits(content) {
        Splits::Never => Delimiter::None,
        Splits::ByPostfix if !starts_with_postfix(after) => Delimiter::None,
        // `Array<$n>` takes only braces, and `f(a < $n, b)` means the same with them.
        Splits::AsArithmetic if matches!((left, right), (Some('<' | ','), Some('>' | ','))) => {
            Delimiter::Brace
        }
        _ => Delimiter::Parenthesis,
    }
}

fn splits(content: TokenStream) -> Splits {
    if let Ok(expr) = syn::parse2::<Expr>(content.clone()) {
        return expression_splits(&expr);
    }
    let ty = syn::parse2::<Type>(content.clone());
    let pattern = || syn::parse::Parser::parse2(Pat::parse_multi_with_leading_vert, content);
    let splits = match ty {
        Ok(ty) => matches!(ty, Type::TraitObject(_) | Type::ImplTrait(_) | Type::FnPtr(_)),
        Err(_) => match pattern() {
            Ok(Pat::Ident(binding)) => binding.subpat.is_some() || binding.mutability.is_some(),
            pattern => matches!(pattern, Ok(Pat::Or(_))),
        },
    };
    if splits { Splits::ByAnyOperator } else { Splits::Never }
}

fn expression_splits(expr: &Expr) -> Splits {
    match expr {
        Expr::Group(group) => expression_splits(&group.expr),
        Expr::Binary(_) | Expr::Cast(_) => Splits::AsArithmetic,
        // A field is split by a call, which would make it a method.
        Expr::Unary(_) | Expr::Reference(_) | Expr::RawAddr(_) | Expr::Field(_) => {
            Splits::ByPostfix
        }
        Expr::Lit(literal) if quote::quote!(#literal).to_string().starts_with('-') => {
            Splits::ByPostfix
        }
        Expr::Assign(_)
        | Expr::Break(_)
        | Expr::Closure(_)
        | Expr::Range(_)
        | Expr::Return(_)
        | Expr::Struct(_) => Splits::ByAnyOperator,
        _ => Splits::Never,
    }
}

/// Whether `tokens` is empty or ends in `,`, `;`, `=` or `=>`.
fn ends_with_separator(tokens: &[TokenTree]) -> bool {
    let joined_before = tokens.len().checked_sub(2).and_then(|index| joint(&tokens[index]));
    match tokens.last().map(punct) {
        None | Some(Some(',' | ';')) => true,
        Some(Some('=')) => joined_before.is_none(),
        Some(Some('>')) => joined_before == Some('='),
        Some(_) => false,
    }
}

/// Whether `tokens` is empty or starts with `,`, `;` or `=>`.
fn starts_with_separator(tokens: &[TokenTree]) -> bool {
    match tokens {
        [] => true,
        [first, second, ..] if joint(first) == Some('=') => punct(second) == Some('>'),
        [first, ..] => matches!(punct(first), Some(',' | ';')),
    }
}

fn starts_with_postfix(tokens: &[TokenTree]) -> bool {
    match tokens {
        [] => false,
        [TokenTree::Group(group), ..] => {
            matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::Bracket)
        }
        [first, second, ..] if joint(first) == Some('.') => punct(second) != Some('.'),
        [first, ..] => matches!(punct(first), Some('.' | '?')),
    }
}

fn punct(token: &TokenTree) -> Option<char> {
    if let TokenTree::Punct(punct) = token { Some(punct.as_char()) } else { None }
}

/// The punctuation that `token` is, if more follows it with no space.
fn joint(token: &TokenTree) -> Option<char> {
    match token {
        TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint => Some(punct.as_char()),
        _ => None,
    }
}
