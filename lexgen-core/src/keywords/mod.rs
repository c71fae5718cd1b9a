//! Takes keywords out of the DFA.
//!
//! Where another rule, the *host*, matches every spelling of a literal and ranks below it, the
//! scanner can match the host and then look the text up. The longest match and the extent of
//! errors stay the same, because the host accepts wherever the literal did.
//!
//! Spellings with `ſ` or the Kelvin sign need not be matched by the host. The states at which they
//! part from the ASCII spellings are *detours*: meeting one of the two there, the scanner leaves
//! the token to the runtime's careful path, which compares it with each such keyword.

mod perfect_hash;

pub use perfect_hash::{KEY_BYTES, PerfectHash, key};

use crate::alphabet::Alphabet;
use crate::dfa::{Context, Kind, subset};
use crate::error::Error;
use crate::grammar::Case;
use crate::hash::Map;
use crate::ids::{ClassId, ModeId, RuleId, StateId};
use crate::limits::Limits;
use crate::nfa::thompson;
use crate::sort::sort_by_key;
pub use crate::syntax::Word;
use crate::syntax::{CharSet, FOLDS_TO_ASCII, Patterns};

/// The keywords of one mode.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Keywords {
    /// Sorted by their bytes with `fold` set, under which no two are equal.
    pub words: Vec<(Word, RuleId)>,
    /// `0x20` if any word ignores case, and otherwise 0.
    pub fold: u8,
    /// The rules whose text has to be looked up.
    pub hosts: Vec<RuleId>,
}

/// Removes from each mode of `patterns` the rules that can be looked up, and returns them.
pub(crate) fn extract(patterns: &mut Patterns, limits: Limits) -> Result<Vec<Keywords>, Error> {
    let all = patterns.modes.clone();
    let is_literal = |rule: &RuleId| !patterns.rules[rule.index()].words.is_empty();
    let (literals, others): (Vec<Vec<_>>, _) =
        all.iter().map(|members| members.iter().copied().partition(is_literal)).unzip();
    if literals.iter().all(Vec::is_empty) {
        return Ok(vec![Keywords::default(); all.len()]);
    }
    patterns.modes = others;
    let alphabet = Alphabet::new(patterns)?;
    let nfa = thompson(patterns, &alphabet, limits)?;
    let dfa = subset(&nfa, &alphabet, patterns, limits)?.dfa;
    let walker =
        Walker::new(Context { dfa: &dfa, alphabet: &alphabet, predicates: &nfa.predicates });

    let mut keywords = Vec::new();
    for (mode, mut members) in all.into_iter().enumerate() {
        let found = keywords_of_mode(patterns, &walker, ModeId::new(mode), &literals[mode]);
        let mut taken = vec![false; patterns.rules.len()];
        found.words.iter().for_each(|(_, rule)| taken[rule.index()] = true);
        members.retain(|rule| !taken[rule.index()]);
        patterns.modes[mode] = members;
        keywords.push(found);
    }
    if keywords.iter().any(Keywords::has_wide_spellings) {
        patterns.extra_sets =
            detour_symbols(patterns.utf8).map(|symbol| CharSet::of(&[symbol])).into();
    }
    Ok(keywords)
}

impl Keywords {
    /// Whether some word can be spelt with `ſ` or the Kelvin sign.
    pub fn has_wide_spellings(&self) -> bool {
        self.words.iter().any(|(word, _)| word.case == Case::Ignore)
    }
}

/// The symbols that `ſ` and the Kelvin sign begin with.
pub fn detour_symbols(utf8: bool) -> [u32; 2] {
    FOLDS_TO_ASCII
        .map(|(wide, _)| if utf8 { wide.into() } else { wide.to_string().as_bytes()[0].into() })
}

/// For each state, whether it is a detour.
pub(crate) fn detours(context: Context, keywords: &[Keywords]) -> Vec<bool> {
    let mut detours = vec![false; context.dfa.states.len()];
    let walker = Walker::new(context);
    for (mode, keywords) in keywords.iter().enumerate() {
        for (word, _) in keywords.words.iter().filter(|(word, _)| word.case == Case::Ignore) {
            walker.walk(ModeId::new(mode), word, &mut |state, next| {
                detours[state.index()] |=
                    FOLDS_TO_ASCII.iter().any(|fold| u32::from(fold.1) == next);
            });
        }
    }
    detours
}

fn keywords_of_mode(
    patterns: &Patterns,
    walker: &Walker,
    mode: ModeId,
    literals: &[RuleId],
) -> Keywords {
    let words_of = |rule: &RuleId| &patterns.rules[rule.index()].words;
    let all_words = || literals.iter().flat_map(words_of);
    let fold = if all_words().all(|word| word.case == Case::Exact) { 0 } else { 0x20 };
    let folded = |word: &Word| word.text.iter().map(|byte| byte | fold).collect::<Vec<u8>>();
    let mut uses: Map<Vec<u8>, usize> = Map::default();
    all_words().for_each(|word| *uses.entry(folded(word)).or_default() += 1);
    let longest = all_words().map(|word| word.text.len()).max().unwrap_or(0);
    let open_ended = walker.accepted_beyond(mode, longest);

    let dfa = walker.context.dfa;
    let hosts_of = |rule: &RuleId, word: &Word| {
        let rule_at =
            |state: StateId| dfa[state].kind.accepted().map(|rule| &patterns.rules[rule.index()]);
        let mut passes_opener = false;
        let ends = walker.walk(mode, word, &mut |state, _| {
            passes_opener |= rule_at(state).is_some_and(|rule| rule.nested.is_some());
        })?;
        let host_at = |end: StateId| {
            let (id, host) = (dfa[end].kind.accepted()?, rule_at(end)?);
            let plain = host.nested.is_none() && host.followed_by.is_none();
            (plain && open_ended.contains(&id) && host.rank > patterns.rules[rule.index()].rank)
                .then_some(id)
        };
        let hosts: Option<Vec<RuleId>> = ends.into_iter().map(host_at).collect();
        hosts.filter(|_| !passes_opener && uses[&folded(word)] == 1)
    };

    let mut keywords = Keywords::default();
    for rule in literals {
        let hosts: Option<Vec<_>> =
            words_of(rule).iter().map(|word| hosts_of(rule, word)).collect();
        if let Some(hosts) = hosts {
            keywords.hosts.extend(hosts.concat());
            keywords.words.extend(words_of(rule).iter().map(|word| (word.clone(), *rule)));
            keywords.fold = fold;
        }
    }
    sort_by_key(&mut keywords.hosts, |&it| it);
    keywords.hosts.dedup();
    sort_by_key(&mut keywords.words, |(word, _)| folded(word));
    keywords
}

/// Runs all ASCII spellings of a word through a DFA at once.
struct Walker<'a> {
    context: Context<'a>,
    ascii: Vec<ClassId>,
}

impl<'a> Walker<'a> {
    fn new(context: Context<'a>) -> Self {
        Self { context, ascii: (0..0x80).map(|symbol| context.alphabet.class_of(symbol)).collect() }
    }

    /// The states in which `word` can end, or `None` if it can reach the dead state. `visit` gets
    /// each state on the way, with the symbol that comes next.
    fn walk(
        &self,
        mode: ModeId,
        word: &Word,
        visit: &mut dyn FnMut(StateId, u32),
    ) -> Option<Vec<StateId>> {
        let Context { dfa, alphabet, .. } = self.context;
        let symbols: Vec<u32> = match alphabet.is_utf8() {
            true => String::from_utf8_lossy(&word.text).chars().map(u32::from).collect(),
            false => word.text.iter().map(|&byte| byte.into()).collect(),
        };
        let class_of = |symbol: u32| {
            self.ascii.get(symbol as usize).copied().unwrap_or_else(|| alphabet.class_of(symbol))
        };
        let mut states = vec![dfa.start(mode)];
        for symbol in symbols {
            let has_upper = word.case != Case::Exact && (0x61..=0x7A).contains(&symbol);
            let classes =
                [class_of(symbol), class_of(if has_upper { symbol - 0x20 } else { symbol })];
            let mut next = Vec::new();
            for state in dfa.past_tests(states)? {
                visit(state, symbol);
                for class in classes {
                    let target = dfa[state].next(class)?;
                    if !next.contains(&target) {
                        next.push(target);
                    }
                }
            }
            states = next;
        }
        dfa.past_tests(states)
    }

    /// The rules that win on some text of more than `length` symbols. No list of shorter keywords
    /// can hide such a rule, and it is no catch-all that would draw punctuation into the lookup.
    fn accepted_beyond(&self, mode: ModeId, length: usize) -> Vec<RuleId> {
        let dfa = self.context.dfa;
        let mut layer = vec![dfa.start(mode)];
        for _ in 0..=length.max(4) {
            let (mut next, mut seen) = (Vec::new(), vec![false; dfa.states.len()]);
            while let Some(state) = layer.pop() {
                let is_test = matches!(dfa[state].kind, Kind::Test(_));
                for &(_, target) in &dfa[state].edges {
                    if is_test {
                        layer.push(target);
                    } else if !seen[target.index()] {
                        seen[target.index()] = true;
                        next.push(target);
                    }
                }
            }
            layer = next;
        }
        let mut rules: Vec<RuleId> = dfa
            .reachable(&layer, &|_| true)
            .into_iter()
            .filter_map(|state| dfa[state].kind.accepted())
            .collect();
        sort_by_key(&mut rules, |&it| it);
        rules.dedup();
        rules
    }
}
