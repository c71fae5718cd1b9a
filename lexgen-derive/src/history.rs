//! What `after` and `layout` need in the `Automaton` impl, as source text.

use lexgen_attrs::Definition;
use lexgen_core::Layout;
use lexgen_core::syntax::Starts;
use syn::ext::IdentExt;

use crate::codes::Codes;

/// Whether the scanner has to remember anything of the tokens that it has returned.
pub fn is_kept(definition: &Definition) -> bool {
    let grammar = &definition.grammar;
    grammar.layout_rule(Layout::Newline).is_some()
        || grammar.rules.iter().any(|rule| rule.after.is_some())
}

/// The type `History` and the constant `ROLES`.
pub fn emit(definition: &Definition, starts: &Starts, codes: &Codes) -> String {
    if !is_kept(definition) {
        return "type History = ();".to_owned();
    }
    let (grammar, contexts) = (&definition.grammar, starts.contexts.len());
    let last = if contexts > 1 { "__rt::LastToken" } else { "()" };
    let history = match grammar.layout_rule(Layout::Newline) {
        Some(_) => format!("__rt::WithLines<{last}>"),
        None => last.to_owned(),
    };
    let of_variant = Vec::from_iter(definition.variants.iter().map(|variant| {
        role(variant.layout, starts.context_after(Some(&variant.name.unraw().to_string())))
    }));
    let skipped = role(Some(Layout::Trivia), 0);
    let of_code = codes.variants(definition).into_iter();
    let of_code: String =
        of_code.map(|variant| variant.map_or(&*skipped, |it| &of_variant[it])).collect();
    format!(
        "type History = {history};
        const ROLES: &'static __rt::Roles = &__rt::Roles {{
            of_code: &[{of_code}], of_variant: &[{}], contexts: {contexts}, starts: &{:?},
            has_blocks: {}, tab_width: {},
        }};",
        of_variant.concat(),
        starts.table,
        grammar.layout_rule(Layout::Indent).is_some(),
        grammar.tab_width,
    )
}

fn role(layout: Option<Layout>, context: usize) -> String {
    let layout = layout.map_or("None".to_owned(), |part| format!("Some(__rt::Layout::{part:?})"));
    format!("__rt::Role {{ layout: __rt::{layout}, context: {context} }},")
}
