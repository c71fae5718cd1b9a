//! Going on with another lexer over the same source.

use lexgen_engine::{Automaton, History, Masking, Memo, Memory, Running};

use super::{MaskingOf, Place, Scanner, Sealed};
use crate::Lexer;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Goes on with another lexer, in its first mode, with no last token and no open block. The
    /// current span is kept.
    #[inline]
    pub fn morph<U>(self) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// Like [`morph`](Self::morph), with new extras.
    #[inline]
    pub fn morph_with_extras<U>(self, extras: U::Extras) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// Like [`morph`](Self::morph), with the other lexer's default extras.
    #[inline]
    pub fn morph_default_extras<U>(self) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
        U::Extras: Default,
    {
        self.morph_map_extras(|_| Default::default())
    }

    /// Like [`morph`](Self::morph), with the extras that `map` makes of the current ones.
    #[inline]
    pub fn morph_map_extras<U, F>(self, map: F) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        let Self { input, place, mut memory, mut parked, extras, .. } = self;
        let mut next_memory = <U::__Automaton as Automaton>::Memory::EMPTY;
        // Positions in a stream's buffer do not last from one callback to the next.
        if let Some(length) = input.whole_length() {
            let own = memory.memo().and_then(|memo| memo.park(T::__Automaton::TABLES, place.end));
            if let Some(memo) = next_memory.memo() {
                let tables = U::__Automaton::TABLES;
                let offered = own.filter(|own| own.belongs_to(tables)).unwrap_or(parked);
                *memo = Memo::unpark(tables, offered, place.end, length);
            }
            parked = own.unwrap_or(parked);
        }
        let mut place = Place::<U>::new(place.range());
        if Scanner::<U>::KEEPS_HISTORY
            && !matches!(input.visible().bytes()[..place.end], [] | [.., b'\n' | b'\r'])
        {
            place.history = History::MID_LINE;
        }
        let (memory, ahead) = (next_memory, MaskingOf::<U>::empty());
        Scanner { input, place, memory, ahead, running: Running::NONE, parked, extras: map(extras) }
    }
}
