//! Speeds as an SVG bar chart. It has its own background, to read well on a dark page too.

use crate::ratios::Speeds;

const SERIES: [(&str, &str); 3] =
    [("lexgen", "#d9480f"), ("table", "#4c6ef5"), ("logos", "#868e96")];
const WIDTH: usize = 720;
const LEFT: usize = 210;
const TOP: usize = 48;
const LONGEST_BAR: f64 = 450.0;
const BAR: usize = 14;
const GROUP: usize = SERIES.len() * BAR + 12;

pub fn svg(rows: &[&Speeds]) -> String {
    let speeds = |engine| rows.iter().map(move |row| row.of(engine));
    let fastest =
        SERIES.iter().flat_map(|(engine, _)| speeds(engine)).flatten().fold(0.0, f64::max);
    let height = TOP + rows.len() * GROUP;
    let mut lines = vec![
        format!(r##"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" font-size="12" fill="#212529">"##),
        format!(r##"<rect width="{WIDTH}" height="{height}" rx="6" fill="#fff"/>"##),
        r#"<text x="16" y="27" font-size="14" font-weight="bold">MB/s with next() behind a call, longer is faster</text>"#.to_owned(),
    ];
    for (index, row) in rows.iter().enumerate() {
        let (x, y) = (LEFT - 10, TOP + index * GROUP + 2 * BAR - 3);
        let name = row.name.replace('&', "&amp;").replace('<', "&lt;");
        lines.push(format!(r#"<text x="{x}" y="{y}" text-anchor="end">{name}</text>"#));
    }
    let measured = SERIES.iter().filter(|(engine, _)| speeds(engine).any(|it| it.is_some()));
    for (place, (engine, colour)) in measured.enumerate() {
        let mut bar = |x: usize, y: usize, width: usize, label: &str| {
            let (label_x, label_y, height) = (x + width + 5, y + 10, BAR - 2);
            lines.push(format!(
                r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="{colour}"/><text x="{label_x}" y="{label_y}">{label}</text>"#
            ));
        };
        bar(WIDTH - 80 * (SERIES.len() - place), 16, BAR - 2, engine);
        for (index, speed) in speeds(engine).enumerate() {
            let Some(speed) = speed else { continue };
            let width = (speed / fastest * LONGEST_BAR).round() as usize;
            bar(LEFT, TOP + index * GROUP + place * BAR, width, &format!("{speed:.0}"));
        }
    }
    lines.join("\n") + "\n</svg>\n"
}
