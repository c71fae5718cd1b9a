//! Thompson's construction, from each pattern's end to its start so that no edge needs patching.

use super::{Nfa, NfaState, Predicate, Trail};
use crate::alphabet::Alphabet;
use crate::error::Error;
use crate::hash::Map;
use crate::ids::{EntryId, NfaId, PredicateId, RuleId, SetId};
use crate::limits::{self, Limits};
use crate::syntax::{Closer, Expr, ParsedRule, Patterns};

/// The NFA of the rules that are in some mode.
pub fn thompson(patterns: &Patterns, alphabet: &Alphabet, limits: Limits) -> Result<Nfa, Error> {
    let count = patterns.rules.len();
    let commits = Vec::from_iter(patterns.rules.iter().map(|rule| rule.commits));
    let nfa = Nfa {
        states: vec![NfaState::Split(Vec::new()); patterns.modes.len()],
        owners: vec![None; patterns.modes.len()],
        starts: (0..patterns.modes.len()).map(NfaId::new).collect(),
        predicates: Vec::new(),
        trails: vec![Trail::None; count],
        precedence: patterns.rules.iter().map(ParsedRule::precedence).collect(),
        openers: vec![None; count],
        commits: if commits.contains(&true) { commits } else { Vec::new() },
    };
    let mut builder = Builder {
        nfa,
        alphabet,
        limits,
        owner: RuleId(0),
        edges: 0,
        steps: Map::default(),
        predicates: Map::default(),
        followers: Map::default(),
    };
    let mut starts = vec![NfaId(0); count];
    for id in patterns.used() {
        builder.owner = id;
        starts[id.index()] =
            builder.rule(&patterns.rules[id.index()]).map_err(|TooLarge(limit)| {
                let name = &patterns.rules[builder.largest_rule(count).index()].name;
                let message = format!("{name} is too large: the NFA is past the limit of {limit}");
                Error::at_rule(builder.largest_rule(count), message)
            })?;
    }
    for (mode, members) in patterns.modes.iter().enumerate() {
        let members = members.iter().map(|rule| starts[rule.index()]).collect();
        builder.nfa.states[mode] = NfaState::Split(members);
    }
    Ok(builder.nfa)
}

/// Names the limit that was passed.
struct TooLarge(String);

type Built = Result<NfaId, TooLarge>;

struct Builder<'a> {
    nfa: Nfa,
    alphabet: &'a Alphabet,
    limits: Limits,
    owner: RuleId,
    /// Counted apart from the states, since a branch that is empty or shared adds none.
    edges: usize,
    /// Equal steps are shared in a byte automaton, where UTF-8 makes many equal suffixes.
    steps: Map<(SetId, NfaId), NfaId>,
    predicates: Map<Predicate, PredicateId>,
    followers: Map<&'a Expr, PredicateId>,
}

impl<'a> Builder<'a> {
    /// A lazy body stays ordered up to the end of its look-ahead. So a match ends the less
    /// preferred ones only once its look-ahead has held, and until then the body goes on growing.
    fn rule(&mut self, rule: &'a ParsedRule) -> Built {
        let accept = self.add(NfaState::Accept(self.owner))?;
        if let Some(Closer::Until(_)) = rule.closer {
            let alone = self.entry(|builder, end| builder.head(rule, None, end))?;
            self.nfa.openers[self.owner.index()] = Some(alone);
        }
        let Some(tail) = &rule.followed_by else { return self.head(rule, None, accept) };
        self.nfa.trails[self.owner.index()] = self.trail(rule, tail)?;
        if !rule.body.is_lazy() {
            let tail = self.pattern(tail, accept)?;
            return self.head(rule, None, tail);
        }
        let tail = if tail.is_lazy() {
            let cut = self.add(NfaState::Cut(accept))?;
            self.expr(tail, cut)?
        } else {
            let start = self.expr(tail, accept)?;
            self.add(NfaState::LookAhead(start))?
        };
        let start = self.body(rule, tail)?;
        self.add(NfaState::Ordered(start))
    }

    /// The token itself, which may end only where `wanted` follows. If it is lazy, its order of
    /// preference ends at `next`.
    fn head(&mut self, rule: &'a ParsedRule, wanted: Option<&'a Expr>, mut next: NfaId) -> Built {
        if !rule.body.is_lazy() {
            return self.body(rule, next);
        }
        next = self.add(NfaState::Cut(next))?;
        if let Some(wanted) = wanted {
            let predicate = self.follows(wanted)?;
            next = self.add(NfaState::Test(predicate, true, next))?;
        }
        let start = self.body(rule, next)?;
        self.add(NfaState::Ordered(start))
    }

    /// The rule's own pattern, and then the test for its `not_followed_by`.
    fn body(&mut self, rule: &'a ParsedRule, mut next: NfaId) -> Built {
        if let Some(unwanted) = &rule.not_followed_by {
            let predicate = self.follows(unwanted)?;
            next = self.add(NfaState::Test(predicate, false, next))?;
        }
        self.expr(&rule.body, next)
    }

    fn trail(&mut self, rule: &'a ParsedRule, tail: &'a Expr) -> Result<Trail, TooLarge> {
        let utf8 = self.alphabet.is_utf8();
        Ok(if let Some(bytes) = tail.length(utf8).fixed() {
            if bytes == 0 { Trail::None } else { Trail::DropBytes(bytes) }
        } else if let Some(bytes) = rule.body.length(utf8).fixed() {
            Trail::KeepBytes(bytes)
        } else if let Some(chars) = tail.length(false).fixed() {
            Trail::DropChars(chars)
        } else {
            // The search takes the last end of the head. A lazy head has to ask for its tail, so
            // that its last end is the one that it prefers.
            let head = self.entry(|builder, end| builder.head(rule, Some(tail), end))?;
            let tail = self.entry(|builder, end| builder.pattern(tail, end))?;
            Trail::Search { head, tail }
        })
    }

    fn follows(&mut self, expr: &'a Expr) -> Result<PredicateId, TooLarge> {
        if let Some(&known) = self.followers.get(expr) {
            return Ok(known);
        }
        let entry = self.entry(|builder, end| builder.expr(expr, end))?;
        // Only a `followed_by` can be unbounded, and it is asked about text that has been matched.
        let reach = expr.length(self.alphabet.is_utf8()).max.unwrap_or(0);
        let predicate = self.predicate(Predicate::Follows { entry, reach })?;
        self.followers.insert(expr, predicate);
        Ok(predicate)
    }

    fn predicate(&mut self, predicate: Predicate) -> Result<PredicateId, TooLarge> {
        if self.nfa.predicates.len() >= limits::PREDICATES {
            return Err(TooLarge(format!("{} distinct look-aheads", limits::PREDICATES)));
        }
        Ok(*self.predicates.entry(predicate).or_insert_with(|| {
            self.nfa.predicates.push(predicate);
            PredicateId::new(self.nfa.predicates.len() - 1)
        }))
    }

    /// A helper automaton with a start of its own.
    fn entry(
        &mut self,
        build: impl FnOnce(&mut Self, NfaId) -> Built,
    ) -> Result<EntryId, TooLarge> {
        let end = self.add(NfaState::Accept(self.owner))?;
        let start = build(self, end)?;
        self.nfa.starts.push(start);
        Ok(EntryId::new(self.nfa.starts.len() - 1))
    }

    fn pattern(&mut self, expr: &Expr, next: NfaId) -> Built {
        if !expr.is_lazy() {
            return self.expr(expr, next);
        }
        let cut = self.add(NfaState::Cut(next))?;
        let start = self.expr(expr, cut)?;
        self.add(NfaState::Ordered(start))
    }

    fn expr(&mut self, expr: &Expr, next: NfaId) -> Built {
        self.edges += 1;
        if self.edges / 4 > self.limits.nfa_states {
            return Err(TooLarge(format!("{} edges", 4 * self.limits.nfa_states)));
        }
        match expr {
            Expr::Fail => self.add(NfaState::Split(Vec::new())),
            Expr::Empty => Ok(next),
            Expr::Set(set) => self.step(self.alphabet.set_id(set), next),
            Expr::Look(look) => {
                let predicate = self.predicate(Predicate::Look(*look))?;
                self.add(NfaState::Test(predicate, true, next))
            }
            Expr::Concat(parts) => {
                parts.iter().rev().try_fold(next, |next, part| self.expr(part, next))
            }
            Expr::Alt(branches) => {
                let starts = branches.iter().map(|branch| self.expr(branch, next));
                let starts = starts.collect::<Result<_, _>>()?;
                self.add(NfaState::Split(starts))
            }
            Expr::Repeat { body, min, max, greedy } => self.repeat(body, *min, *max, *greedy, next),
        }
    }

    fn repeat(
        &mut self,
        body: &Expr,
        min: u32,
        max: Option<u32>,
        greedy: bool,
        exit: NfaId,
    ) -> Built {
        let choice =
            |again| NfaState::Split(if greedy { vec![again, exit] } else { vec![exit, again] });
        let mut start = exit;
        let mut copies = min;
        if let Some(max) = max {
            // Optional copies nest, so that each closure holds two states and not all the rest.
            for _ in min..max {
                let again = self.expr(body, start)?;
                start = self.add(choice(again))?;
            }
        } else {
            let turn = self.add(NfaState::Split(Vec::new()))?;
            let again = self.expr(body, turn)?;
            self.nfa.states[turn.index()] = choice(again);
            start = match min {
                // Built as `(body+)?`, an empty turn ranks where the `regex` crate ranks it.
                0 if body.is_nullable() => self.add(choice(again))?,
                0 => turn,
                _ => again,
            };
            copies = min.saturating_sub(1);
        }
        (0..copies).try_fold(start, |next, _| self.expr(body, next))
    }

    fn step(&mut self, set: SetId, next: NfaId) -> Built {
        if self.alphabet.is_utf8() {
            return self.add(NfaState::Step(set, next));
        }
        if let Some(&shared) = self.steps.get(&(set, next)) {
            return Ok(shared);
        }
        let step = self.add(NfaState::Step(set, next))?;
        self.steps.insert((set, next), step);
        Ok(step)
    }

    fn add(&mut self, state: NfaState) -> Built {
        if self.nfa.states.len() >= self.limits.nfa_states {
            return Err(TooLarge(format!("{} states", self.limits.nfa_states)));
        }
        self.nfa.states.push(state);
        self.nfa.owners.push(Some(self.owner));
        Ok(NfaId::new(self.nfa.states.len() - 1))
    }

    fn largest_rule(&self, count: usize) -> RuleId {
        let mut sizes = vec![0usize; count];
        self.nfa.owners.iter().flatten().for_each(|owner| sizes[owner.index()] += 1);
        (0..count).max_by_key(|&rule| sizes[rule]).map_or(self.owner, RuleId::new)
    }
}
