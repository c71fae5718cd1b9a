//! From `Token<'s>` to the same type with any other lifetime, so that a buffer can lend to it.

use lexgen_engine::Automaton;

use crate::Lexer;
use crate::scanner::{Mode, Source};

/// A token type that can be scanned from a stream.
///
/// Every derived lexer is one, unless its extras borrow from the source, or a field has both the
/// source's lifetime and another. Such a lexer could keep text that the stream has dropped:
///
/// ```compile_fail
/// use lexgen::stream::Streamable;
///
/// trait Text<'s> {
///     type Out;
/// }
///
/// impl<'s> Text<'s> for () {
///     type Out = &'s str;
/// }
///
/// #[derive(lexgen::Lexer)]
/// #[lexer(lifetime = 's)]
/// enum Token<'t, 's, X: Text<'s>> {
///     #[token("a")]
///     Letter,
///     Kept(&'t X::Out),
/// }
///
/// fn stream<T: Streamable>() {}
/// stream::<Token<'static, 'static, ()>>();
/// ```
pub trait Streamable: Lend + Sized {
    /// This type, borrowing from a stream's buffer for `'a`.
    type Token<'a>: Lexer<
            'a,
            Source = Self::Source,
            Extras = Self::Extras,
            Mode = Self::Mode,
            __Automaton = Self::__Automaton,
        >;
    /// Its [`Lexer::Source`].
    type Source: Source + ?Sized;
    /// Its [`Lexer::Extras`].
    type Extras;
    /// Its [`Lexer::Mode`].
    type Mode: Mode;
    #[doc(hidden)]
    type __Automaton: Automaton;
}

/// A token of `T` that may borrow for `'a`, or the lexer's error.
pub type Item<'a, T> =
    Result<<T as Streamable>::Token<'a>, <<T as Streamable>::Token<'a> as Lexer<'a>>::Error>;

impl<T: Lend, S: Source + ?Sized, X, M: Mode, A: Automaton> Streamable for T
where
    T::Lender: for<'a> Lends<'a, Source = S, Extras = X, Mode = M, Automaton = A>,
    T::Lender: for<'a> KeepsNoTextPast<'a>,
{
    type Token<'a> = <T::Lender as Lends<'a>>::Token;
    type Source = S;
    type Extras = X;
    type Mode = M;
    type __Automaton = A;
}

/// The derive implements this. Nothing trusts it: [`Streamable`] checks the type that it names.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be scanned from a stream",
    label = "no `Lexer`, or one that could keep text which a stream has dropped",
    note = "its extras cannot borrow from the source; let them own their text",
    note = "none of its fields can have both the source's lifetime and another"
)]
pub trait Lend {
    /// `for<'a> fn(&'a ()) -> Token<'a>`. The enum's bounds are not checked inside such a type, so
    /// it compiles for every enum, also one that cannot stream.
    type Lender;
}

/// Applies a [`Lend::Lender`] to a lifetime. The compiler cannot prove a bound for every lifetime on
/// the types of `Token`, so they are repeated here.
pub trait Lends<'a> {
    type Token: Lexer<
            'a,
            Source = Self::Source,
            Extras = Self::Extras,
            Mode = Self::Mode,
            __Automaton = Self::Automaton,
        >;
    type Source: ?Sized;
    type Extras;
    type Mode;
    type Automaton;
}

impl<'a, F: FnOnce(&'a ()) -> T, T: Lexer<'a>> Lends<'a> for F {
    type Token = T;
    type Source = T::Source;
    type Extras = T::Extras;
    type Mode = T::Mode;
    type Automaton = T::__Automaton;
}

/// Holds if the token type is valid with a source that lives no longer than `'a`.
///
/// A field such as `&'t &'s str` implies that the source outlives `'t`, and callbacks can rely on that
/// to keep a slice in the extras. Under `for<'a>` the compiler does not check implied bounds, so the
/// slice would outlive the stream's buffer. This makes it check them. The lifetime `'shorter` is the
/// compiler's to choose, so that bounds in the other direction, as in `&'s T`, still hold.
pub trait KeepsNoTextPast<'a> {}

impl<'a: 'shorter, 'shorter, F: Lends<'shorter, Token: WellFormed>> KeepsNoTextPast<'a> for F {}

/// Holds where all the bounds that a type implies do.
pub trait WellFormed {}

// An empty bound asks only that its type be well formed. On a bare parameter it would be ignored.
impl<T> WellFormed for T where (T,): {}
