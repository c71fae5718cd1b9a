//! Takes keywords out of the DFA.
//!
//! Where another rule, the *host*, matches every spelling of a literal and ranks below it, the
//! scanner can match the host and then look the text up. The longest match and the extent of
//! errors stay the same, because the host accepts wherever the literal did.

mod folding;
mod perfect_hash;
mod walker;

pub use folding::Handovers;
pub(crate) use folding::folding_symbols;
use lexgen_format::keyword::CASE_BIT;
pub use lexgen_format::keyword::KEY_BYTES;
pub use perfect_hash::PerfectHash;

use self::walker::Walker;
use crate::alphabet::Alphabet;
use crate::dfa::{Context, subset};
use crate::error::Error;
use crate::grammar::Case;
use crate::hash::Map;
use crate::ids::{ModeId, RuleId, StateId};
use crate::limits::Limits;
use crate::nfa::thompson;
use crate::sort::sort_by_key;
use crate::syntax::Patterns;
pub use crate::syntax::Word;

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
    patterns.extra_sets = folding::sets_to_keep_apart(&keywords, patterns.utf8);
    Ok(keywords)
}

fn keywords_of_mode(
    patterns: &Patterns,
    walker: &Walker,
    mode: ModeId,
    literals: &[RuleId],
) -> Keywords {
    let words_of = |rule: &RuleId| &patterns.rules[rule.index()].words;
    let all_words = || literals.iter().flat_map(words_of);
    let fold = if all_words().all(|word| word.case == Case::Exact) { 0 } else { CASE_BIT };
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
            passes_opener |= rule_at(state).is_some_and(|rule| rule.is_opener());
        })?;
        let host_at = |end: StateId| {
            let (id, host) = (dfa[end].kind.accepted()?, rule_at(end)?);
            let plain = !host.is_opener() && host.followed_by.is_none();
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
