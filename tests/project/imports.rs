//! Imports run one way, so that a crate can be read from the bottom up.
//!
//! The rule is about siblings: of two modules in one folder, each taken with all that is inside it,
//! only one may depend on the other, directly or through more siblings. A module and its own
//! children are one unit, and may use each other.

use std::collections::BTreeMap;

use crate::modules::Crate;

/// The runtime's folders. Each may use only those before it.
const LAYERS: [&str; 5] = ["scanner", "position", "stream", "list", "generated"];

/// For each pair of siblings of which the first uses the second, one import that shows it.
type Graph = BTreeMap<(String, String), String>;

fn sibling_graph(sources: &Crate) -> Graph {
    let mut graph = Graph::new();
    for (user, used) in sources.uses() {
        if let Some(fork) = user.iter().zip(used).position(|(a, b)| a != b) {
            let import = format!("{} uses {}", user.join("::"), used.join("::"));
            graph.insert((user[..=fork].join("::"), used[..=fork].join("::")), import);
        }
    }
    graph
}

/// The imports on a cycle or between two, which are left when all loose ends are cut off.
fn cycles(mut graph: Graph) -> Vec<String> {
    loop {
        let (users, used): (Vec<_>, Vec<_>) = graph.keys().cloned().unzip();
        graph.retain(|(from, to), _| used.contains(from) && users.contains(to));
        if graph.len() == users.len() {
            return graph.into_values().collect();
        }
    }
}

/// The runtime without the imports of `lexer`. The `Lexer` trait returns scanners and streams, which
/// are generic over it, so that one cycle is part of the public API.
fn runtime_graph() -> Graph {
    let mut graph = sibling_graph(&Crate::read("src"));
    graph.retain(|(user, _), _| user != "lexer");
    graph
}

#[test]
fn no_published_crate_has_a_cycle() {
    let mut found = cycles(runtime_graph());
    for name in ["attrs", "cli", "core", "derive", "engine", "format"] {
        let graph = sibling_graph(&Crate::read(&format!("lexgen-{name}/src")));
        found.extend(cycles(graph).iter().map(|import| format!("lexgen-{name}: {import}")));
    }
    assert!(found.is_empty(), "cycles of imports:\n{}", found.join("\n"));
}

#[test]
fn the_runtime_is_layered() {
    let layer = |name: &str| LAYERS.iter().position(|layer| *layer == name);
    for ((user, used), import) in &runtime_graph() {
        if !user.contains("::") && used != "lexer" {
            assert!(layer(used).is_some() && layer(used) < layer(user), "{import}: see `LAYERS`");
        }
    }
}

#[test]
fn a_cycle_is_found_through_re_exports_and_paths() {
    let sources = [
        ("lib", "pub use a::A;"),
        ("a/mod", "pub use inner::A;"),
        ("a/inner", "pub struct A(crate::b::B);"),
        ("b", "use super::{c::C}; pub struct B(C); #[cfg(test)] mod tests { use crate::d::D; }"),
        ("c", "pub struct C; mod inline { use super::super::A; }"),
        ("d", "pub struct D(crate::A);"),
    ];
    let sources = Crate::new(sources.map(|(path, text)| (path.into(), text.into())));
    assert_eq!(cycles(sibling_graph(&sources)), ["a::inner uses b", "b uses c", "c uses a::inner"]);
}
