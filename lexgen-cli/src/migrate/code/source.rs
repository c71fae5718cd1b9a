//! Calls of the methods of logos's `Source`. lexgen's has none, since a source is a `str` or a `[u8]`.
//!
//! Where the type is known, its own methods do the same. Generic code sees the source as bytes.

use lexgen_core::Diagnostic;
use proc_macro2::Delimiter;

use super::generics::leaves_source_open;
use crate::migrate::names::{Form, Names};
use crate::migrate::tokens::{Edits, Token, elements};

/// `declares_slice` says whether the user has a method `slice` too.
pub fn convert(tokens: &[Token], names: &Names, declares_slice: bool, edits: &mut Edits) {
    let has = |item, form| names.mentions.values().any(|it| (it.item, it.form) == (item, form));
    let is_imported = has("Source", Form::Import) || has("Source", Form::Qualified);
    let calls = Calls {
        names,
        sees_trait: names.sees("Source") || has("", Form::Glob),
        takes_any_receiver: is_imported && !declares_slice,
    };
    calls.convert(tokens, false, edits);
}

struct Calls<'a, 't> {
    names: &'a Names<'t>,
    sees_trait: bool,
    /// Whether a call is the trait's even on a receiver that is not named like a source.
    takes_any_receiver: bool,
}

impl Calls<'_, '_> {
    fn convert(&self, tokens: &[Token], is_generic: bool, edits: &mut Edits) {
        // Whether the item that is being read has a bound that makes its body generic.
        let mut has_bound = false;
        for (index, token) in tokens.iter().enumerate() {
            has_bound |= leaves_source_open(tokens, index, self.names);
            self.convert(token.children(), is_generic || has_bound, edits);
            has_bound &= !token.is(';') && token.inside(Delimiter::Brace).is_none();
            if let ([receiver @ .., dot], [method, next, ..]) = tokens.split_at(index)
                && dot.is('.')
                && (is_generic || self.sees_trait)
            {
                self.call(is_source(receiver), method, next, is_generic, edits);
            }
        }
    }

    /// `next` follows the method's name.
    fn call(
        &self,
        on_source: bool,
        method: &Token,
        next: &Token,
        is_generic: bool,
        edits: &mut Edits,
    ) {
        let arguments = next.inside(Delimiter::Parenthesis).map(|it| elements(it).len());
        let is_ours = on_source || self.takes_any_receiver && !is_generic;
        let help = match (method.word(), arguments) {
            ("len", Some(0)) if on_source && is_generic => {
                return edits.replace(method, "as_ref().len");
            }
            ("slice", Some(1)) if is_ours && !is_generic => return edits.replace(method, "get"),
            ("is_boundary", Some(1)) if is_ours && !is_generic => {
                return edits.replace(method, "is_char_boundary");
            }
            ("slice" | "slice_unchecked", Some(1)) if is_ours => "write `&source[range]`",
            ("is_boundary" | "find_boundary", Some(1)) if is_ours => {
                "ask `is_char_boundary`, of a source that is known to be a `str`"
            }
            ("read", None) if on_source && next.is_path_separator() => "index the source's bytes",
            _ => return,
        };
        let text = format!("lexgen's `Source` has no `{}`", method.word());
        edits.error(method.place.clone(), Diagnostic::new(text).help(help));
    }
}

/// Whether `receiver` ends in `source`, `source()` or `remainder()`.
fn is_source(receiver: &[Token]) -> bool {
    match receiver {
        [.., name, arguments] if arguments.is_unit() => {
            matches!(name.word(), "source" | "remainder")
        }
        [.., name] => name.word() == "source",
        [] => false,
    }
}
