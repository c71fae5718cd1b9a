//! Turns a diagram into positioned shapes, curves and labels, ready to be written as SVG.

use unicode_width::UnicodeWidthStr;

use super::layers::{Extent, Layers, Route};
use crate::diagram::{Diagram, Edge, Role};

pub const FONT_SIZE: f64 = 14.0;
/// Half the height of a node.
pub const RADIUS: f64 = 18.0;
/// The width of a character of a monospaced font, with a little to spare.
const CHARACTER: f64 = 0.62 * FONT_SIZE;
/// How far a loop rises above its node.
const LOOP: f64 = 22.0;
/// The distance from an edge up to the middle of its label.
const RISE: f64 = 10.0;
const MARGIN: f64 = 8.0;
/// How many points of a curve are tested for collisions.
const STEPS: usize = 32;

pub type Point = (f64, f64);

#[derive(Default)]
pub struct Layout {
    pub size: Point,
    pub shapes: Vec<Shape>,
    pub arrows: Vec<Arrow>,
    /// Each text, with its centre.
    pub texts: Vec<(Point, String)>,
}

/// A state's outline: a circle, stretched to `width`.
pub struct Shape {
    pub centre: Point,
    pub width: f64,
    pub role: Role,
}

pub struct Arrow {
    /// A start, and then two control points and an end for each cubic curve.
    pub points: Vec<Point>,
    pub dashed: bool,
}

/// A state or, if it has no role, the label of a start arrow.
struct Figure {
    role: Option<Role>,
    title: String,
    width: f64,
    /// The label of its self-loop, and whether that is an ε-edge.
    self_loop: Option<(String, bool)>,
}

impl Layout {
    /// `None` if the picture would be too large.
    pub fn new(diagram: &Diagram) -> Option<Self> {
        let (figures, edges) = figures(diagram);
        let extents: Vec<Extent> = figures.iter().map(Figure::extent).collect();
        let extent =
            |label: &str| Extent { width: text_width(label), above: 2.0 * RISE + 2.0, below: 6.0 };
        let links: Vec<_> =
            edges.iter().map(|(from, edge)| (*from, edge.to, extent(&edge.label))).collect();
        let mut layers =
            Layers::new(&extents, &links, Extent { width: 0.0, above: 6.0, below: 6.0 })?;
        layers.reduce_crossings();
        layers.assign_heights();

        let top = layers
            .vertices
            .iter()
            .map(|vertex| vertex.y - vertex.extent.above)
            .fold(f64::MAX, f64::min);
        let bottom =
            layers.vertices.iter().map(|vertex| vertex.y + vertex.extent.below).fold(top, f64::max);
        let columns = columns(&layers);
        let size = (columns.last()?.1 + MARGIN, bottom - top + 2.0 * MARGIN);
        let geometry = Geometry { layers, columns, figures, top: top - MARGIN };

        let mut layout = Self { size, ..Self::default() };
        for (id, figure) in geometry.figures.iter().enumerate() {
            layout.add_figure(figure, geometry.centre(id));
        }
        for ((_, edge), route) in edges.into_iter().zip(&geometry.layers.routes) {
            let (x, y) = geometry.centre(route.label);
            layout.texts.push(((x, y - RISE), edge.label));
            layout.arrows.push(Arrow { points: geometry.curve(route), dashed: edge.is_epsilon });
        }
        layout.texts.retain(|text| !text.1.is_empty());
        Some(layout)
    }

    fn add_figure(&mut self, figure: &Figure, (x, y): Point) {
        self.shapes.extend(figure.role.map(|role| Shape {
            centre: (x, y),
            width: figure.width,
            role,
        }));
        self.texts.push(((x, y), figure.title.clone()));
        if let Some((label, dashed)) = &figure.self_loop {
            // A cubic curve gets three quarters of the way to its control points.
            let (rim, pull) = (y - RADIUS + 1.0, y - RADIUS - LOOP / 0.75);
            let points = vec![(x - 7.0, rim), (x - 22.0, pull), (x + 22.0, pull), (x + 7.0, rim)];
            self.arrows.push(Arrow { points, dashed: *dashed });
            self.texts.push(((x, y - RADIUS - LOOP - RISE), label.clone()));
        }
    }
}

impl Figure {
    fn extent(&self) -> Extent {
        let (width, rise) = self
            .self_loop
            .as_ref()
            .map_or((0.0, 0.0), |self_loop| (text_width(&self_loop.0), LOOP + 2.0 * RISE));
        Extent { width: self.width.max(width), above: RADIUS + rise + 5.0, below: RADIUS + 5.0 }
    }
}

/// The figures of the states and then of the starts, and each edge that is not a self-loop, with
/// its tail.
fn figures(diagram: &Diagram) -> (Vec<Figure>, Vec<(usize, Edge)>) {
    let (mut figures, mut edges) = (Vec::new(), Vec::new());
    for (number, node) in diagram.nodes.iter().enumerate() {
        let (self_loops, others): (Vec<_>, Vec<_>) =
            node.edges.iter().partition(|edge| edge.to == number);
        edges.extend(others.into_iter().map(|edge| (number, edge.clone())));
        let title = node.title(number);
        let width = if title.len() <= 2 { 2.0 * RADIUS } else { text_width(&title) + RADIUS };
        let self_loop = self_loops.first().map(|edge| (edge.label.clone(), edge.is_epsilon));
        figures.push(Figure { role: Some(node.role), title, width, self_loop });
    }
    for (title, start) in &diagram.starts {
        edges.push((figures.len(), Edge { to: *start, label: String::new(), is_epsilon: false }));
        figures.push(Figure {
            role: None,
            title: title.clone(),
            width: text_width(title),
            self_loop: None,
        });
    }
    (figures, edges)
}

/// The left and right of each column. Steep edges get a wider gap, to keep clear of what they pass.
fn columns(layers: &Layers) -> Vec<(f64, f64)> {
    let mut left = MARGIN;
    let bounds = |column: &Vec<usize>| {
        let vertices = || column.iter().map(|&id| &layers.vertices[id]);
        let width = vertices().map(|vertex| vertex.extent.width).fold(0.0, f64::max);
        let climbs = vertices().flat_map(|vertex| {
            vertex.neighbours[1].iter().map(|&next| (layers.vertices[next].y - vertex.y).abs())
        });
        let bounds = (left, left + width);
        left += width + (14.0 + 0.4 * climbs.fold(0.0, f64::max)).min(240.0);
        bounds
    };
    layers.columns.iter().map(bounds).collect()
}

fn text_width(text: &str) -> f64 {
    CHARACTER * text.width() as f64
}

/// The point of a cubic curve at `t`, which goes from 0 to 1.
fn on_curve(points: [Point; 4], t: f64) -> Point {
    let s = 1.0 - t;
    let weighted = points.into_iter().zip([s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t]);
    weighted.fold((0.0, 0.0), |sum, ((x, y), weight)| (sum.0 + weight * x, sum.1 + weight * y))
}

struct Geometry {
    layers: Layers,
    columns: Vec<(f64, f64)>,
    figures: Vec<Figure>,
    top: f64,
}

impl Geometry {
    fn centre(&self, id: usize) -> Point {
        let vertex = &self.layers.vertices[id];
        let (left, right) = self.columns[vertex.column];
        ((left + right) / 2.0, vertex.y - self.top)
    }

    /// An edge is horizontal in each column that it crosses, and bends only between columns.
    fn curve(&self, route: &Route) -> Vec<Point> {
        let [tail, between @ .., head] = &route.vertices[..] else { return Vec::new() };
        let forwards = self.centre(*tail).0 < self.centre(*head).0;
        let mut level = Vec::new();
        for &id in between {
            let ((left, right), y) =
                (self.columns[self.layers.vertices[id].column], self.centre(id).1);
            level.extend(if forwards { [(left, y), (right, y)] } else { [(right, y), (left, y)] });
        }
        level.splice(..0, self.detour(*tail, level[0]));
        level.extend(self.detour(*head, level[level.len() - 1]));
        let mut points = self.departure(*tail, level[0]).to_vec();
        for pair in level.windows(2) {
            let middle = (pair[0].0 + pair[1].0) / 2.0;
            points.extend([pair[0], (middle, pair[0].1), (middle, pair[1].1)]);
        }
        points.extend(level.last());
        points.extend(self.departure(*head, level[level.len() - 1]).into_iter().rev());
        points
    }

    /// The point at which an edge must leave the column of figure `id`, if the direct curve to `to`
    /// would cross a wider figure.
    fn detour(&self, id: usize, to: Point) -> Option<Point> {
        let (column, (x, y)) = (self.layers.vertices[id].column, self.centre(id));
        let [a, b, c] = self.departure(id, to);
        let mut path = (1..STEPS).map(|step| on_curve([a, b, c, to], step as f64 / STEPS as f64));
        let (members, extent) =
            (&self.layers.columns[column], |it: usize| self.layers.vertices[it].extent);
        let is_taken = |at: Point| {
            let passed = members.partition_point(|&it| self.centre(it).1 + extent(it).below < at.1);
            members.get(passed).is_some_and(|&other| {
                let Extent { width, above, .. } = extent(other);
                other != id && self.centre(other).1 - above < at.1 && (at.0 - x).abs() < width / 2.0
            })
        };
        let ((left, right), climb) = (self.columns[column], to.1 - y);
        // It stays beside its own figure, and the steeper of two edges stays outside.
        let beside = y + RADIUS * climb / (climb.abs() + RADIUS);
        path.any(is_taken).then_some((if to.0 < x { left } else { right }, beside))
    }

    /// A point on a figure's outline, and the control points of a curve from there that arrives
    /// horizontally at `to`.
    fn departure(&self, id: usize, to: Point) -> [Point; 3] {
        let (Figure { role, width, .. }, (x, y)) = (&self.figures[id], self.centre(id));
        let radius = if role.is_some() { RADIUS } else { 2.0 };
        let side = (to.0 - x).signum();
        let cap = x + side * (width / 2.0 - radius).max(0.0);
        let angle = (to.1 - y).atan2((to.0 - cap).abs()).clamp(-1.0, 1.0);
        let outwards =
            |distance: f64| (cap + side * distance * angle.cos(), y + distance * angle.sin());
        let rim = outwards(radius);
        let reach = (to.0 - rim.0).abs() / 2.0;
        [rim, outwards(radius + reach), (to.0 - side * reach, to.1)]
    }
}
