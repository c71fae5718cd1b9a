//! A diagram in the languages of Graphviz and Mermaid.

use std::io::{self, Write};

use crate::diagram::{Diagram, Node, Role};

pub fn dot(diagram: &Diagram, out: &mut impl Write) -> io::Result<()> {
    // Graphviz reads entities such as `&lt;` in any label.
    let quoted = |text: &str| {
        format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;"))
    };
    writeln!(out, "digraph {{\n  rankdir=LR")?;
    writeln!(out, "  node [shape=circle, fontname=monospace]\n  edge [fontname=monospace]")?;
    for (entry, (label, start)) in diagram.starts.iter().enumerate() {
        writeln!(
            out,
            "  start{entry} [shape=plain, label={}]\n  start{entry} -> {start}",
            quoted(label)
        )?;
    }
    for (number, node) in diagram.nodes.iter().enumerate() {
        let label = quoted(&node.title(number));
        match node.role {
            Role::Plain => writeln!(out, "  {number}")?,
            Role::Accepts if node.caption.is_empty() => {
                writeln!(out, "  {number} [shape=doublecircle]")?
            }
            Role::Accepts => {
                writeln!(out, "  {number} [shape=ellipse, peripheries=2, label={label}]")?
            }
            Role::Tests => writeln!(out, "  {number} [shape=diamond, label={label}]")?,
        }
        for edge in &node.edges {
            let style = if edge.is_epsilon { ", style=dashed" } else { "" };
            writeln!(out, "  {number} -> {} [label={}{style}]", edge.to, quoted(&edge.label))?;
        }
    }
    writeln!(out, "}}")
}

pub fn mermaid(diagram: &Diagram, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "flowchart LR")?;
    for (entry, (label, start)) in diagram.starts.iter().enumerate() {
        let label = mermaid_text(if label.is_empty() { "start" } else { label });
        writeln!(
            out,
            "  start{entry}[{label}] --> s{start}\n  style start{entry} fill:none,stroke:none"
        )?;
    }
    for (number, node) in diagram.nodes.iter().enumerate() {
        let (open, close) = match node.role {
            Role::Plain => ("((", "))"),
            Role::Accepts => ("(((", ")))"),
            Role::Tests => ("{", "}"),
        };
        writeln!(out, "  s{number}{open}{}{close}", mermaid_text(&node.title(number)))?;
        for edge in &node.edges {
            let arrow = if edge.is_epsilon { "-.->" } else { "-->" };
            writeln!(out, "  s{number} {arrow}|{}| s{}", mermaid_text(&edge.label), edge.to)?;
        }
    }
    Ok(())
}

/// A label is read as Markdown with HTML in it, so most punctuation has to be written by number.
fn mermaid_text(text: &str) -> String {
    let escaped = text.char_indices().map(|(at, c)| match c {
        '[' | ']' | '^' | ',' | '?' | '{' | '}' => c.to_string(),
        '-' if at > 0 => c.to_string(),
        _ if c.is_ascii_punctuation() => format!("#{};", u32::from(c)),
        _ => c.to_string(),
    });
    format!("\"{}\"", escaped.collect::<String>())
}

impl Node {
    /// What is written inside the node.
    pub(super) fn title(&self, number: usize) -> String {
        if self.caption.is_empty() {
            number.to_string()
        } else {
            format!("{number} {}", self.caption)
        }
    }
}
