//! The trait that the derive implements.

use lexgen_engine::{Automaton, Pass};
use lexgen_format::code::NO_MATCH;
use lexgen_format::layout::Layout;

use crate::scanner::{Error, Mode, PlainLexer, PlainScanner, Scanner, Source};
#[cfg(feature = "std")]
use crate::stream::Reader;
use crate::stream::{Buffer, Feed, Streamable};

/// A token type that can be scanned from a source which lives for `'s`.
///
/// Implement it with [the derive](derive@crate::Lexer), never by hand.
#[diagnostic::on_unimplemented(note = "add `#[derive(lexgen::Lexer)]` to the token enum")]
pub trait Lexer<'s>: Sized {
    /// `str`, or `[u8]` under `#[lexer(utf8 = false)]`.
    type Source: Source + ?Sized;
    /// [`Error`], unless `#[lexer(error = E)]` names another.
    type Error;
    /// The state that callbacks share: `()`, unless `#[lexer(extras = T)]` names another.
    type Extras;
    /// The enum that `#[lexer(modes(..))]` generates, or `()` if there are no modes.
    type Mode: Mode;

    /// A scanner over `source`.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Scanner<'s, Self>
    where
        Self::Extras: Default,
    {
        Scanner::new(source)
    }

    /// A scanner over `source` that starts with these `extras`.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Scanner<'s, Self> {
        Scanner::with_extras(source, extras)
    }

    /// A scanner over `source` whose tokens are not in a `Result`. It needs `#[lexer(plain)]`.
    #[inline]
    fn plain_lexer(source: &'s Self::Source) -> PlainScanner<'s, Self>
    where
        Self: PlainLexer<'s>,
        Self::Extras: Default,
    {
        PlainScanner::new(source)
    }

    /// A [`plain_lexer`](Self::plain_lexer) that starts with these `extras`.
    #[inline]
    fn plain_lexer_with_extras(
        source: &'s Self::Source,
        extras: Self::Extras,
    ) -> PlainScanner<'s, Self>
    where
        Self: PlainLexer<'s>,
    {
        PlainScanner::with_extras(source, extras)
    }

    /// A scanner over a file, a socket or anything else that can be read.
    #[cfg(feature = "std")]
    #[inline(always)]
    fn reader<R: std::io::Read>(input: R) -> Reader<Self, R>
    where
        Self: Streamable<Extras: Default>,
    {
        Reader::new(input)
    }

    /// A [`reader`](Self::reader) that starts with these `extras`.
    #[cfg(feature = "std")]
    #[inline(always)]
    fn reader_with_extras<R: std::io::Read>(
        input: R,
        extras: <Self as Streamable>::Extras,
    ) -> Reader<Self, R>
    where
        Self: Streamable,
    {
        Reader::with_extras(input, extras)
    }

    /// A scanner that is handed its input in chunks, and keeps them in `buffer`.
    fn feed<B: Buffer>(buffer: B) -> Feed<Self, B>
    where
        Self: Streamable<Extras: Default>,
    {
        Feed::new(buffer)
    }

    /// A [`feed`](Self::feed) that starts with these `extras`.
    fn feed_with_extras<B: Buffer>(buffer: B, extras: <Self as Streamable>::Extras) -> Feed<Self, B>
    where
        Self: Streamable,
    {
        Feed::with_extras(buffer, extras)
    }

    #[doc(hidden)]
    type __Automaton: Automaton;

    /// Whether any match needs an action.
    #[doc(hidden)]
    const __ACTS: bool = true;

    /// Whether any action does more than to put the matched text in a token.
    #[doc(hidden)]
    const __COMPUTES: bool = true;

    /// The codes below this are tokens with no field and no action.
    #[doc(hidden)]
    const __PLAIN: u32 = 0;

    /// The codes from `__PLAIN` up to this are tokens whose field is the matched text.
    #[doc(hidden)]
    const __SIMPLE: u32 = 0;

    /// One call of `next`. If `P` measures it, `reach` is raised where a token depends on text far
    /// past its end.
    ///
    /// The derive names the loop that its lexer needs. If constants chose it, the compiler would
    /// still go through the others in each build.
    #[doc(hidden)]
    #[inline(always)]
    fn __next<P: Pass>(
        scanner: &mut Scanner<'s, Self>,
        reach: &mut usize,
    ) -> Option<Result<Self, Self::Error>> {
        scanner.__next_by_dfa::<P>(reach)
    }

    /// The token of a code below `__PLAIN`.
    #[doc(hidden)]
    #[inline(always)]
    fn __plain(_code: u32) -> Option<Self> {
        None
    }

    /// The token of a code below `__SIMPLE`.
    #[doc(hidden)]
    #[inline(always)]
    fn __simple(code: u32, _text: &'s Self::Source) -> Option<Self> {
        Self::__plain(code)
    }

    /// Does the action of any other code. `None` skips the match.
    #[doc(hidden)]
    fn __act(_: &mut Scanner<'s, Self>, _code: u32) -> Option<Result<Self, Self::Error>> {
        None
    }

    /// Whether some callback returns `Skip`. Only a lexer that has no skip rule answers this.
    #[doc(hidden)]
    #[inline(always)]
    fn __callback_skips() -> bool {
        let mut skips = false;
        Self::__act_or_inspect::<false>(None, NO_MATCH, &mut skips);
        skips
    }

    /// Whether the callback of `code` returns `Skip`. Only a lexer with indentation answers this.
    #[doc(hidden)]
    #[inline(always)]
    fn __always_skips(code: u32) -> bool {
        let mut skips = false;
        Self::__act_or_inspect::<false>(None, code, &mut skips);
        skips
    }

    /// The body of `__act` if `ACT`, and else of the two above. They share a function because the
    /// type of a closure is known only in the function that contains it.
    #[doc(hidden)]
    #[inline(always)]
    fn __act_or_inspect<const ACT: bool>(
        _: Option<&mut Scanner<'s, Self>>,
        _code: u32,
        _skips: &mut bool,
    ) -> Option<Result<Self, Self::Error>> {
        None
    }

    /// The user's error for a fault that the scanner has found.
    #[doc(hidden)]
    fn __error(scanner: &mut Scanner<'s, Self>, fault: Error) -> Self::Error;

    /// What is returned where nothing matches.
    #[doc(hidden)]
    #[inline]
    fn __unmatched(scanner: &mut Scanner<'s, Self>, fault: Error) -> Result<Self, Self::Error> {
        Err(Self::__error(scanner, fault))
    }

    /// The index of the token's variant. Only a lexer that keeps a history answers this.
    #[doc(hidden)]
    #[inline(always)]
    fn __variant(&self) -> usize {
        0
    }

    /// The token that plays this part in the layout, made from the current span, which is empty.
    #[doc(hidden)]
    #[inline(always)]
    fn __made(_: &mut Scanner<'s, Self>, _: Layout) -> Option<Result<Self, Self::Error>> {
        None
    }

    #[doc(hidden)]
    #[inline(always)]
    fn __eof() -> Option<Self> {
        None
    }
}
