//! A compiled grammar as the bytes that the runtime reads. `lexgen-format` defines the records.

use lexgen_format::classes::Interval;
use lexgen_format::predicate::{self, TruthTable};
use lexgen_format::rule::Record;
use lexgen_format::state::{DEAD, Row, Slot};

use super::keyword_image::KeywordImage;
use super::{ClassTable, Fallback, Packed};
use crate::compile::Compiled;
use crate::dfa::Kind;
use crate::ids::{EntryId, StateId};
use crate::look::{holds, is_unicode};
use crate::nfa::Predicate;
use crate::sort::sort_by_key;
use crate::syntax::CharSet;

/// The fields of the runtime's `Tables`, under the same names.
#[allow(missing_docs)]
#[derive(Clone, Debug)]
pub struct Image {
    pub overruns: usize,
    pub low: Vec<u8>,
    pub index: Vec<u8>,
    pub leaves: Vec<u8>,
    pub intervals: Vec<u8>,
    pub rows: Vec<u8>,
    pub slots: Vec<u8>,
    pub rules: Vec<u8>,
    pub keywords: Vec<KeywordImage>,
    pub predicates: Vec<predicate::Predicate>,
    pub word_bounds: Vec<u8>,
    starts: Vec<u16>,
}

impl Image {
    /// The image of `compiled`, whose rules have these `codes`.
    pub fn new(compiled: &Compiled, codes: &[u16]) -> Self {
        let stages = &compiled.stages;
        let order = state_order(compiled);
        let mut numbers = vec![DEAD; order.len()];
        order.iter().enumerate().for_each(|(number, state)| numbers[state.index()] = number as u16);
        let number = |state: Option<StateId>| state.map_or(DEAD, |state| numbers[state.index()]);

        let packed = Packed::new(&stages.dfa, stages.alphabet.class_count());
        let ClassTable { low, index, leaves, intervals } = ClassTable::new(&stages.alphabet);
        let mut image = Self {
            overruns: compiled.overruns.iter().filter(|&&overruns| overruns).count(),
            low: low.iter().flat_map(|class| (class.0 as u16).to_le_bytes()).collect(),
            index: index.iter().flat_map(|start| start.to_le_bytes()).collect(),
            leaves,
            intervals: Vec::new(),
            rows: Vec::new(),
            slots: Vec::new(),
            rules: Vec::new(),
            keywords: compiled.keywords.iter().map(|mode| KeywordImage::new(mode, codes)).collect(),
            predicates: Vec::new(),
            word_bounds: Vec::new(),
            starts: stages.dfa.starts.iter().map(|&start| number(Some(start))).collect(),
        };
        for (first, class) in intervals {
            image.intervals.extend_from_slice(&Interval { first, class: class.0 as u16 }.pack());
        }
        for state in order {
            let row = packed.rows[state.index()];
            let (like, default) = match row.default {
                Fallback::Goto(target) => (0, number(target)),
                Fallback::Like(model) => (Row::LIKE, number(Some(model))),
            };
            let (flags, label) = describe(compiled, state);
            let row = Row::new(row.base, flags | like, default, label);
            image.rows.extend_from_slice(&row.0.to_le_bytes());
        }
        for (&check, &next) in packed.check.iter().zip(&packed.next) {
            image.slots.extend_from_slice(&Slot::new(number(check), number(next)).0.to_le_bytes());
        }
        image.add_rules(compiled, codes);
        image.add_predicates(&stages.nfa.predicates);
        image
    }

    /// The number of the state in which `entry` starts.
    pub fn start(&self, entry: impl Into<EntryId>) -> u16 {
        self.starts[entry.into().index()]
    }

    fn add_rules(&mut self, compiled: &Compiled, codes: &[u16]) {
        for (index, rule) in compiled.patterns.rules.iter().enumerate() {
            let trail = compiled.stages.nfa.trails[index].map(|entry| self.start(entry));
            self.rules.extend_from_slice(&Record::pack(codes[index], rule.rank as u16, trail));
        }
    }

    fn add_predicates(&mut self, predicates: &[Predicate]) {
        for predicate in predicates {
            self.predicates.push(match *predicate {
                Predicate::Look(look) => {
                    predicate::Predicate::Look(TruthTable::new(|before, after| {
                        holds(look, before, after)
                    }))
                }
                Predicate::Follows { entry, .. } => {
                    predicate::Predicate::Follows(self.start(entry))
                }
            });
        }
        if predicates.iter().any(|&it| matches!(it, Predicate::Look(look) if is_unicode(look))) {
            for &(first, last) in CharSet::word().ranges() {
                self.word_bounds.extend_from_slice(&first.to_le_bytes());
                self.word_bounds.extend_from_slice(&(last + 1).to_le_bytes());
            }
        }
    }
}

/// The states in the order of their numbers. Those that overrun come first, so that a set of them is
/// short.
pub(super) fn state_order(compiled: &Compiled) -> Vec<StateId> {
    let mut order: Vec<StateId> = compiled.stages.dfa.ids().collect();
    sort_by_key(&mut order, |state| !compiled.overruns[state.index()]);
    order
}

/// The flags and the label of `state`.
fn describe(compiled: &Compiled, id: StateId) -> (u8, u16) {
    let state = &compiled.stages.dfa[id];
    let flag = |flag: u8, is_set: bool| if is_set { flag } else { 0 };
    let flags = flag(Row::HANDS_OVER, compiled.handovers.at(id).is_some())
        | flag(Row::FINAL, state.edges.is_empty());
    match state.kind {
        Kind::Plain => (flags, 0),
        Kind::Test(predicate) => (flags | Row::TESTS, predicate.0 as u16),
        Kind::Accept(rule) => {
            let opens = compiled.patterns.rules[rule.index()].is_opener();
            let hosts = compiled.keywords.iter().any(|mode| mode.hosts.contains(&rule));
            (flags | Row::ACCEPTS | flag(Row::OPENS, opens) | flag(Row::HOST, hosts), rule.0 as u16)
        }
    }
}
