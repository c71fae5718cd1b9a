//! Gives each spot its height.
//!
//! Spots that only lead on to one another form a *row* and share a height, which keeps long edges
//! straight. No two rows cross, so "is above" orders them.

use super::layers::Layers;
use crate::diagram::depth_first_order;

const ROUNDS: usize = 40;
/// How often in a round two rows that overlap each give way by half.
const SHOVES: usize = 6;

#[derive(Default)]
struct Row {
    spots: Vec<usize>,
    /// The spots beside its two ends.
    neighbours: Vec<usize>,
    /// The rows next below it, each with the least distance to it.
    below: Vec<(usize, f64)>,
}

impl Layers {
    /// Moves each row towards its neighbours, as far as the others allow. The height of each spot
    /// has to be its place in its column.
    pub(super) fn spread(&mut self) {
        let rows = self.rows();
        // One more row, above them all, makes the depth-first order a topological one.
        let everything = Vec::from_iter((0..rows.len()).map(|row| (row, 0.0)));
        let below =
            |row: usize| rows.get(row).map_or(&everything, |row| &row.below).iter().map(|it| it.0);
        let downwards =
            depth_first_order(rows.len() + 1, [rows.len()].into_iter(), below).split_off(1);

        self.spots.iter_mut().for_each(|spot| spot.y = 0.0);
        for _ in 0..ROUNDS {
            let wish = |row: &Row| {
                let y = self.spots[row.spots[0]].y;
                self.mean_y(&row.neighbours).map_or(y, |pull| (y + 3.0 * pull) / 4.0)
            };
            let mut low: Vec<f64> = rows.iter().map(wish).collect();
            for &upper in downwards.iter().cycle().take(SHOVES * rows.len()) {
                for &(next, gap) in &rows[upper].below {
                    let overlap = (low[upper] + gap - low[next]).max(0.0);
                    (low[upper], low[next]) =
                        (low[upper] - overlap / 2.0, low[next] + overlap / 2.0);
                }
            }
            // Pushing down ends the overlaps that are left, and so does pushing up. So does their mean.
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
                row.spots
                    .iter()
                    .for_each(|&id| self.spots[id].y = (low[index] + high[index]) / 2.0);
            }
        }
    }

    fn rows(&self) -> Vec<Row> {
        let mut rows: Vec<Row> = Vec::new();
        let mut row_of = vec![0; self.spots.len()];
        for column in &self.columns {
            let mut last_joined = -1.0;
            for &id in column {
                row_of[id] = match self.spots[id].neighbours[0][..] {
                    [left]
                        if self.spots[left].neighbours[1].len() == 1
                            && self.spots[left].y > last_joined =>
                    {
                        last_joined = self.spots[left].y;
                        row_of[left]
                    }
                    _ => {
                        rows.push(Row::default());
                        rows.len() - 1
                    }
                };
                rows[row_of[id]].spots.push(id);
            }
            for pair in column.windows(2) {
                let gap = self.spots[pair[0]].room.below + self.spots[pair[1]].room.above;
                rows[row_of[pair[0]]].below.push((row_of[pair[1]], gap));
            }
        }
        for row in &mut rows {
            let (first, last) = (row.spots[0], row.spots[row.spots.len() - 1]);
            row.neighbours =
                [&self.spots[first].neighbours[0][..], &self.spots[last].neighbours[1]].concat();
        }
        rows
    }
}
