//! A DFA whose states are built as they are met, in a cache of bounded size.
//!
//! A state carries its own threads, so it stays usable when the cache is emptied under it.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::automaton::Automaton;
use super::rules::Rules;
use crate::dfa::{Kind, YES};
use crate::hash::Map;
use crate::ids::{ClassId, EntryId, PredicateId};
use crate::nfa::{Closure, Threads};

const UNKNOWN: u32 = u32::MAX;
const DEAD: u32 = u32::MAX - 1;
/// What a state costs beside its threads and its row.
const OVERHEAD: usize = 192;

/// One state of the subset construction.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Subset {
    pub(super) kind: Kind,
    /// The closure or, in a test state, the kernel.
    threads: Threads,
    /// The answers that led to a test state.
    known: Vec<(PredicateId, bool)>,
}

impl Subset {
    pub(super) fn start(entry: EntryId, rules: &Rules, closure: &mut Closure) -> Option<Self> {
        Self::close(Threads::at(rules.nfa.starts[entry.index()]), Vec::new(), rules, closure)
    }

    pub(super) fn next(
        &self,
        label: ClassId,
        rules: &Rules,
        closure: &mut Closure,
    ) -> Option<Self> {
        if let Kind::Test(predicate) = self.kind {
            let known = [&self.known[..], &[(predicate, label == YES)]].concat();
            Self::close(self.threads.clone(), known, rules, closure)
        } else {
            Self::close(
                self.threads.moved(label, &rules.nfa, &rules.alphabet),
                Vec::new(),
                rules,
                closure,
            )
        }
    }

    fn close(
        kernel: Threads,
        known: Vec<(PredicateId, bool)>,
        rules: &Rules,
        closure: &mut Closure,
    ) -> Option<Self> {
        match closure.epsilon_closure(&rules.nfa, &kernel, &known) {
            Ok(threads) if threads.is_empty() => None,
            Ok(threads) => {
                let kind = rules
                    .nfa
                    .accepted(&threads)
                    .first()
                    .map_or(Kind::Plain, |&rule| Kind::Accept(rule));
                Some(Self { kind, threads, known: Vec::new() })
            }
            Err(predicate) => Some(Self { kind: Kind::Test(predicate), threads: kernel, known }),
        }
    }
}

/// A subset, and where it was in the cache when it was last looked up.
#[derive(Clone, Debug)]
pub struct Cached {
    subset: Arc<Subset>,
    index: u32,
}

impl PartialEq for Cached {
    fn eq(&self, other: &Self) -> bool {
        self.subset == other.subset
    }
}

impl Eq for Cached {}

impl Hash for Cached {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.subset.hash(state);
    }
}

/// The cache.
#[derive(Debug)]
pub struct LazyDfa {
    rules: Arc<Rules>,
    closure: Closure,
    capacity: usize,
    size: usize,
    subsets: Vec<Arc<Subset>>,
    indices: Map<Arc<Subset>, u32>,
    /// A row of targets for each subset.
    edges: Vec<u32>,
    starts: Vec<u32>,
}

impl LazyDfa {
    /// An empty cache that holds about `capacity` bytes.
    pub fn new(rules: Arc<Rules>, capacity: usize) -> Self {
        Self {
            closure: Closure::new(&rules.nfa),
            // Indices have to stay below the two marks.
            capacity: capacity.min(u32::MAX as usize),
            size: 0,
            subsets: Vec::new(),
            indices: Map::default(),
            edges: Vec::new(),
            starts: vec![UNKNOWN; rules.nfa.starts.len()],
            rules,
        }
    }

    /// About how many bytes the cache holds.
    pub fn size(&self) -> usize {
        self.size
    }

    fn row_length(&self) -> usize {
        self.rules.alphabet.class_count().max(YES.index() + 1)
    }

    fn intern(&mut self, subset: Arc<Subset>) -> u32 {
        let row_length = self.row_length();
        *self.indices.entry(subset).or_insert_with_key(|subset| {
            self.size += OVERHEAD + 4 * (subset.threads.0.capacity() + row_length);
            self.edges.resize(self.edges.len() + row_length, UNKNOWN);
            self.subsets.push(subset.clone());
            self.subsets.len() as u32 - 1
        })
    }

    fn make_room(&mut self) {
        if self.size > self.capacity {
            self.size = 0;
            self.subsets.clear();
            self.indices.clear();
            self.edges.clear();
            self.starts.fill(UNKNOWN);
        }
    }

    fn get(&self, index: u32) -> Option<Cached> {
        self.subsets.get(index as usize).map(|subset| Cached { subset: subset.clone(), index })
    }
}

impl Automaton for LazyDfa {
    type State = Cached;

    fn start(&mut self, entry: EntryId) -> Option<Cached> {
        if self.starts[entry.index()] == UNKNOWN {
            let start = Subset::start(entry, &self.rules, &mut self.closure);
            self.starts[entry.index()] = start.map_or(DEAD, |start| self.intern(Arc::new(start)));
        }
        self.get(self.starts[entry.index()])
    }

    fn kind(&self, state: &Cached) -> Kind {
        state.subset.kind
    }

    fn next(&mut self, state: &Cached, label: ClassId) -> Option<Cached> {
        self.make_room();
        let from = match self.subsets.get(state.index as usize) {
            Some(held) if Arc::ptr_eq(held, &state.subset) => state.index,
            _ => self.intern(state.subset.clone()),
        };
        let edge = from as usize * self.row_length() + label.index();
        if self.edges[edge] == UNKNOWN {
            let next = state.subset.next(label, &self.rules, &mut self.closure);
            self.edges[edge] = next.map_or(DEAD, |next| self.intern(Arc::new(next)));
        }
        self.get(self.edges[edge])
    }
}
