//! Orders each column so that few edges cross, by the barycentre heuristic.

use super::layers::Layers;

const SWEEPS: usize = 6;
/// The heuristic depends on the initial order, so it restarts from shuffled orders until it has
/// placed about this many vertices. A small graph gets many tries, and a large one gets one.
const EFFORT: usize = 10_000;
const MAX_TRIES: usize = 60;

impl Layers {
    /// Sorts each column by the mean position of each vertex's neighbours, sweeping left and right,
    /// and keeps the order with the fewest crossings.
    pub(super) fn reduce_crossings(&mut self) {
        let mut best = (usize::MAX, Vec::new());
        let count = self.columns.len();
        for attempt in 0..(EFFORT / self.vertices.len()).clamp(1, MAX_TRIES) {
            for column in 0..count {
                self.sort(column, |_, id| scrambled(id, attempt));
            }
            for side in (0..SWEEPS).map(|sweep| sweep % 2) {
                for column in (0..count).map(|it| if side == 0 { it } else { count - 1 - it }) {
                    self.sort(column, |layers, id| {
                        let vertex = &layers.vertices[id];
                        (1024.0 * layers.mean_y(&vertex.neighbours[side]).unwrap_or(vertex.y))
                            as u64
                    });
                }
                let crossings = self.columns.iter().map(|it| self.crossings_after(it)).sum();
                if crossings < best.0 {
                    best = (crossings, self.columns.clone());
                }
            }
        }
        self.columns = best.1;
        (0..count).for_each(|column| self.sort(column, |_, _| 0));
    }

    /// Sorts a column stably, and sets each vertex's `y` to its index in the column.
    fn sort(&mut self, column: usize, key: impl Fn(&Self, usize) -> u64) {
        let mut ids = std::mem::take(&mut self.columns[column]);
        ids.sort_by_cached_key(|&id| key(self, id));
        ids.iter().enumerate().for_each(|(place, &id)| self.vertices[id].y = place as f64);
        self.columns[column] = ids;
    }

    fn crossings_after(&self, column: &[usize]) -> usize {
        let (mut ends, mut crossings) = (Vec::new(), 0);
        for &id in column {
            let own = self.vertices[id].neighbours[1].iter().map(|&next| self.vertices[next].y);
            let place = |ends: &[f64], y| ends.partition_point(|&end| end <= y);
            crossings += own.clone().map(|y| ends.len() - place(&ends, y)).sum::<usize>();
            own.for_each(|y| ends.insert(place(&ends, y), y));
        }
        crossings
    }
}

/// A key that shuffles differently for each attempt, and not at all for the first.
fn scrambled(id: usize, attempt: usize) -> u64 {
    let mixed = (((id + 1) * attempt) as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (mixed ^ mixed >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9)
}
