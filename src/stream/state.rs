//! What a reader and a feed both are: the buffered input, and a scanner's place in it.

use lexgen_engine::{Attempt, Automaton, Memory, Pass};

use super::buffered::Buffered;
use super::{Buffer, DEFAULT_TOKEN_LIMIT, Span, Streamable};
use crate::scanner::{Extent, Modes, Scanner, Sealed, Window};

/// Assertions look one character back. So offset 0 of the buffer is only ever scanned at the real start.
const LOOK_BEHIND: usize = 4;
/// The most bytes that part of a character can take.
const FRAGMENT: usize = 3;

pub(super) struct Stream<T: Streamable, B> {
    pub(super) buffered: Buffered<T::Source, B>,
    /// What an action is shown of `buffered`.
    pub(super) window: Window<T::Source>,
    /// Its offsets count from the start of the buffer.
    pub(super) scanner: Idle<T>,
    /// Where the fast path's input ends: a boundary from the scanner's `end` on, too near for a token
    /// to pass the limit. At `end` it leaves the next token to the slow path.
    pub(super) fence: usize,
    /// Not the scanner's own, which a callback can fill from a source that is cut off.
    pub(super) memory: <T::__Automaton as Automaton>::Memory,
    pub(super) pending: Pending<T::__Automaton>,
    pub(super) token_limit: usize,
    pub(super) lookahead: usize,
}

/// A scanner between actions. It holds the stream's place, modes and extras, and has no source.
pub(super) type Idle<T> = Scanner<'static, <T as Streamable>::Token<'static>>;

/// The token that starts at the place's `end`, while it waits for input.
#[allow(clippy::large_enum_variant, reason = "a stream has one, and may have no heap")]
pub(super) enum Pending<A: Automaton> {
    Nothing,
    Scan(Attempt<A>),
    /// It is found, and its action needs the text after it.
    Action {
        code: u32,
        length: usize,
    },
}

impl<T: Streamable, B: Buffer> Stream<T, B> {
    pub(super) fn new(buffer: B, extras: T::Extras) -> Self {
        Self {
            buffered: Buffered::new(buffer),
            window: Window::new(),
            scanner: Scanner::with_extras(T::Source::empty(), extras),
            fence: 0,
            memory: Memory::EMPTY,
            pending: Pending::Nothing,
            token_limit: DEFAULT_TOKEN_LIMIT,
            lookahead: 0,
        }
    }

    #[inline(always)]
    pub(super) fn span(&self) -> Span {
        self.window.span(self.scanner.place.range())
    }

    /// The token limit, or the longest token that a fixed buffer is sure to have room for.
    pub(super) fn limit(&self) -> usize {
        let after = self.lookahead.max(T::__Automaton::TABLES.margin + 1);
        let room = self.buffered.capacity().saturating_sub(after);
        let room = if B::GROWS { usize::MAX } else { room.saturating_sub(LOOK_BEHIND + FRAGMENT) };
        self.token_limit.min(room)
    }

    pub(super) fn set_lookahead(&mut self, bytes: usize) {
        if !self.window.log.is_misused() {
            (self.lookahead, self.window.extent) = (bytes, Extent::Unreliable);
            self.rescan();
        }
    }

    #[inline]
    pub(super) fn change_modes<R>(&mut self, change: impl FnOnce(&mut Modes<T::Mode>) -> R) -> R {
        let before = self.scanner.mode();
        let result = change(&mut self.scanner.place.modes);
        if self.scanner.mode() != before && !matches!(self.pending, Pending::Nothing) {
            self.rescan();
        }
        result
    }

    /// Forgets the token that waits, which was scanned under a mode or a setting that has changed.
    pub(super) fn rescan(&mut self) {
        self.pending = Pending::Nothing;
        self.fence = self.scanner.place.end;
    }

    /// Room for more input: `wanted` bytes or more, if the buffer allows. The current token stays.
    pub(super) fn spare<P: Pass>(&mut self, wanted: usize) -> &mut [u8] {
        if self.buffered.spare().len() < wanted {
            let Self { buffered, scanner: Scanner { place, .. }, fence, memory, .. } = self;
            let gone = buffered.boundary_from(place.start.saturating_sub(LOOK_BEHIND)).unwrap_or(0);
            if let Some(memo) = memory.memo() {
                P::counting(buffered.prefix(buffered.len()), false, |text| {
                    memo.shift(T::__Automaton::TABLES, text, place.start, gone);
                });
            }
            P::extra_steps(buffered.discard(gone, wanted));
            for offset in [&mut place.start, &mut place.end, fence] {
                *offset -= gone;
            }
            self.window.origin += gone as u64;
        }
        self.buffered.spare()
    }
}
