//! The stages that the derive itself runs: NFA, subset construction, Hopcroft's minimisation and
//! packed tables.

use std::io;

use lexgen_core::compile::Stages;
use lexgen_core::dfa::{Dfa, Kind, Split, hopcroft_traced};
use lexgen_core::ids::StateId;
use lexgen_core::tables::{Fallback, Packed};

use super::report::{Report, live_states, set};
use crate::diagram::{Node, Role, answers, nfa_numbers};
use crate::table::counted;

/// The largest DFA whose splits are listed. Each names all the states of its block, so the list can
/// be quadratic in size.
const MAX_TRACED: usize = 2_000;

impl Report<'_> {
    pub(super) fn automata(&mut self) -> io::Result<()> {
        let (Stages { nfa, subsets, dfa, .. }, shown) = (&self.pattern.stages, self.shown);
        self.section(&format!("Thompson's NFA: {}", counted(nfa.states.len(), "state")))?;
        let nodes = self.labels.nfa().nodes;
        let rows = nodes
            .iter()
            .enumerate()
            .map(|(number, node)| [state(number, node), edges(node, shown)]);
        self.table(["state", "edges"], rows)?;

        self.section(&format!(
            "DFA from subsets: {}",
            counted(live_states(&subsets.dfa), "state")
        ))?;
        let numbers = nfa_numbers(nfa);
        self.dfa(&subsets.dfa, "NFA states", &|state| {
            let mut members =
                Vec::from_iter(subsets.threads[state].states().map(|it| numbers[it.index()]));
            members.sort_unstable();
            set(members, shown)
        })?;

        self.splits(&subsets.dfa)?;

        self.section(&format!("Minimal DFA: {}", counted(live_states(dfa), "state")))?;
        let blocks = blocks(&subsets.dfa, dfa);
        self.dfa(dfa, "DFA states", &|state| set(blocks[state].iter().copied(), shown))?;
        self.tables()
    }

    /// Prints a DFA's transitions. The column `title` shows the `members` of each state.
    pub(super) fn dfa(
        &mut self,
        dfa: &Dfa,
        title: &str,
        members: &dyn Fn(usize) -> String,
    ) -> io::Result<()> {
        let (nodes, shown) = (self.labels.dfa(dfa).nodes, self.shown);
        let row = |(number, node)| [state(number, node), members(number), edges(node, shown)];
        self.table(["state", title, "edges"], nodes.iter().enumerate().map(row))
    }

    fn splits(&mut self, dfa: &Dfa) -> io::Result<()> {
        if dfa.states.len() > MAX_TRACED {
            self.section("Hopcroft's minimisation")?;
            return self.line(&format!("(its splits are listed for up to {MAX_TRACED} states)"));
        }
        let (splits, shown) = (hopcroft_traced(dfa).1, self.shown);
        self.section(&format!("Hopcroft's minimisation: {}", counted(splits.len(), "split")))?;
        let first = members_of(&dfa.blocks_by_kind());
        let first: Vec<String> = first.into_iter().map(|block| set(block, shown)).collect();
        self.line(&format!("first partition: {}", first.join(" ")))?;
        let states = |states: &[StateId]| set(states.iter().map(|state| state.index()), shown);
        let label = |split: &Split| match dfa[split.inside[0]].kind {
            Kind::Test(_) => answers(&[split.class]),
            _ => self.labels.classes(&[split.class]),
        };
        let labels: Vec<String> = splits.iter().map(label).collect();
        let row = |(split, label): (&Split, String)| {
            [states(&split.splitter), label, states(&split.inside), states(&split.outside)]
        };
        match splits.is_empty() {
            true => Ok(()),
            false => self.table(
                ["splitter", "on", "these go into it", "these do not"],
                splits.iter().zip(labels).map(row),
            ),
        }
    }

    fn tables(&mut self) -> io::Result<()> {
        let Stages { alphabet, dfa, .. } = &self.pattern.stages;
        let packed = Packed::new(dfa, alphabet.class_count());
        self.section(&format!("Packed tables: {}", counted(packed.size_in_bytes(), "byte")))?;
        let classes = alphabet
            .classes()
            .map(|class| [class.index().to_string(), self.labels.classes(&[class])]);
        self.table(["class", "symbols"], Vec::from_iter(classes).into_iter())?;

        let number = |state: Option<StateId>, none: &str| {
            state.map_or(none.to_owned(), |it| it.index().to_string())
        };
        let rows = packed.rows.iter().enumerate().map(|(state, row)| {
            let default = match row.default {
                Fallback::Goto(target) => format!("go to {}", number(target, "dead")),
                Fallback::Like(model) => format!("as in state {}", model.index()),
            };
            [state.to_string(), row.base.to_string(), default]
        });
        self.table(["state", "base", "default"], rows)?;
        let slots =
            packed.next.iter().zip(&packed.check).enumerate().map(|(slot, (&next, &check))| {
                [
                    slot.to_string(),
                    number(next, if check.is_some() { "dead" } else { "-" }),
                    number(check, "-"),
                ]
            });
        self.table(["slot", "next", "check"], slots)
    }
}

fn state(number: usize, node: &Node) -> String {
    match node.role {
        Role::Plain => number.to_string(),
        Role::Accepts => format!("{number} accepts"),
        Role::Tests => format!("{number} asks {}", node.caption),
    }
}

fn edges(node: &Node, shown: usize) -> String {
    let edges = node.edges.iter().take(shown).map(|edge| format!("{} → {}", edge.label, edge.to));
    let more = (node.edges.len() > shown).then(|| "…".to_owned());
    edges.chain(more).collect::<Vec<_>>().join("   ")
}

/// For each state of `minimal`, the states of `dfa` that were merged into it.
fn blocks(dfa: &Dfa, minimal: &Dfa) -> Vec<Vec<usize>> {
    let mut block_of = vec![minimal.starts[0].index(); dfa.states.len()];
    for state in dfa.reachable(&dfa.starts, &|_| true) {
        let twin = &minimal.states[block_of[state.index()]];
        for (edge, twin_edge) in dfa[state].edges.iter().zip(&twin.edges) {
            block_of[edge.1.index()] = twin_edge.1.index();
        }
    }
    members_of(&block_of)
}

fn members_of(block_of: &[usize]) -> Vec<Vec<usize>> {
    let mut blocks = vec![Vec::new(); block_of.iter().max().map_or(0, |last| last + 1)];
    block_of.iter().enumerate().for_each(|(state, &block)| blocks[block].push(state));
    blocks
}
