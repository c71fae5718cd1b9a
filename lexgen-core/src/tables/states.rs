//! One mode's DFA, for the shortcuts that are derived from it.
//!
//! It is seen a byte of ASCII at a time. Whatever is not certain counts as a failure.

use lexgen_format::code::SKIP;

use crate::compile::Compiled;
use crate::dfa::Kind;
use crate::ids::{ClassId, ModeId, StateId};
use crate::keywords::Keywords;
use crate::look::Side;
use crate::nfa::Trail;
use crate::plan::Blanks;
use crate::tables::ascii::{AnyBytes, Bytes, bytes_of_classes, members};

/// What a text is if it ends in some state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Token {
    pub(super) code: u16,
    /// The bytes before which it may be something else.
    pub(super) unless: AnyBytes,
}

pub(super) struct States<'a> {
    compiled: &'a Compiled,
    mode: ModeId,
    codes: &'a [u16],
    /// The bytes of each class.
    bytes_of: Vec<AnyBytes>,
}

impl<'a> States<'a> {
    pub(super) fn new(compiled: &'a Compiled, mode: ModeId, codes: &'a [u16]) -> Self {
        Self { compiled, mode, codes, bytes_of: bytes_of_classes(&compiled.stages.alphabet) }
    }

    pub(super) fn start(&self) -> StateId {
        self.compiled.stages.dfa.start(self.mode)
    }

    pub(super) fn count(&self) -> usize {
        self.compiled.stages.dfa.states.len()
    }

    pub(super) fn keywords(&self) -> &'a Keywords {
        &self.compiled.keywords[self.mode.index()]
    }

    pub(super) fn code_of_rule(&self, rule: crate::ids::RuleId) -> u16 {
        self.codes[rule.index()]
    }

    /// The bytes that lie between segments, and the code of a run of them unless that is dropped.
    pub(super) fn blanks(&self) -> (Bytes, Option<u16>) {
        let dropped = self.dropped();
        self.run_of_spaces().map_or((dropped, None), |(bytes, code)| (bytes, Some(code)))
    }

    /// A set of bytes with the space in it, each run of which is one token, and that token's code.
    fn run_of_spaces(&self) -> Option<(Bytes, u16)> {
        let (bytes, state) =
            self.edges(self.start(), None).into_iter().find(|edge| edge.0 >> b' ' & 1 != 0)?;
        let token = self.token(state, None)?;
        let is_run = self.edges(state, None) == [(bytes, state)] && token.unless.ascii == bytes;
        // The DFA takes a keyword such as a lone `"\n"` for the run that also matches it.
        let is_blank = |byte: &u8| byte.is_ascii() && bytes >> byte & 1 != 0;
        let has_keyword = self.keywords().words.iter().any(|(word, _)| is_blank(&word.text[0]));
        (is_run && !has_keyword).then_some((bytes, token.code))
    }

    /// The bytes that can be dropped one by one between tokens.
    pub(super) fn dropped(&self) -> Bytes {
        let silent = Vec::from_iter(self.codes.iter().map(|&code| u32::from(code) == SKIP));
        let blanks = Blanks::new(self.compiled, self.mode, &silent);
        self.classes().filter(|it| blanks.has(it.0)).fold(0, |all, (_, bytes)| all | bytes)
    }

    /// The states that bytes certainly lead to from `state`, each with those bytes. `before` is what
    /// is known of the byte that led to `state`.
    pub(super) fn edges(&self, state: StateId, before: Option<Side>) -> Vec<(Bytes, StateId)> {
        let dfa = &self.compiled.stages.dfa;
        let mut edges: Vec<(Bytes, StateId)> = Vec::new();
        let mut add =
            |bytes: Bytes, target: StateId| match edges.iter_mut().find(|it| it.1 == target) {
                Some(edge) => edge.0 |= bytes,
                None if bytes != 0 => edges.push((bytes, target)),
                None => {}
            };
        if !matches!(dfa[state].kind, Kind::Test(_)) {
            if !self.is_opener(state) {
                dfa[state].edges.iter().for_each(|it| add(self.bytes_of[it.0.index()].ascii, it.1));
            }
            return edges;
        }
        for (class, bytes) in self.classes() {
            let target = |state: &Option<StateId>| {
                state.filter(|&it| !self.is_opener(it)).and_then(|it| dfa[it].next(class))
            };
            let settled = self.compiled.stages.context().settle(state, before, Some(class));
            if let Some(first) = settled.first().and_then(target)
                && settled.iter().all(|state| target(state) == Some(first))
            {
                add(bytes, first);
            }
        }
        edges
    }

    /// The token of a text that ends in `state`, if it is one before some ASCII byte.
    pub(super) fn token(&self, state: StateId, before: Option<Side>) -> Option<Token> {
        let dfa = &self.compiled.stages.dfa;
        if !matches!(dfa[state].kind, Kind::Test(_)) {
            let wide = self.compiled.handovers.at(state).is_some();
            let followers = dfa[state].edges.iter().map(|edge| self.bytes_of[edge.0.index()]);
            let unless = followers.fold(AnyBytes { ascii: 0, wide }, AnyBytes::union);
            return Some(Token { code: self.code(state)?, unless });
        }
        let (mut code, mut unless) = (None, AnyBytes { ascii: Bytes::MAX, wide: true });
        for (class, bytes) in self.classes() {
            let ends = |state: &Option<StateId>| {
                state.filter(|&it| dfa[it].next(class).is_none()).and_then(|it| self.code(it))
            };
            let settled = self.compiled.stages.context().settle(state, before, Some(class));
            if let Some(first) = settled.first().and_then(ends)
                && settled.iter().all(|state| ends(state) == Some(first))
                && *code.get_or_insert(first) == first
            {
                unless.ascii &= !bytes;
            }
        }
        Some(Token { code: code?, unless })
    }

    /// The code of the match that ends in `state`, if that match is the whole token.
    fn code(&self, state: StateId) -> Option<u16> {
        let rule = self.compiled.stages.dfa[state].kind.accepted()?;
        let is_whole = self.compiled.stages.nfa.trails[rule.index()] == Trail::None;
        let code = self.code_of_rule(rule);
        (is_whole && !self.is_opener(state) && u32::from(code) != SKIP).then_some(code)
    }

    fn is_opener(&self, state: StateId) -> bool {
        let rule = self.compiled.stages.dfa[state].kind.accepted();
        rule.is_some_and(|rule| self.compiled.patterns.rules[rule.index()].is_opener())
    }

    /// The classes that have ASCII bytes, and those bytes.
    fn classes(&self) -> impl Iterator<Item = (ClassId, Bytes)> {
        let all = self.compiled.stages.alphabet.classes().zip(&self.bytes_of);
        all.map(|(class, bytes)| (class, bytes.ascii)).filter(|it| it.1 != 0)
    }
}

/// The side that all of `bytes` make, if they agree.
pub(super) fn common_side(bytes: Bytes) -> Option<Side> {
    let first = Side::of_byte(members(bytes).next()?);
    members(bytes).all(|byte| Side::of_byte(byte) == first).then_some(first)
}
