//! What a token enum's attributes say.

use lexgen_core::Grammar;
use lexgen_core::lint::Lint;
use proc_macro2::Span;
use syn::{Expr, Generics, Ident, Lifetime, Path, Type, Visibility};

use crate::doubts::Doubts;
use crate::spans::Spans;
use crate::target::Target;

/// A token enum. Where an attribute was at fault, what could be read of the rest is here.
pub struct Definition {
    /// The enum's name.
    pub name: Ident,
    /// Its visibility, which the mode enum shares.
    pub visibility: Visibility,
    /// Its generics and where-clause, as written.
    pub generics: Generics,
    /// The type that gets the `Lexer` impl.
    pub target: Target,
    /// Every variant, in order.
    pub variants: Vec<Variant>,
    /// The rules: the skip rules first, and then each variant's.
    pub grammar: Grammar,
    /// What each rule does with its match, by `RuleId`.
    pub actions: Vec<Action>,
    /// `extras = T`
    pub extras: Option<Type>,
    /// `error = E` or `error(E, ..)`
    pub error: Option<Type>,
    /// The callback of `error(E, callback)`.
    pub error_callback: Option<Expr>,
    /// The target's lifetime that is the source's: the first, unless `lifetime` says otherwise.
    pub lifetime: Option<Lifetime>,
    /// `crate = path`
    pub crate_path: Option<Path>,
    /// `modes(..)`, by `ModeId`. Empty if none is declared.
    pub modes: Vec<Ident>,
    /// `backend = ..`, and where it stands.
    pub backend: Option<(Backend, Span)>,
    /// The warnings of `lexgen check` that `allow(..)` turns off.
    pub allowed: Vec<Lint>,
    /// Whether to derive `Display`.
    pub display: bool,
    /// The place of `plain`, if tokens are to come without a `Result`.
    pub plain: Option<Span>,
    /// The index of the `#[lexer(eof)]` variant, which has no field.
    pub eof: Option<usize>,
    /// The index of the `#[lexer(unmatched)]` variant. A field is filled as with no callback.
    pub unmatched: Option<usize>,
    pub(crate) spans: Spans,
    pub(crate) doubts: Doubts,
}

/// A variant of the enum.
pub struct Variant {
    /// Its name.
    pub name: Ident,
    /// What it holds.
    pub shape: Shape,
    /// Its `display = ".."`, else the literal of its first `#[token]`, else its name.
    pub display: String,
}

/// What a variant holds.
pub enum Shape {
    /// Nothing: `V`, `V()` or `V {}`.
    Unit,
    /// One field, as in `V(T)` or `V { name: T }`.
    Field(syn::Member, Box<Type>),
    /// More. Such a variant has no rule.
    Several,
}

/// What a rule does with its match.
pub struct Action {
    /// The index of its variant, or `None` for a skip rule.
    pub variant: Option<usize>,
    /// A closure, a path, or whatever expression follows `callback =`.
    pub callback: Option<Expr>,
    /// Whether the match is dropped with no code to run: a skip rule with no callback, or any rule
    /// whose callback is spelt `lexgen::skip`. These and all skip rules have `skip` set in the grammar.
    pub dropped: bool,
    /// The rule's attribute.
    pub span: Span,
}

/// How the scanner is coded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    /// A piece of code for each state.
    Direct,
    /// Compressed tables.
    Table,
}
