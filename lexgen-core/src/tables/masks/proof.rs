//! Works out which segments are certainly tokens.
//!
//! A segment is a first byte and then any run of that byte's group, so the DFA can be run on all
//! segments with one first byte at once. If all but a few of them are the same token, that is the
//! byte's *default*, and the few are listed. Otherwise the byte has no default, and the shortest
//! segments that are tokens are listed.

use lexgen_format::keyword::{CASE_BIT, Case};
use lexgen_format::masks::{Groups, KEY_BYTES};

use crate::ids::StateId;
use crate::keywords::Word;
use crate::look::Side;
use crate::tables::ascii::{AnyBytes, Bytes, members};
use crate::tables::states::{States, Token, common_side};

/// The most texts that are tried for each first byte.
const MOST_TRIED: usize = 48;
/// The most states that the segments with one first byte may reach.
const MOST_STATES: usize = 64;

/// What is known of one mode's segments. `None` leaves a segment to the DFA.
pub(super) struct Proof {
    /// For each ASCII byte, the token of the segments that start with it and are not listed.
    pub(super) defaults: [Option<Token>; 0x80],
    /// Where two have the same text, the earlier counts.
    pub(super) listed: Vec<Listed>,
}

pub(super) struct Listed {
    /// If this is longer than a key, it stands for all such texts with that key.
    pub(super) text: Vec<u8>,
    pub(super) ignores_case: bool,
    pub(super) token: Option<Token>,
}

impl Proof {
    /// Whether enough of these first bytes have a default for masks to be worth their cost.
    pub(super) fn covers_most_of(&self, bytes: Bytes) -> bool {
        let covered = members(bytes).filter(|&byte| self.defaults[usize::from(byte)].is_some());
        3 * covered.count() > bytes.count_ones() as usize
    }

    /// How many different tokens the masks can find.
    pub(super) fn token_count(&self) -> usize {
        let tokens = self.defaults.iter().chain(self.listed.iter().map(|listed| &listed.token));
        let mut codes = Vec::from_iter(tokens.flatten().map(|token| token.code));
        crate::sort::sort_by_key(&mut codes, |&code| code);
        codes.dedup();
        codes.len()
    }
}

pub(super) fn prove(states: &States, groups: &Groups<Bytes>) -> Proof {
    let mut proof = Proof { defaults: [None; 0x80], listed: Vec::new() };
    let Groups { word, digit, operator, blank } = *groups;
    let singles = !(word | digit | operator | blank);
    let starts = states.edges(states.start(), None);
    let mut walks = [(word & !digit, word), (digit, digit), (operator, operator), (singles, 0)]
        .map(|(first, rest)| Walk::new(states, first, rest));
    // The DFA takes a keyword for its host, so each has to be listed, and before any other text.
    for (word, rule) in states.keywords().words.iter().filter(|(word, _)| word.text.is_ascii()) {
        let unless = walks.iter_mut().find_map(|walk| walk.followers_of(word, &starts));
        proof.listed.push(Listed {
            text: word.text.clone(),
            ignores_case: word.case != Case::Exact,
            token: unless.map(|unless| Token { code: states.code_of_rule(*rule), unless }),
        });
    }
    for walk in &mut walks {
        let first = walk.first;
        for &(bytes, state) in starts.iter().filter(|edge| edge.0 & first != 0) {
            let (default, rests) = walk.classify(state);
            for byte in members(bytes & first) {
                proof.defaults[usize::from(byte)] = default;
                proof.listed.extend(rests.iter().map(|(rest, token)| Listed {
                    text: [&[byte], &rest[..]].concat(),
                    ignores_case: false,
                    token: *token,
                }));
            }
        }
    }
    proof
}

/// Follows the segments of one group through the DFA.
struct Walk<'a> {
    states: &'a States<'a>,
    /// The bytes that start such a segment.
    first: Bytes,
    /// Those that continue it, and so cannot follow it.
    rest: Bytes,
    side: Option<Side>,
    visited: Vec<Option<Visited>>,
}

struct Visited {
    /// Only on the bytes that continue a segment.
    edges: Vec<(Bytes, StateId)>,
    /// Whether all those bytes have an edge.
    is_total: bool,
    token: Option<Token>,
}

/// Texts after a first byte, and what each segment is.
type Rests = Vec<(Vec<u8>, Option<Token>)>;

impl<'a> Walk<'a> {
    fn new(states: &'a States<'a>, first: Bytes, rest: Bytes) -> Self {
        let visited = Vec::from_iter((0..states.count()).map(|_| None));
        Self { states, first, rest, side: common_side(first | rest), visited }
    }

    fn visit(&mut self, state: StateId) -> &Visited {
        self.visited[state.index()].get_or_insert_with(|| {
            let mut edges = self.states.edges(state, self.side);
            edges.iter_mut().for_each(|edge| edge.0 &= self.rest);
            edges.retain(|edge| edge.0 != 0);
            let is_total = edges.iter().fold(0, |all, edge| all | edge.0) == self.rest;
            let mut token = self.states.token(state, self.side);
            token.iter_mut().for_each(|token| token.unless.ascii &= !self.rest);
            Visited { edges, is_total, token }
        })
    }

    /// The bytes before which `word` may not be a token, if all its spellings are segments of this
    /// group that fit a key. `starts` are the edges of the start state.
    fn followers_of(&mut self, word: &Word, starts: &[(Bytes, StateId)]) -> Option<AnyBytes> {
        let spellings = |&byte: &u8| match word.case != Case::Exact && byte.is_ascii_lowercase() {
            true => 1 << byte | 1 << (byte ^ CASE_BIT),
            false => 1 << byte,
        };
        let (first, rest) = word.text.split_first()?;
        if spellings(first) & !self.first != 0 || rest.len() >= KEY_BYTES {
            return None;
        }
        let mut ends = Vec::new();
        follow(starts, spellings(first), &mut ends)?;
        for bytes in rest.iter().map(spellings) {
            for state in std::mem::take(&mut ends) {
                follow(&self.visit(state).edges, bytes, &mut ends)?;
            }
        }
        ends.into_iter().try_fold(AnyBytes::default(), |unless, state| {
            Some(unless.union(self.visit(state).token?.unless))
        })
    }

    /// The default for a first byte that leads to `first`, and the segments to list.
    fn classify(&mut self, first: StateId) -> (Option<Token>, Rests) {
        match self.default_and_exceptions(first) {
            Some((default, exceptions)) => (Some(default), exceptions),
            None => {
                let mut rests = self.texts(first, &|_| true).0;
                rests.retain(|(text, token)| token.is_some() && text.len() < KEY_BYTES);
                (None, rests)
            }
        }
    }

    fn default_and_exceptions(&mut self, first: StateId) -> Option<(Token, Rests)> {
        let mut reached = vec![first];
        for index in 0..=MOST_STATES {
            let Some(&state) = reached.get(index) else { break };
            let visited = self.visit(state);
            if !visited.is_total || index == MOST_STATES {
                return None;
            }
            for &(_, next) in &visited.edges {
                if !reached.contains(&next) {
                    reached.push(next);
                }
            }
        }
        // Long segments have the default, and most of them follow the widest edges.
        let widest = |walk: &mut Self, state| {
            let edges = walk.visit(state).edges.iter();
            edges.max_by_key(|edge| edge.0.count_ones()).map_or(state, |edge| edge.1)
        };
        let deep = (0..KEY_BYTES).fold(first, |state, _| widest(self, state));
        let mut default = self.visit(deep).token?;
        let mut exceptional = Vec::new();
        for &state in &reached {
            match self.visit(state).token.filter(|token| token.code == default.code) {
                Some(token) => default.unless = default.unless.union(token.unless),
                None => exceptional.push(state),
            }
        }
        // Only the states on the way to an exception need to be tried.
        let mut on_the_way = exceptional;
        while let Some(state) = reached.iter().copied().find(|state| {
            let mut edges = self.visit(*state).edges.iter();
            !on_the_way.contains(state) && edges.any(|edge| on_the_way.contains(&edge.1))
        }) {
            on_the_way.push(state);
        }
        let (mut exceptions, is_all) = self.texts(first, &|state| on_the_way.contains(&state));
        exceptions.retain(|(_, token)| token.is_none_or(|token| token.code != default.code));
        is_all.then_some((default, exceptions))
    }

    /// The shortest texts that lead from `first` through `wanted` states, and whether those are all.
    fn texts(&mut self, first: StateId, wanted: &dyn Fn(StateId) -> bool) -> (Rests, bool) {
        let mut tried = Vec::from_iter(wanted(first).then_some((Vec::new(), first)));
        let (mut rests, mut is_all) = (Vec::new(), true);
        while let Some((text, state)) = tried.get(rests.len()).cloned() {
            let visited = self.visit(state);
            // With its first byte, this text is the first that is longer than a key.
            let is_cut = text.len() == KEY_BYTES;
            for &(bytes, next) in visited.edges.iter().filter(|edge| !is_cut && wanted(edge.1)) {
                if tried.len() + bytes.count_ones() as usize > MOST_TRIED {
                    is_all = false;
                } else {
                    tried.extend(members(bytes).map(|byte| ([&text[..], &[byte]].concat(), next)));
                }
            }
            rests.push((text, visited.token.filter(|_| !is_cut)));
        }
        (rests, is_all)
    }
}

/// Adds to `targets` the states that `bytes` lead to. `None` if one of them has no edge.
fn follow(edges: &[(Bytes, StateId)], mut bytes: Bytes, targets: &mut Vec<StateId>) -> Option<()> {
    for &(taken, target) in edges {
        if taken & bytes != 0 && !targets.contains(&target) {
            targets.push(target);
        }
        bytes &= !taken;
    }
    (bytes == 0).then_some(())
}
