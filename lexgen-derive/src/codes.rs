//! Numbers what can be done with a match. The automaton yields these codes.

use lexgen_attrs::{Definition, Shape};
use lexgen_core::ModeChange;
use syn::Type;

const SKIP: u16 = lexgen_format::code::SKIP as u16;

pub struct Codes {
    /// The variants that need no action, by code. With nothing but these, a code is a discriminant.
    pub plain: Vec<usize>,
    /// The variants whose field is the matched text, for the next codes. They have actions too, for
    /// the paths that are not worth a shortcut.
    pub text: Vec<usize>,
    /// For each code after the plain ones, a rule whose action it is.
    pub actions: Vec<usize>,
    /// Each rule's code.
    pub of_rule: Vec<u16>,
}

impl Codes {
    pub fn new(definition: &Definition) -> Self {
        let stays = |rule: usize| definition.grammar.rules[rule].change == ModeChange::Stay;
        let bare_variant = |rule: usize| {
            let action = &definition.actions[rule];
            action.variant.filter(|_| action.is_bare() && stays(rule))
        };
        let is_unit = |&variant: &usize| matches!(definition.variants[variant].shape, Shape::Unit);
        let rules = 0..definition.actions.len();
        let mut plain: Vec<usize> =
            rules.clone().filter_map(bare_variant).filter(is_unit).collect();
        plain.dedup();

        let is_text = |&variant: &usize| {
            holds_text(&definition.variants[variant].shape, definition.grammar.utf8)
        };
        let mut actions = Vec::from_iter(
            rules.clone().filter(|&rule| bare_variant(rule).filter(is_text).is_some()),
        );
        actions.dedup_by_key(|rule| bare_variant(*rule));
        let text = Vec::from_iter(actions.iter().filter_map(|&rule| bare_variant(rule)));
        let code_of = |rule: usize| {
            let variant = bare_variant(rule);
            if let Some(Ok(code)) = variant.map(|variant| plain.binary_search(&variant)) {
                return code as u16;
            }
            if let Some(Ok(index)) = variant.map(|variant| text.binary_search(&variant)) {
                return (plain.len() + index) as u16;
            }
            if variant.is_none() || actions.last().is_none_or(|&last| bare_variant(last) != variant)
            {
                actions.push(rule);
            }
            // A dropped rule keeps its action, which never runs, so that it is still type-checked.
            let is_silent = definition.actions[rule].dropped && stays(rule);
            if is_silent { SKIP } else { (plain.len() + actions.len() - 1) as u16 }
        };
        let of_rule = rules.map(code_of).collect();
        Self { plain, text, actions, of_rule }
    }

    /// The variant of each code, or `None` for that of a skip rule.
    pub fn variants(&self, definition: &Definition) -> Vec<Option<usize>> {
        let acting = self.actions.iter().map(|&rule| definition.actions[rule].variant);
        self.plain.iter().copied().map(Some).chain(acting).collect()
    }

    pub fn is_dropped(&self, rule: usize) -> bool {
        self.of_rule[rule] == SKIP
    }

    /// Whether some rule's action can run.
    pub fn any_acts(&self) -> bool {
        self.of_rule.iter().any(|&code| code != SKIP && usize::from(code) >= self.plain.len())
    }

    /// Whether some action that can run does more than to put the matched text in a token.
    pub fn any_computes(&self) -> bool {
        let simple = self.plain.len() + self.text.len();
        self.of_rule.iter().any(|&code| code != SKIP && usize::from(code) >= simple)
    }
}

/// Whether the field is written as a reference to the source's type. An alias takes the longer way.
fn holds_text(shape: &Shape, utf8: bool) -> bool {
    let is = |ty: &Type, name| matches!(ty, Type::Path(it) if it.qself.is_none() && it.path.is_ident(name));
    let Shape::Field(_, ty) = shape else { return false };
    let ty: &Type = ty;
    match ty {
        Type::Reference(reference) if reference.mutability.is_none() => match &*reference.elem {
            Type::Slice(slice) => !utf8 && is(&slice.elem, "u8"),
            other => utf8 && is(other, "str"),
        },
        _ => false,
    }
}
