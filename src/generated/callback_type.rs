//! Questions about a callback that only the type checker can answer.
//!
//! A derive sees how a callback is spelt, and not what it is. So generated code calls a method on a
//! zero-sized value that carries the type in question. Method lookup prefers an inherent method,
//! which exists only for some types, to the one in [`AnyOtherType`]. A type that is not yet inferred
//! matches the inherent method too.

use core::marker::PhantomData;

use crate::scanner::{FilterResult, Skip};

/// The return type `R` of a callback, in a lexer whose error type is `E`.
pub struct ReturnType<R, E>(PhantomData<fn() -> (R, E)>);

impl<R, E> ReturnType<R, E> {
    /// A type that a later call of [`of`](Self::of) determines.
    pub const UNKNOWN: Self = Self(PhantomData);

    /// Returns `value`, whose type this is from now on.
    #[inline(always)]
    pub fn of(_: &Self, value: R) -> R {
        value
    }
}

impl<V, E> ReturnType<Result<V, E>, E> {
    /// Infers an error type that the callback leaves open, as `Ok(text.parse::<u8>()? * 2)` does, to
    /// be the lexer's own.
    #[inline(always)]
    pub fn __infer_error(&self) {}
}

impl<V, E> ReturnType<FilterResult<V, E>, E> {
    /// The same for a `FilterResult`.
    #[inline(always)]
    pub fn __infer_error(&self) {}
}

impl<E> ReturnType<Skip, E> {
    /// The callback skips every match.
    #[inline(always)]
    pub fn __is_skip(&self) -> bool {
        true
    }
}

/// The type `F` of a callback whose name suggests that an option was meant, such as `ignore_case`.
pub struct Function<F>(PhantomData<F>);

/// Matches only a name that did not resolve: the compiler's stand-in for its type equals any type.
pub enum Unresolved {}

impl<F> Function<F> {
    /// The type of `function`.
    #[inline(always)]
    pub fn of(_function: &F) -> Self {
        Self(PhantomData)
    }
}

impl Function<Unresolved> {
    /// Adds a compile error that says how to skip a match.
    pub fn __explain_skip<Never: SkipIsNoOption>(&self) {}

    /// Adds a compile error that says how to ignore case.
    pub fn __explain_case<Never: CaseIsNoOption>(&self) {}
}

#[diagnostic::on_unimplemented(
    message = "`skip` is not an option of a rule, and no callback of that name is in scope",
    label = "write `lexgen::skip`",
    note = "or replace the variant by a skip rule on the enum: `#[lexer(skip \"pattern\")]`"
)]
pub trait SkipIsNoOption {}

#[diagnostic::on_unimplemented(
    message = "this is not an option of a rule, and no callback of that name is in scope",
    label = "write `ignore(case)`, or `ignore(ascii_case)` for ASCII letters only"
)]
pub trait CaseIsNoOption {}

/// The answers for every type that has no inherent method of the same name.
pub trait AnyOtherType {
    /// The callback has no error type, or has one of its own.
    #[inline(always)]
    fn __infer_error(&self) {}

    /// The callback can return a token.
    #[inline(always)]
    fn __is_skip(&self) -> bool {
        false
    }

    /// The user has a function of that name.
    #[inline(always)]
    fn __explain_skip<Never>(&self) {}

    /// The user has a function of that name.
    #[inline(always)]
    fn __explain_case<Never>(&self) {}
}

impl<R, E> AnyOtherType for ReturnType<R, E> {}

impl<F> AnyOtherType for Function<F> {}
