//! The manual's pages about these examples quote them word for word.

use std::fs;
use std::path::Path;

/// Each page, and the files that it quotes.
const PAGES: [(&str, &[&str]); 5] = [
    ("chumsky.md", &["examples/chumsky_json.rs"]),
    ("error-report.md", &["examples/error_report.rs"]),
    (
        "lalrpop.md",
        &["examples/lalrpop_calculator/main.rs", "examples/lalrpop_calculator/grammar.lalrpop"],
    ),
    ("rowan.md", &["examples/rowan_tree.rs"]),
    ("winnow.md", &["examples/winnow_settings.rs"]),
];

fn read(path: &str) -> String {
    let text = fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).expect(path);
    text.lines().flat_map(|line| [line.trim(), "\n"]).collect()
}

#[test]
fn every_excerpt_stands_in_its_example() {
    for (page, files) in PAGES {
        let example: String = files.iter().map(|file| read(file)).collect();
        let text = read(&format!("../../docs/ecosystem/{page}"));
        let blocks =
            text.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'));
        let excerpts: Vec<_> =
            blocks.filter(|(tag, _)| tag.starts_with("rust") || *tag == "lalrpop").collect();
        assert!(!excerpts.is_empty(), "{page} quotes nothing");
        for part in excerpts.iter().flat_map(|(_, code)| code.split("// ...\n")) {
            assert!(example.contains(part), "{page} has code that {files:?} has not:\n{part}");
        }
    }
}

#[test]
fn every_page_is_checked() {
    let folder =
        fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/ecosystem")).unwrap();
    for name in folder.map(|entry| entry.unwrap().file_name()) {
        assert!(PAGES.iter().any(|(page, _)| name == *page), "add {name:?} to `PAGES`");
    }
}
