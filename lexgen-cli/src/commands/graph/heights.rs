//! Assigns each vertex its vertical coordinate.
//!
//! A chain of vertices without branches forms a *row* and shares one height, which keeps long edges
//! straight. No two rows cross, so "is above" is a partial order on them.

use super::layers::Layers;
use crate::diagram::depth_first_order;

const ROUNDS: usize = 40;
/// How many times in each round overlapping rows are moved apart, each by half of the overlap.
const SEPARATION_PASSES: usize = 6;

#[derive(Default)]
struct Row {
    vertices: Vec<usize>,
    /// The vertices adjacent to its two ends.
    neighbours: Vec<usize>,
    /// The rows directly below it, each with the minimum distance to it.
    below: Vec<(usize, f64)>,
}

impl Layers {
    /// Moves each row towards its neighbours, as far as the other rows allow. On entry, each
    /// vertex's `y` must be its index in its column.
    pub(super) fn assign_heights(&mut self) {
        let rows = self.rows();
        // One more row, above them all, makes the depth-first order a topological one.
        let everything = Vec::from_iter((0..rows.len()).map(|row| (row, 0.0)));
        let below =
            |row: usize| rows.get(row).map_or(&everything, |row| &row.below).iter().map(|it| it.0);
        let downwards =
            depth_first_order(rows.len() + 1, [rows.len()].into_iter(), below).split_off(1);

        self.vertices.iter_mut().for_each(|vertex| vertex.y = 0.0);
        for _ in 0..ROUNDS {
            let preferred_y = |row: &Row| {
                let y = self.vertices[row.vertices[0]].y;
                self.mean_y(&row.neighbours).map_or(y, |pull| (y + 3.0 * pull) / 4.0)
            };
            let mut low: Vec<f64> = rows.iter().map(preferred_y).collect();
            for &upper in downwards.iter().cycle().take(SEPARATION_PASSES * rows.len()) {
                for &(next, gap) in &rows[upper].below {
                    let overlap = (low[upper] + gap - low[next]).max(0.0);
                    (low[upper], low[next]) =
                        (low[upper] - overlap / 2.0, low[next] + overlap / 2.0);
                }
            }
            // Remove the remaining overlaps twice, by pushing rows down and by pushing them up. The
            // mean of the two results has no overlap either, and no bias.
            let mut high = low.clone();
            for (&upper, &lower) in downwards.iter().zip(downwards.iter().rev()) {
                for &(next, gap) in &rows[upper].below {
                    low[next] = low[next].max(low[upper] + gap);
                }
                for &(next, gap) in &rows[lower].below {
                    high[lower] = high[lower].min(high[next] - gap);
                }
            }
            for (index, row) in rows.iter().enumerate() {
                row.vertices
                    .iter()
                    .for_each(|&id| self.vertices[id].y = (low[index] + high[index]) / 2.0);
            }
        }
    }

    fn rows(&self) -> Vec<Row> {
        let mut rows: Vec<Row> = Vec::new();
        let mut row_of = vec![0; self.vertices.len()];
        for column in &self.columns {
            let mut last_joined = -1.0;
            for &id in column {
                row_of[id] = match self.vertices[id].neighbours[0][..] {
                    [left]
                        if self.vertices[left].neighbours[1].len() == 1
                            && self.vertices[left].y > last_joined =>
                    {
                        last_joined = self.vertices[left].y;
                        row_of[left]
                    }
                    _ => {
                        rows.push(Row::default());
                        rows.len() - 1
                    }
                };
                rows[row_of[id]].vertices.push(id);
            }
            for pair in column.windows(2) {
                let gap = self.vertices[pair[0]].extent.below + self.vertices[pair[1]].extent.above;
                rows[row_of[pair[0]]].below.push((row_of[pair[1]], gap));
            }
        }
        for row in &mut rows {
            let (first, last) = (row.vertices[0], row.vertices[row.vertices.len() - 1]);
            row.neighbours =
                [&self.vertices[first].neighbours[0][..], &self.vertices[last].neighbours[1]]
                    .concat();
        }
        rows
    }
}
