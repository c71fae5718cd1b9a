//! Puts a graph's nodes in columns and spreads them out, after Sugiyama's method.
//!
//! Nodes stand in the even columns. An edge has a *spot* in each column that it crosses, and one of
//! those holds its label, so that nothing can overlap.

use crate::diagram::depth_first_order;

/// The most spots in a picture.
pub const MOST_SPOTS: usize = 50_000;

/// Room that a node, a label or a bend takes.
#[derive(Clone, Copy, Default)]
pub struct Room {
    pub width: f64,
    /// How far it reaches above the line of its edges.
    pub above: f64,
    pub below: f64,
}

/// A place in a column.
#[derive(Clone, Default)]
pub struct Spot {
    pub room: Room,
    pub column: usize,
    pub y: f64,
    /// The spots that it is joined to in the column before, and in the one after.
    pub neighbours: [Vec<usize>; 2],
}

/// An edge's way.
pub struct Route {
    /// From its tail to its head, both included.
    pub spots: Vec<usize>,
    /// The spot with its label.
    pub label: usize,
}

pub struct Layers {
    /// First the nodes, in the order given.
    pub spots: Vec<Spot>,
    /// The spots of each column, from the top.
    pub columns: Vec<Vec<usize>>,
    /// For each edge, in the order given.
    pub routes: Vec<Route>,
}

impl Layers {
    /// An edge is its tail, another node that is its head, and its label.
    pub fn new(nodes: &[Room], edges: &[(usize, usize, Room)], bend: Room) -> Option<Self> {
        let (order, ranks) = ranks(nodes.len(), edges);
        let bends: usize =
            edges.iter().map(|&(from, to, _)| 2 * ranks[from].abs_diff(ranks[to]) - 1).sum();
        if nodes.len() + bends > MOST_SPOTS {
            return None;
        }
        let spot = |room, column| Spot { room, column, ..Spot::default() };
        let mut spots: Vec<Spot> =
            nodes.iter().zip(&ranks).map(|(&room, rank)| spot(room, 2 * rank)).collect();
        let mut routes = Vec::new();
        for &(from, to, label) in edges {
            let (left, right) = if ranks[from] < ranks[to] { (from, to) } else { (to, from) };
            let mut way = vec![left];
            for column in spots[left].column + 1..spots[right].column {
                way.push(spots.len());
                spots.push(spot(bend, column));
            }
            way.push(right);
            for pair in way.windows(2) {
                spots[pair[0]].neighbours[1].push(pair[1]);
                spots[pair[1]].neighbours[0].push(pair[0]);
            }
            if left == to {
                way.reverse();
            }
            // Beside its tail, a label is where the eye looks for it.
            spots[way[1]].room = label;
            routes.push(Route { label: way[1], spots: way });
        }
        let mut columns = vec![Vec::new(); 2 * ranks.iter().max()? + 1];
        for id in order.into_iter().chain(nodes.len()..spots.len()) {
            columns[spots[id].column].push(id);
        }
        Some(Self { spots, columns, routes })
    }

    /// The mean height of some spots.
    pub fn mean_y<'a>(&self, ids: impl IntoIterator<Item = &'a usize>) -> Option<f64> {
        let add = |(count, sum), &id: &usize| (count + 1.0, sum + self.spots[id].y);
        let (count, sum) = ids.into_iter().fold((0.0, 0.0), add);
        (count > 0.0).then(|| sum / count)
    }
}

/// The nodes in depth-first order, and for each the length of the longest way to it in that order.
fn ranks(count: usize, edges: &[(usize, usize, Room)]) -> (Vec<usize>, Vec<usize>) {
    let (mut successors, mut joined) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    for &(from, to, _) in edges {
        successors[from].push(to);
        joined[from].push(to);
        joined[to].push(from);
    }
    // One root above all, so that what several starts share comes after each of them.
    let roots = (0..count).filter(|&node| joined[node].len() == successors[node].len());
    successors.push(roots.collect());
    let mut order =
        depth_first_order(count + 1, (0..=count).rev(), |node| successors[node].iter().copied());
    order.remove(0);
    let mut ranks = vec![None; count];
    for &node in &order {
        let before = joined[node].iter().filter_map(|&other| ranks[other]).max();
        ranks[node] = Some(before.map_or(0, |rank: usize| rank + 1));
    }
    (order, ranks.into_iter().flatten().collect())
}
