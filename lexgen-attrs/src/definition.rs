//! What a token enum's attributes say.

use std::path::PathBuf;

use lexgen_core::groups::Groups;
use lexgen_core::lint::Lint;
use lexgen_core::{Grammar, Layout};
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
    /// `backend = ..`, and its span.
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
    /// The files that `include` has read.
    pub included: Vec<PathBuf>,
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
    /// `layout = ..`
    pub layout: Option<Layout>,
}

/// What a variant holds.
pub enum Shape {
    /// Nothing: `V`, `V()` or `V {}`.
    Unit,
    /// One field, as in `V(T)` or `V { name: T }`.
    Field(syn::Member, Box<Type>),
    /// More. Each rule of such a variant has a `capture`.
    Several(Vec<(syn::Member, Type)>),
}

impl Shape {
    /// Each field's name or number, and its type.
    pub fn fields(&self) -> Vec<(&syn::Member, &Type)> {
        match self {
            Self::Unit => Vec::new(),
            Self::Field(member, ty) => vec![(member, ty)],
            Self::Several(fields) => fields.iter().map(|(member, ty)| (member, ty)).collect(),
        }
    }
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
    /// `capture(..)`: a group for each field.
    pub captures: Vec<Capture>,
    /// `radix = N`, and where it is written.
    pub radix: Option<(u32, Span)>,
    /// How to find the groups that are read: the `captures` in order, or for a callback all.
    pub groups: Option<Groups>,
}

impl Action {
    /// Whether the match makes its variant with no callback, and from its whole text as it is.
    pub fn is_bare(&self) -> bool {
        self.callback.is_none() && self.captures.is_empty() && self.radix.is_none()
    }
}

/// One name in `capture(..)`.
pub struct Capture {
    /// The group's name.
    pub name: String,
    /// Where it is written.
    pub span: Span,
    /// Whether some match leaves the group out.
    pub can_be_absent: bool,
}

/// How the scanner is coded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    /// A piece of code for each state.
    Direct,
    /// Compressed tables.
    Table,
}
