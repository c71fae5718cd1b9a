//! A derived lexer that fills a token list, keeps it current under random edits, and uses threads.
//!
//! All three are compared with the same lexer's `next`, which the other tests compare with the oracle.

use std::ops::Range;
use std::sync::LazyLock;

use lexgen::list::Changed;
use lexgen::{Error, Lexer, Scanner, TokenList};
use lexgen_oracle::{Dice, Inputs, Token};
use rayon_core::{ThreadPool, ThreadPoolBuilder};

use crate::Sample;
use crate::engine::{FromBytes, record};

static POOL: LazyLock<ThreadPool> =
    LazyLock::new(|| ThreadPoolBuilder::new().num_threads(2).build().unwrap());

/// The [`Lister`] of a token enum whose discriminants are its rules' indices.
macro_rules! lister {
    ($back_end:literal, $token:ty) => {
        Some(Lister {
            back_end: $back_end,
            new: |section_len| list::new::<$token>(section_len, |token| token as usize),
        })
    };
}
pub(crate) use lister;

/// Makes lists of one of a sample's lexers.
pub(crate) struct Lister {
    /// The index of its engine.
    pub(crate) back_end: usize,
    pub(crate) new: fn(usize) -> Box<dyn Listed>,
}

impl Sample {
    /// Whether the checks of lists can be run. Building them for every sample would take too long.
    pub fn has_lists(&self) -> bool {
        self.lister.is_some()
    }

    /// Panics unless a list of `text` has the tokens of `next`, at first and after each of `count`
    /// random edits, and each edit reports what has changed.
    pub fn check_edits(&self, mut text: Vec<u8>, inputs: &Inputs, count: usize, dice: &mut Dice) {
        let (utf8, mut list) = (self.grammar().utf8, self.new_list(&[1, 7, 40, 200], dice));
        list.fill(&text, false);
        let mut old = self.check_list("a list", &*list, &text);
        for _ in 0..count {
            let (range, new) = random_edit(&text, utf8, inputs, dice);
            let name = format!("a list whose bytes {range:?} were replaced by {}", new.len());
            text.splice(range.clone(), new.iter().copied());
            let changed = list.edit(&text, range.clone(), new.len());
            let tokens = self.check_list(&name, &*list, &text);
            assert_eq!(
                (changed.removed, changed.inserted),
                difference(&old, &tokens, range, new.len()),
                "{:?} as {name}",
                self.origin
            );
            old = tokens;
        }
    }

    /// Panics unless threads give the tokens and the final state of `next`, in a list that can then
    /// be edited.
    pub fn check_threads(&self, text: &[u8], inputs: &Inputs, dice: &mut Dice) {
        let mut list = self.new_list(&[1, 3, 8], dice);
        let expected = list.state_after_next(text);
        // The second time, the list has the memory of the first.
        for _ in 0..2 {
            assert_eq!(POOL.install(|| list.fill(text, true)), expected, "{:?}", self.origin);
            self.check_list("threads", &*list, text);
        }
        let (range, new) = random_edit(text, self.grammar().utf8, inputs, dice);
        let text = [&text[..range.start], &new, &text[range.end..]].concat();
        list.edit(&text, range, new.len());
        self.check_list("an edit after threads", &*list, &text);
    }

    fn new_list(&self, section_lens: &[usize], dice: &mut Dice) -> Box<dyn Listed> {
        (self.lister.as_ref().unwrap().new)(dice.pick(section_lens))
    }

    fn check_list(&self, name: &str, list: &dyn Listed, text: &[u8]) -> Vec<Token> {
        let mut tokens = Vec::new();
        list.each(&mut |item, span| record(item, span, text.len(), &mut tokens));
        let engine = &self.engines[self.lister.as_ref().unwrap().back_end];
        self.compare(name, text, &tokens, &engine.tokens(text));
        tokens
    }
}

/// A range of `text`, and what replaces it.
fn random_edit(
    text: &[u8],
    utf8: bool,
    inputs: &Inputs,
    dice: &mut Dice,
) -> (Range<usize>, Vec<u8>) {
    let boundary = |bytes: &[u8], at: usize| {
        let is_inside = |&at: &usize| utf8 && bytes[at] & 0xC0 == 0x80;
        (at..bytes.len()).find(|at| !is_inside(at)).unwrap_or(bytes.len())
    };
    let start = match dice.below(8) {
        0 => text.len(),
        1 => 0,
        _ => boundary(text, dice.below(text.len() + 1)),
    };
    let end = boundary(text, start + dice.pick(&[0, 0, 1, 1, 2, 5, 30, 150]));
    let mut new = if dice.one_in(12) { inputs.repetitive(dice) } else { inputs.random(dice) };
    // The end of a token is as likely to matter as its start: it may close what began far before.
    new.drain(..boundary(&new, dice.pick(&[0, new.len() / 2, new.len().saturating_sub(2)])));
    new.truncate(boundary(&new, dice.pick(&[0, 1, 1, 2, 4, 1000, 1000])));
    (start..end, new)
}

/// The indices in `old` and in `new` that are left without the equal tokens before and after an edit.
fn difference(
    old: &[Token],
    new: &[Token],
    replaced: Range<usize>,
    new_len: usize,
) -> (Range<usize>, Range<usize>) {
    let pairs = old.iter().zip(new);
    let before = pairs.take_while(|(old, new)| old == new && old.1.end <= replaced.start).count();
    let moved = |at: usize| at + new_len - replaced.len();
    let is_kept = |((rule, span), new): &(&Token, &Token)| {
        span.start >= replaced.end && (*rule, moved(span.start)..moved(span.end)) == **new
    };
    let pairs = old[before..].iter().rev().zip(new[before..].iter().rev());
    let after = pairs.take_while(is_kept).count();
    (before..old.len() - after, before..new.len() - after)
}

/// A `TokenList` whose tokens are the indices of their rules.
pub(crate) trait Listed: Send {
    /// Clears the list and fills it.
    fn fill(&mut self, text: &[u8], on_threads: bool) -> State;
    fn state_after_next(&self, text: &[u8]) -> State;
    fn edit(&mut self, text: &[u8], old_range: Range<usize>, new_len: usize) -> Changed;
    fn each(&self, visit: &mut dyn FnMut(Result<usize, Error>, Range<usize>));
}

/// A scanner's span, last error, mode and depth of modes.
type State = (Range<usize>, Option<Error>, String, usize);

fn state<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> State {
    (scanner.span(), scanner.last_error(), format!("{:?}", scanner.mode()), scanner.mode_depth())
}

pub(crate) fn new<T>(section_len: usize, rule: fn(T) -> usize) -> Box<dyn Listed>
where
    (TokenList<T>, fn(T) -> usize): Listed + 'static,
{
    let mut list = TokenList::new();
    list.__configure_for_tests(section_len);
    list.set_callback_reach(0);
    Box::new((list, rule))
}

impl<T> Listed for (TokenList<T>, fn(T) -> usize)
where
    T: for<'s> Lexer<'s, Source: FromBytes, Error = Error, Extras = ()> + Copy + PartialEq + Send,
{
    fn fill(&mut self, text: &[u8], on_threads: bool) -> State {
        let mut scanner = T::lexer(FromBytes::from_bytes(text));
        self.0.clear();
        match on_threads {
            true => scanner.par_tokenize_into(&mut self.0),
            false => scanner.tokenize_into(&mut self.0),
        }
        state(&scanner)
    }

    fn state_after_next(&self, text: &[u8]) -> State {
        let mut scanner = T::lexer(FromBytes::from_bytes(text));
        while scanner.next().is_some() {}
        state(&scanner)
    }

    fn edit(&mut self, text: &[u8], old_range: Range<usize>, new_len: usize) -> Changed {
        self.0.edit(FromBytes::from_bytes(text), old_range, new_len)
    }

    fn each(&self, visit: &mut dyn FnMut(Result<usize, Error>, Range<usize>)) {
        for (item, span) in &self.0 {
            visit(item.map(self.1), span);
        }
    }
}

/// A kilobyte or two of tokens, with stretches in which attempts fail far ahead.
pub fn long_text(inputs: &Inputs, dice: &mut Dice) -> Vec<u8> {
    let part = |dice: &mut Dice| match dice.one_in(8) {
        true => inputs.repetitive(dice),
        false => inputs.random(dice),
    };
    (0..dice.between(8, 24)).flat_map(|_| part(dice)).collect()
}
