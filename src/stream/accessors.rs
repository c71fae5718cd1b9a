//! The methods that a reader and a feed share.

/// Expands to methods of a type with the parameter `T` and the field `stream`.
macro_rules! accessors {
    () => {
        /// Sets the length in bytes past which a token is an error, in place of
        /// [`DEFAULT_TOKEN_LIMIT`](super::DEFAULT_TOKEN_LIMIT).
        ///
        /// It also holds for a match that is skipped, and for what a longer attempt reads before it
        /// fails.
        #[must_use]
        pub fn token_limit(mut self, bytes: usize) -> Self {
            self.stream.token_limit = bytes;
            self.stream.rescan();
            self
        }

        /// Lets callbacks read past their token, and promises that `bytes` are enough for them.
        ///
        /// `remainder` then has that many, rounded up to a whole character, and has fewer only where
        /// the stream ends. A `bump` must stop short of that many. With `usize::MAX`, callbacks see
        /// the whole rest of the stream, which is then kept in memory.
        #[must_use]
        pub fn lookahead(mut self, bytes: usize) -> Self {
            self.stream.set_lookahead(bytes);
            self
        }

        /// The offsets of the current token in the stream. It is empty while there is none.
        #[inline(always)]
        pub fn span(&self) -> super::Span {
            self.stream.span()
        }

        /// The text of the current token.
        #[inline]
        pub fn slice(&self) -> &T::Source {
            &self.stream.buffered.source()[self.stream.scanner.place.range()]
        }

        /// The bytes that have arrived after the current token, and that no token has taken yet.
        pub fn unscanned(&self) -> &[u8] {
            self.stream.buffered.bytes_from(self.stream.scanner.place.end)
        }

        /// The state that callbacks share.
        #[inline]
        pub fn extras(&self) -> &T::Extras {
            &self.stream.scanner.extras
        }

        /// The state that callbacks share, to change.
        #[inline]
        pub fn extras_mut(&mut self) -> &mut T::Extras {
            &mut self.stream.scanner.extras
        }

        /// Ends scanning, and returns the state that callbacks have shared.
        pub fn into_extras(self) -> T::Extras {
            self.stream.into_stream().scanner.extras
        }

        /// See [`Scanner::last_error`](crate::Scanner::last_error).
        pub fn last_error(&self) -> Option<crate::Error> {
            self.stream.scanner.last_error()
        }

        /// See [`Scanner::mode`](crate::Scanner::mode).
        #[inline]
        pub fn mode(&self) -> T::Mode {
            self.stream.scanner.mode()
        }

        /// See [`Scanner::mode_depth`](crate::Scanner::mode_depth).
        pub fn mode_depth(&self) -> usize {
            self.stream.scanner.mode_depth()
        }

        /// See [`Scanner::set_mode`](crate::Scanner::set_mode).
        pub fn set_mode(&mut self, mode: T::Mode) {
            self.stream.change_modes(|modes| modes.current = mode);
        }

        /// See [`Scanner::push_mode`](crate::Scanner::push_mode).
        ///
        /// # Errors
        ///
        /// If 255 modes are remembered already. The mode then stays.
        pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), crate::Error> {
            self.stream.change_modes(|modes| modes.push(mode))
        }

        /// See [`Scanner::pop_mode`](crate::Scanner::pop_mode).
        pub fn pop_mode(&mut self) -> Option<T::Mode> {
            self.stream.change_modes(crate::scanner::Modes::pop)
        }

        fn describe(&self, name: &str, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
            f.debug_struct(name)
                .field("span", &self.span())
                .field("slice", &self.slice())
                .field("mode", &self.mode())
                .finish_non_exhaustive()
        }
    };
}

pub(super) use accessors;
