//! Assigns a graph's nodes to columns: the first step of Sugiyama's method.
//!
//! Nodes go in the even columns. An edge gets a dummy vertex in each column that it crosses, and
//! one of those holds its label. Later steps keep vertices apart, so nothing can overlap.

use crate::diagram::depth_first_order;

/// The limit on vertices in a picture.
pub const MAX_VERTICES: usize = 50_000;

/// The space that a node, a label or a bend needs.
#[derive(Clone, Copy, Default)]
pub struct Extent {
    pub width: f64,
    /// How far it extends above the height at which its edges attach.
    pub above: f64,
    pub below: f64,
}

/// A node, or a dummy vertex on an edge.
#[derive(Clone, Default)]
pub struct Vertex {
    pub extent: Extent,
    pub column: usize,
    pub y: f64,
    /// The adjacent vertices in the previous column, and in the next.
    pub neighbours: [Vec<usize>; 2],
}

/// The vertices that an edge passes through.
pub struct Route {
    /// From its tail to its head, both included.
    pub vertices: Vec<usize>,
    /// The vertex with its label.
    pub label: usize,
}

pub struct Layers {
    /// First the nodes, in the order given.
    pub vertices: Vec<Vertex>,
    /// The vertices of each column, from the top.
    pub columns: Vec<Vec<usize>>,
    /// For each edge, in the order given.
    pub routes: Vec<Route>,
}

impl Layers {
    /// Each edge is its tail, its head, and the size of its label; there are no self-loops. Returns
    /// `None` if the graph needs more than [`MAX_VERTICES`].
    pub fn new(nodes: &[Extent], edges: &[(usize, usize, Extent)], bend: Extent) -> Option<Self> {
        let (order, ranks) = ranks(nodes.len(), edges);
        let bends: usize =
            edges.iter().map(|&(from, to, _)| 2 * ranks[from].abs_diff(ranks[to]) - 1).sum();
        if nodes.len() + bends > MAX_VERTICES {
            return None;
        }
        let vertex = |extent, column| Vertex { extent, column, ..Vertex::default() };
        let mut vertices: Vec<Vertex> =
            nodes.iter().zip(&ranks).map(|(&extent, rank)| vertex(extent, 2 * rank)).collect();
        let mut routes = Vec::new();
        for &(from, to, label) in edges {
            let (left, right) = if ranks[from] < ranks[to] { (from, to) } else { (to, from) };
            let mut path = vec![left];
            for column in vertices[left].column + 1..vertices[right].column {
                path.push(vertices.len());
                vertices.push(vertex(bend, column));
            }
            path.push(right);
            for pair in path.windows(2) {
                vertices[pair[0]].neighbours[1].push(pair[1]);
                vertices[pair[1]].neighbours[0].push(pair[0]);
            }
            if left == to {
                path.reverse();
            }
            // The label goes next to the tail, where a reader looks for it.
            vertices[path[1]].extent = label;
            routes.push(Route { label: path[1], vertices: path });
        }
        let mut columns = vec![Vec::new(); 2 * ranks.iter().max()? + 1];
        for id in order.into_iter().chain(nodes.len()..vertices.len()) {
            columns[vertices[id].column].push(id);
        }
        Some(Self { vertices, columns, routes })
    }

    /// The mean height of some vertices.
    pub fn mean_y<'a>(&self, ids: impl IntoIterator<Item = &'a usize>) -> Option<f64> {
        let add = |(count, sum), &id: &usize| (count + 1.0, sum + self.vertices[id].y);
        let (count, sum) = ids.into_iter().fold((0.0, 0.0), add);
        (count > 0.0).then(|| sum / count)
    }
}

/// The nodes in depth-first order, and each node's rank: the length of the longest path to it, with
/// every edge directed along that order.
fn ranks(count: usize, edges: &[(usize, usize, Extent)]) -> (Vec<usize>, Vec<usize>) {
    let (mut successors, mut joined) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    for &(from, to, _) in edges {
        successors[from].push(to);
        joined[from].push(to);
        joined[to].push(from);
    }
    // A virtual root above all starts, so that a node that several starts reach comes after each of
    // them.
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
