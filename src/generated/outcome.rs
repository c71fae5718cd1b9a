//! From whatever a callback returns to a token, an error or a skip.
//!
//! Generated code calls `Returned::new(value, make).__finish(scanner)`, where `make` builds the token
//! from its field. Method lookup tries three `__finish` in order: for the field's own type, for that
//! type wrapped, and for the rest. The order lets the field's type settle what the callback leaves
//! open, as in `lex.slice().parse()`. The underscores keep the user's traits out of that lookup.

use core::marker::PhantomData;

use crate::Lexer;
use crate::scanner::{Error, Filter, FilterResult, Scanner, Skip};

/// `None` skips the match.
pub(super) type Item<'s, T> = Option<Result<T, <T as Lexer<'s>>::Error>>;

/// Calls a closure where the type of its argument is known.
#[inline(always)]
pub fn call<S, R>(scanner: &mut S, callback: impl FnOnce(&mut S) -> R) -> R {
    callback(scanner)
}

/// What a callback has returned, for a field of type `F`.
pub struct Returned<R, F, M>(Option<(R, M)>, PhantomData<fn(F)>);

impl<R, F, M> Returned<R, F, M> {
    /// `make` returns `None` for a skip rule.
    #[inline(always)]
    pub fn new<T>(value: R, make: M) -> Self
    where
        M: FnOnce(F) -> Option<T>,
    {
        Self(Some((value, make)), PhantomData)
    }
}

impl<F, M> Returned<F, F, M> {
    /// The callback has returned the field.
    #[inline(always)]
    pub fn __finish<'s, T: Lexer<'s>>(self, _: &mut Scanner<'s, T>) -> Item<'s, T>
    where
        M: FnOnce(F) -> Option<T>,
    {
        let (field, make) = self.0?;
        make(field).map(Ok)
    }
}

/// The callback has returned the field in an `Option`, a `Result` or a filter.
pub trait ReturnedWrapped<R, F, M>: Sized {
    /// The parts.
    fn open(self) -> Option<(R, M)>;

    /// The item.
    #[inline(always)]
    fn __finish<'s, T: Lexer<'s>>(self, scanner: &mut Scanner<'s, T>) -> Item<'s, T>
    where
        R: Wrapper<T::Error, Inner = F>,
        M: FnOnce(F) -> Option<T>,
    {
        let (wrapper, make) = self.open()?;
        wrapper.unwrap().item(scanner, make)
    }
}

macro_rules! wrapped {
    ($($wrapper:ident<F $(, $error:ident)?>),*) => {$(
        impl<F, M $(, $error)?> ReturnedWrapped<$wrapper<F $(, $error)?>, F, M>
            for Returned<$wrapper<F $(, $error)?>, F, M>
        {
            #[inline(always)]
            fn open(self) -> Option<($wrapper<F $(, $error)?>, M)> {
                self.0
            }
        }
    )*};
}

wrapped!(Option<F>, Result<F, E>, Filter<F>, FilterResult<F, E>);

/// The callback has returned something else.
pub trait ReturnedOther<R, F, M> {
    /// The item.
    fn __finish<'s, T: Lexer<'s>>(self, scanner: &mut Scanner<'s, T>) -> Item<'s, T>
    where
        R: CallbackResult<'s, F, T>,
        M: FnOnce(F) -> Option<T>;
}

impl<R, F, M> ReturnedOther<R, F, M> for &mut Returned<R, F, M> {
    #[inline(always)]
    fn __finish<'s, T: Lexer<'s>>(self, scanner: &mut Scanner<'s, T>) -> Item<'s, T>
    where
        R: CallbackResult<'s, F, T>,
        M: FnOnce(F) -> Option<T>,
    {
        let (value, make) = self.0.take()?;
        value.item(scanner, make)
    }
}

/// What a wrapper holds.
pub enum Unwrapped<V, E> {
    Value(V),
    Skip,
    Error(E),
    Refused,
}

impl<V, E> Unwrapped<V, E> {
    #[inline(always)]
    fn item<'s, T: Lexer<'s, Error = E>>(
        self,
        scanner: &mut Scanner<'s, T>,
        make: impl FnOnce(V) -> Option<T>,
    ) -> Item<'s, T> {
        match self {
            Self::Value(value) => make(value).map(Ok),
            Self::Skip => None,
            Self::Error(error) => Some(Err(error)),
            Self::Refused => Some(Err(scanner.__fail(Error::InvalidValue))),
        }
    }
}

/// A value that may be missing, in a lexer whose error is `E`.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, whose error does not convert into `{E}`",
    label = "returns `{Self}`",
    note = "convert it with `From` or `map_err`, drop it with `ok()`, or make it the lexer's own with `#[lexer(error = ..)]`"
)]
pub trait Wrapper<E> {
    type Inner;

    fn unwrap(self) -> Unwrapped<Self::Inner, E>;
}

#[diagnostic::do_not_recommend]
impl<V, E> Wrapper<E> for Option<V> {
    type Inner = V;

    #[inline(always)]
    fn unwrap(self) -> Unwrapped<V, E> {
        self.map_or(Unwrapped::Refused, Unwrapped::Value)
    }
}

#[diagnostic::do_not_recommend]
impl<V, Cause: Into<E>, E> Wrapper<E> for Result<V, Cause> {
    type Inner = V;

    #[inline(always)]
    fn unwrap(self) -> Unwrapped<V, E> {
        self.map_or_else(|cause| Unwrapped::Error(cause.into()), Unwrapped::Value)
    }
}

#[diagnostic::do_not_recommend]
impl<V, E> Wrapper<E> for Filter<V> {
    type Inner = V;

    #[inline(always)]
    fn unwrap(self) -> Unwrapped<V, E> {
        if let Self::Emit(value) = self { Unwrapped::Value(value) } else { Unwrapped::Skip }
    }
}

#[diagnostic::do_not_recommend]
impl<V, Cause: Into<E>, E> Wrapper<E> for FilterResult<V, Cause> {
    type Inner = V;

    #[inline(always)]
    fn unwrap(self) -> Unwrapped<V, E> {
        match self {
            Self::Emit(value) => Unwrapped::Value(value),
            Self::Skip => Unwrapped::Skip,
            Self::Error(cause) => Unwrapped::Error(cause.into()),
        }
    }
}

/// A callback's result that does not hold the field `F` of a variant of `T`.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its rule needs `{F}`",
    label = "returns `{Self}`",
    note = "return `{F}`, an `Option`, `Result`, `Filter` or `FilterResult` of it, or `Skip`",
    note = "a rule needs its variant's field; with no field, a `bool` or the token itself will also do"
)]
pub trait CallbackResult<'s, F, T: Lexer<'s>> {
    fn item(self, scanner: &mut Scanner<'s, T>, make: impl FnOnce(F) -> Option<T>) -> Item<'s, T>;
}

macro_rules! callback_results {
    ($(<$($param:ident $(: $bound:path)?),*> $result:ty, $field:ty = |$($arg:pat_param),*| $item:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s, T: Lexer<'s>, $($param $(: $bound)?),*> CallbackResult<'s, $field, T> for $result {
            #[inline(always)]
            fn item(
                self,
                scanner: &mut Scanner<'s, T>,
                make: impl FnOnce($field) -> Option<T>,
            ) -> Item<'s, T> {
                let ($($arg),*) = (self, scanner, make);
                $item
            }
        }
    )*};
}

callback_results! {
    <> bool, () = |it, scanner, make| Wrapper::unwrap(it.then_some(())).item(scanner, make);
    <F> Skip, F = |_, _, _| None;
    <F, E: Into<T::Error>> Result<Skip, E>, F = |it, _, _| Some(Err(it.err()?.into()));
    <> T, () = |it, _, _| Some(Ok(it));
    <> Option<T>, () = |it, scanner, _| Wrapper::unwrap(it).item(scanner, Some);
    <> Filter<T>, () = |it, scanner, _| Wrapper::unwrap(it).item(scanner, Some);
    <E: Into<T::Error>> Result<T, E>, () = |it, scanner, _| Wrapper::unwrap(it).item(scanner, Some);
    <E: Into<T::Error>> FilterResult<T, E>, () =
        |it, scanner, _| Wrapper::unwrap(it).item(scanner, Some);
}

/// The automaton yields only codes that have an action. Returning `None` here would look to the
/// compiler like a way to skip a match, and keep a loop around the scan of every token.
#[cold]
pub fn no_such_action() -> ! {
    panic!("a lexer's automaton has returned a code that the lexer does not have")
}
