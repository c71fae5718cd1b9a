//! The fewest priorities that give each tie to the rule that has to win it.
//!
//! A win is an edge from winner to loser. It has length 0 if lexgen's order already gives it, and
//! otherwise 1: the least difference between the two priorities. Two rules can both stay at 0 unless a
//! path of positive length joins them. That is a partial order, so the largest set of rules that
//! can stay at 0 is its largest antichain, which König's theorem reads off a maximum matching.

/// That the rule `winner` has to beat `loser`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Win {
    pub winner: usize,
    pub loser: usize,
    /// Whether the winner would lose at an equal priority.
    pub needs_priority: bool,
}

/// A priority for each rule. `order` has all the rules, each winner before its losers.
pub fn fewest(order: &[usize], wins: &[Win]) -> Vec<i64> {
    let mut losers = vec![Vec::new(); order.len()];
    wins.iter().for_each(|win| losers[win.winner].push((win.loser, i64::from(win.needs_priority))));
    let below: Vec<Vec<usize>> =
        (0..order.len()).map(|rule| strictly_below(rule, &losers)).collect();
    let stays = largest_antichain(&below);

    // A rule rises by its longest path to one that stays, and the others sink as little as they can.
    let mut rise: Vec<Option<i64>> = stays.iter().map(|&stays| stays.then_some(0)).collect();
    for &rule in order.iter().rev() {
        let paths = losers[rule].iter().map(|&(loser, length)| Some(rise[loser]? + length));
        rise[rule] = rise[rule].max(paths.max().flatten());
    }
    let mut priorities: Vec<i64> = rise.into_iter().map(|rise| rise.unwrap_or(0)).collect();
    for &rule in order {
        for &(loser, length) in &losers[rule] {
            priorities[loser] = priorities[loser].min(priorities[rule] - length);
        }
    }
    priorities
}

/// The rules to which a path of positive length leads from `rule`.
fn strictly_below(rule: usize, losers: &[Vec<(usize, i64)>]) -> Vec<usize> {
    let mut seen = std::collections::BTreeSet::new();
    let mut pending = vec![(rule, false)];
    while let Some((rule, positive)) = pending.pop() {
        let steps = losers[rule].iter().map(|&(loser, length)| (loser, positive || length > 0));
        pending.extend(steps.filter(|&step| seen.insert(step)));
    }
    seen.into_iter().filter(|step| step.1).map(|step| step.0).collect()
}

/// Of the largest antichains the lowest, so that priorities are positive where they can be.
fn largest_antichain(below: &[Vec<usize>]) -> Vec<bool> {
    let mut matching = Matching { below, above: vec![None; below.len()], seen: Vec::new() };
    matching.seen.resize(below.len(), false);
    let mut unmatched = Vec::new();
    for rule in 0..below.len() {
        if matching.augment(rule) {
            matching.seen.fill(false);
        } else {
            unmatched.push(rule);
        }
    }
    let mut reached = vec![false; below.len()];
    for &rule in &unmatched {
        matching.augment(rule);
        reached[rule] = true;
    }
    let Matching { above, seen, .. } = matching;
    for upper in above.iter().zip(&seen).filter_map(|(upper, &seen)| upper.filter(|_| seen)) {
        reached[upper] = true;
    }
    reached.into_iter().zip(seen).map(|(as_upper, as_lower)| as_upper && !as_lower).collect()
}

/// Pairs of a rule and one below it, with no rule twice on the same side.
struct Matching<'a> {
    below: &'a [Vec<usize>],
    above: Vec<Option<usize>>,
    /// The lower rules that alternating paths have reached since the matching last grew.
    seen: Vec<bool>,
}

impl Matching<'_> {
    fn augment(&mut self, upper: usize) -> bool {
        for &lower in &self.below[upper] {
            if !std::mem::replace(&mut self.seen[lower], true)
                && self.above[lower].is_none_or(|rival| self.augment(rival))
            {
                self.above[lower] = Some(upper);
                return true;
            }
        }
        false
    }
}

#[cfg(test)]
mod tests {
    use super::{Win, fewest};

    fn honours(wins: &[Win], priorities: &[i64]) -> bool {
        wins.iter().all(|win| {
            priorities[win.winner] >= priorities[win.loser] + i64::from(win.needs_priority)
        })
    }

    fn written(priorities: &[i64]) -> usize {
        priorities.iter().filter(|&&priority| priority != 0).count()
    }

    #[test]
    fn one_rule_sinks_where_several_would_have_to_rise() {
        let reversed = |winner, loser| Win { winner, loser, needs_priority: true };
        assert_eq!(fewest(&[0, 1], &[reversed(0, 1)]), [1, 0]);
        assert_eq!(fewest(&[0, 1, 2], &[reversed(0, 2), reversed(1, 2)]), [0, 0, -1]);
    }

    #[test]
    fn no_assignment_has_fewer_for_any_four_rules() {
        let pairs = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)];
        let digit = |number: i64, base: i64, place: usize| number / base.pow(place as u32) % base;
        let assignments = Vec::from_iter(
            (0..7 * 7 * 7 * 7).map(|number| [0, 1, 2, 3].map(|rule| digit(number, 7, rule) - 3)),
        );
        for graph in 0..3i64.pow(6) {
            let win = |(place, (winner, loser))| {
                let kind = digit(graph, 3, place);
                (kind > 0).then_some(Win { winner, loser, needs_priority: kind == 2 })
            };
            let wins = Vec::from_iter(pairs.into_iter().enumerate().filter_map(win));
            let found = fewest(&[0, 1, 2, 3], &wins);
            let valid = assignments.iter().filter(|priorities| honours(&wins, &priorities[..]));
            assert!(honours(&wins, &found), "{wins:?}");
            assert_eq!(Some(written(&found)), valid.map(|it| written(it)).min(), "{wins:?}");
        }
    }
}
