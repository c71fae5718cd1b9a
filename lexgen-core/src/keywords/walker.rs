//! Runs a keyword through the DFA of the other rules, to see which of them matches it.

use crate::dfa::{Context, Kind};
use crate::grammar::Case;
use crate::ids::{ClassId, ModeId, RuleId, StateId};
use crate::sort::sort_by_key;
use crate::syntax::Word;

/// Runs all ASCII spellings of a word through a DFA at once.
pub(super) struct Walker<'a> {
    pub(super) context: Context<'a>,
    ascii: Vec<ClassId>,
}

impl<'a> Walker<'a> {
    pub(super) fn new(context: Context<'a>) -> Self {
        Self { context, ascii: (0..0x80).map(|symbol| context.alphabet.class_of(symbol)).collect() }
    }

    /// The states in which `word` can end, or `None` if it can reach the dead state. `visit` gets
    /// each state on the way, with the symbol that comes next.
    pub(super) fn walk(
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
    pub(super) fn accepted_beyond(&self, mode: ModeId, length: usize) -> Vec<RuleId> {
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
