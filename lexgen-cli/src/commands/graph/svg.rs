//! A layout as SVG.

use std::io::{self, Write};

use super::layout::{FONT_SIZE, Layout, RADIUS, Shape};
use crate::diagram::Role;

const INK: &str = "#24292f";
const LINE: &str = "#57606a";

pub fn write(layout: &Layout, out: &mut impl Write) -> io::Result<()> {
    let (width, height) = (layout.size.0.ceil(), layout.size.1.ceil());
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">
<defs><marker id="head" markerWidth="9" markerHeight="8" refX="8" refY="4" orient="auto" markerUnits="userSpaceOnUse"><path d="M0 0L9 4L0 8z" fill="{LINE}"/></marker></defs>
<rect width="{width}" height="{height}" fill="white"/>
<g fill="none" stroke="{LINE}" stroke-width="1.2">"#
    )?;
    for arrow in &layout.arrows {
        let points: Vec<String> =
            arrow.points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
        let dashes = if arrow.dashed { r#" stroke-dasharray="5 3""# } else { "" };
        writeln!(
            out,
            r#"<path d="M{}C{}" marker-end="url(#head)"{dashes}/>"#,
            points[0],
            points[1..].join(" ")
        )?;
    }
    writeln!(out, "</g>\n<g stroke=\"{INK}\" stroke-width=\"1.2\">")?;
    for shape in &layout.shapes {
        match shape.role {
            Role::Plain => outline(shape, 0.0, "#f6f8fa", out)?,
            Role::Tests => outline(shape, 0.0, "#fff8c5", out)?,
            Role::Accepts => [0.0, 3.5]
                .into_iter()
                .try_for_each(|inset| outline(shape, inset, "#dafbe1", out))?,
        }
    }
    writeln!(
        out,
        r#"</g>
<g font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="{FONT_SIZE}" text-anchor="middle" fill="{INK}">"#
    )?;
    for ((x, y), text) in &layout.texts {
        let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        writeln!(out, r#"<text x="{x:.1}" y="{:.1}">{text}</text>"#, y + 0.35 * FONT_SIZE)?;
    }
    writeln!(out, "</g>\n</svg>")
}

fn outline(shape: &Shape, inset: f64, fill: &str, out: &mut impl Write) -> io::Result<()> {
    let (width, radius) = (shape.width - 2.0 * inset, RADIUS - inset);
    let (x, y, height) = (shape.centre.0 - width / 2.0, shape.centre.1 - radius, 2.0 * radius);
    writeln!(
        out,
        r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height}" rx="{radius}" fill="{fill}"/>"#
    )
}
