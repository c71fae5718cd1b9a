//! The alphabet of the automata: classes of symbols that no pattern tells apart.
//!
//! Every set in a pattern is a union of classes. All work is on intervals, never on characters.

use crate::error::{Error, Place};
use crate::hash::Map;
use crate::ids::{ClassId, SetId};
use crate::limits;
use crate::look::{Side, is_unicode, side_of};
use crate::syntax::{CharSet, Expr, Patterns};

/// A partition of all characters, or of all bytes. Classes are numbered by their least symbol.
#[derive(Clone, Debug)]
pub struct Alphabet {
    utf8: bool,
    /// The first symbol of each interval, and its class.
    intervals: Vec<(u32, ClassId)>,
    ranges: Vec<Vec<(u32, u32)>>,
    set_ids: Map<CharSet, SetId>,
    set_classes: Vec<Vec<ClassId>>,
    word_aware: bool,
}

impl Alphabet {
    /// The coarsest alphabet for the rules that are in some mode.
    pub fn new(patterns: &Patterns) -> Result<Self, Error> {
        let (sets, set_ids, word_aware) = distinct_sets(patterns);
        let end = if patterns.utf8 { 0x11_0000 } else { 0x100 };
        let mut starts = vec![0];
        for set in &sets {
            starts.extend(set.ranges().iter().flat_map(|&(low, high)| [low, high + 1]));
        }
        starts.sort_unstable();
        starts.dedup();
        starts.retain(|&start| start < end);

        let covered = covered_by_each(&sets, &starts)?;

        // Each set splits every class into the part inside it and the part outside.
        let mut labels = vec![0; starts.len()];
        let mut moved_to = vec![0];
        for intervals in &covered {
            let first_new = moved_to.len();
            for &interval in intervals {
                let label = labels[interval];
                if moved_to[label] < first_new {
                    moved_to[label] = moved_to.len();
                    moved_to.push(0);
                }
                labels[interval] = moved_to[label];
            }
        }

        let mut class_of_label = vec![None; moved_to.len()];
        let mut ranges: Vec<Vec<(u32, u32)>> = Vec::new();
        let mut intervals = Vec::with_capacity(starts.len());
        for (interval, &start) in starts.iter().enumerate() {
            let class = *class_of_label[labels[interval]].get_or_insert_with(|| {
                ranges.push(Vec::new());
                ClassId::new(ranges.len() - 1)
            });
            ranges[class.index()].push((start, starts.get(interval + 1).unwrap_or(&end) - 1));
            intervals.push((start, class));
        }
        if ranges.len() > limits::CLASSES {
            let limit = limits::CLASSES;
            let message =
                format!("the rules tell apart more than the limit of {limit} kinds of character");
            return Err(Error::new(Place::Grammar, message));
        }

        // A class is in a set exactly when its first interval is.
        let is_first = |&(start, class): &(u32, ClassId)| ranges[class.index()][0].0 == start;
        let classes_in = |covered: &Vec<usize>| {
            covered.iter().map(|&i| intervals[i]).filter(is_first).map(|(_, class)| class).collect()
        };
        let set_classes = covered.iter().map(classes_in).collect();
        Ok(Self { utf8: patterns.utf8, intervals, ranges, set_ids, set_classes, word_aware })
    }

    /// Whether symbols are characters. Otherwise they are bytes.
    pub fn is_utf8(&self) -> bool {
        self.utf8
    }

    /// The number of classes.
    pub fn class_count(&self) -> usize {
        self.ranges.len()
    }

    /// Every class.
    pub fn classes(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.class_count()).map(ClassId::new)
    }

    /// The first symbol of each interval, in order, and its class.
    pub fn intervals(&self) -> &[(u32, ClassId)] {
        &self.intervals
    }

    /// The class of `symbol`.
    pub fn class_of(&self, symbol: u32) -> ClassId {
        self.intervals[self.intervals.partition_point(|interval| interval.0 <= symbol) - 1].1
    }

    /// The symbols of `class`, as sorted inclusive ranges.
    pub fn ranges(&self, class: ClassId) -> &[(u32, u32)] {
        &self.ranges[class.index()]
    }

    /// The symbols of all of `classes`.
    pub fn union(&self, classes: impl IntoIterator<Item = ClassId>) -> CharSet {
        CharSet::new(classes.into_iter().flat_map(|class| self.ranges(class)).copied().collect())
    }

    /// The id of a set that occurs in one of the patterns.
    pub fn set_id(&self, set: &CharSet) -> SetId {
        self.set_ids[set]
    }

    /// The classes that make up `set`, in order.
    pub fn classes_of(&self, set: SetId) -> &[ClassId] {
        &self.set_classes[set.index()]
    }

    /// A symbol of `class` that is easy to read, if it has one.
    pub fn example(&self, class: ClassId) -> u32 {
        let ranges = self.ranges(class);
        let first_in = |(from, to): (u8, u8)| {
            let (from, to) = (u32::from(from), u32::from(to));
            ranges
                .iter()
                .find(|range| range.1 >= from && range.0 <= to)
                .map(|range| range.0.max(from))
        };
        let readable = [(b'a', b'z'), (b'0', b'9'), (b'A', b'Z'), (b'!', b'~'), (b' ', b' ')];
        readable.into_iter().find_map(first_in).unwrap_or(ranges[0].0)
    }

    /// How the grammar's assertions see `class`, or `None` where a byte alone does not tell.
    pub fn side(&self, class: ClassId) -> Option<Side> {
        let ranges = self.ranges(class);
        if !self.utf8 && self.word_aware && ranges[ranges.len() - 1].1 >= 0x80 {
            return None;
        }
        char::from_u32(ranges[0].0).map(side_of)
    }
}

/// The sets in `patterns` and those that its assertions depend on, with their ids, and whether
/// any assertion is about Unicode words.
fn distinct_sets(patterns: &Patterns) -> (Vec<CharSet>, Map<CharSet, SetId>, bool) {
    let mut sets = Vec::new();
    let mut ids = Map::default();
    let mut add = |set: &CharSet| {
        if !ids.contains_key(set) {
            ids.insert(set.clone(), SetId::new(sets.len()));
            sets.push(set.clone());
        }
    };
    let mut looks = Vec::new();
    for rule in patterns.used() {
        for part in patterns.rules[rule.index()].parts() {
            part.walk(&mut |expr| match expr {
                Expr::Set(set) => add(set),
                Expr::Look(look) => looks.push(*look),
                _ => {}
            });
        }
    }
    patterns.extra_sets.iter().for_each(&mut add);
    let word_aware = looks.iter().any(|&look| is_unicode(look));
    if !looks.is_empty() {
        add(&CharSet::of(&[b'\n'.into()]));
        add(&CharSet::of(&[b'\r'.into()]));
        add(&CharSet::new(vec![(0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A)]));
    }
    match (word_aware, patterns.utf8) {
        (true, true) => add(CharSet::word()),
        (true, false) => add(&CharSet::new(vec![(0x80, 0xFF)])),
        (false, _) => {}
    }
    (sets, ids, word_aware)
}

fn covered_by_each(sets: &[CharSet], starts: &[u32]) -> Result<Vec<Vec<usize>>, Error> {
    let mut left = limits::SET_INTERVALS;
    let covered = sets.iter().map(|set| {
        let covered = covered_by(set, starts);
        left = left.checked_sub(covered.len())?;
        Some(covered)
    });
    covered.collect::<Option<_>>().ok_or_else(|| {
        let (count, limit) = (sets.len(), limits::SET_INTERVALS);
        let message = format!(
            "the rules' {count} different classes cut each other into more than the limit of {limit} pieces"
        );
        Error::new(Place::Grammar, message)
    })
}

/// The intervals that make up `set`, in order.
fn covered_by(set: &CharSet, starts: &[u32]) -> Vec<usize> {
    let mut covered = Vec::new();
    let mut interval = starts.partition_point(|&start| start < set.ranges()[0].0);
    for &(low, high) in set.ranges() {
        while interval < starts.len() && starts[interval] <= high {
            if starts[interval] >= low {
                covered.push(interval);
            }
            interval += 1;
        }
    }
    covered
}
