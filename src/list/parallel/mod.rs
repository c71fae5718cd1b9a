//! Filling a list on several threads.
//!
//! No thread but the first can know where a token starts, or in which state. So the calling thread
//! scans from the front, for real, while the others take pieces from the back and guess. Where
//! they meet, the caller scans on into each piece until it is in step with the guess, and then takes
//! over the rest of that piece's tokens. If it never is, it has scanned the piece itself.

mod guess;

use alloc::vec::Vec;
use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::Relaxed;
use std::sync::{Mutex, MutexGuard, PoisonError};

use guess::{Guess, Piece};

use super::TokenList;
use super::scan::{Meeting, resume};
use super::spans::Spans;
use crate::Lexer;
use crate::scanner::Scanner;

/// A piece has at least this many sections, since joining it scans about two of them again.
const SHORTEST_PIECE: usize = 32;
/// With fewer pieces than this, waking other threads takes about as long as it saves.
const FEWEST_PIECES: usize = 4;
/// With this many pieces for each thread, the threads finish at nearly the same time.
const PIECES_PER_THREAD: usize = 16;

impl<'s, T: Lexer<'s, Extras = (), Error: Send> + Send> Scanner<'s, T> {
    /// Like [`tokenize_into`](Self::tokenize_into), on the threads of rayon's current pool.
    ///
    /// The list and the scanner's final state are the same. But callbacks also run on guessed tokens
    /// that are then dropped, and in any order. So they must have no effect but on their scanner, and
    /// must not move it back before their token. A short source is scanned on the calling thread.
    ///
    /// # Panics
    ///
    /// If the source is longer than [`MAX_SOURCE_LEN`](super::MAX_SOURCE_LEN). The scanner and the
    /// list are then unchanged.
    #[track_caller]
    pub fn par_tokenize_into(&mut self, list: &mut TokenList<T, T::Error>) {
        let Some(len) = list.begin_text(self) else { return };
        let (left, shortest) = (len - self.place.end, SHORTEST_PIECE * list.settings.section_len);
        // Asking for the number of threads starts them, so that comes second.
        if left / shortest >= FEWEST_PIECES
            && let threads @ 2.. = rayon_core::current_num_threads()
        {
            let piece_len = shortest.max(left / (threads * PIECES_PER_THREAD));
            if !self.share(list, threads.min(left / piece_len), piece_len) {
                return;
            }
        }
        list.scan_to_end(self, len);
    }

    /// Scans all but the last sections, and returns whether there may be more tokens.
    fn share(
        &mut self,
        list: &mut TokenList<T, T::Error>,
        threads: usize,
        piece_len: usize,
    ) -> bool {
        let (source, len, settings) = (self.source(), list.source_len, list.settings);
        let mut state = Vec::new();
        self.place.save_state(&mut state);
        let work = Work {
            certain: AtomicUsize::new(self.place.end),
            guessed: AtomicUsize::new(len),
            spare: Mutex::new(list.spans.take_spare()),
            piece_len,
        };
        let guesses = Mutex::new(Vec::new());
        let guess_pieces = || {
            while let Some(piece) = work.take_piece() {
                let guess = Guess::<T, T::Error>::scan(source, &state, piece, settings);
                lock(&guesses).push(guess);
            }
        };
        if settings.guesses_first {
            guess_pieces();
        }
        let more = rayon_core::in_place_scope(|scope| {
            (1..threads).for_each(|_| scope.spawn(|_| guess_pieces()));
            while self.place.end < work.guessed.load(Relaxed) {
                if !list.scan_section(self, list.section_end(self), len) {
                    work.certain.store(len, Relaxed);
                    return false;
                }
                work.certain.store(self.place.end, Relaxed);
            }
            true
        });
        let mut guesses = guesses.into_inner().unwrap_or_else(PoisonError::into_inner);
        guesses.sort_unstable_by_key(|guess| guess.start);
        let guessed = guesses.iter().map(|guess| guess.list.len()).sum::<usize>();
        list.tokens.reserve(guessed + guessed / 32);
        more && guesses.into_iter().all(|guess| self.join(list, guess))
    }

    /// Scans on into `guess`, takes what is right of it, and returns whether there may be more tokens.
    fn join(&mut self, list: &mut TokenList<T, T::Error>, guess: Guess<T, T::Error>) -> bool {
        let Guess { list: TokenList { mut tokens, spans, sections, .. }, errors, .. } = guess;
        let from = match list.scan_until_in_step(self, &sections, 0, 0) {
            Meeting::InStep(section) => section,
            Meeting::Passed => return true,
            Meeting::Ended => return false,
        };
        // The last section may be unfinished, so it only says where to go on.
        let (all, count) = (sections.all(), list.sections.all().len());
        let last = all.len() - 1;
        list.sections.splice(count..count, &sections, from..last, list.len());
        list.spans.adopt(list.len(), spans, all[from].first_token);
        list.tokens.extend(tokens.drain(all[from].first_token..all[last].first_token));

        let error = errors[from..last].iter().rev().find_map(|&it| it).or(self.last_error());
        resume(self, all[last].start, sections.state(last));
        self.place.last_error = error;
        true
    }
}

/// How the text is divided. No token depends on these numbers, so they need no ordering.
struct Work {
    /// How far the calling thread has got.
    certain: AtomicUsize,
    /// Where the pieces start that other threads have taken.
    guessed: AtomicUsize,
    /// Memory from the last time that the list was filled.
    spare: Mutex<Vec<Spans>>,
    piece_len: usize,
}

impl Work {
    fn take_piece(&self) -> Option<Piece<'_>> {
        // The last piece takes half of what is left, as the caller scans the other half meanwhile.
        let start_before = |end: usize| {
            let left = end.saturating_sub(self.certain.load(Relaxed));
            (left > self.piece_len / 4).then(|| end - self.piece_len.min(left / 2))
        };
        let mut start = 0;
        let take = |end| start_before(end).inspect(|&taken| start = taken);
        let end = self.guessed.fetch_update(Relaxed, Relaxed, take).ok()?;
        let spans = lock(&self.spare).pop().unwrap_or(Spans::new());
        Some(Piece { bytes: start..end, certain: &self.certain, spans })
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
