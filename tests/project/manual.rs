//! Every page of the manual is published and listed, and every link leads somewhere.

use std::path::Path;

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use crate::{files, read, root};

/// The pages' paths from `docs/`, without the table of contents.
fn pages() -> Vec<String> {
    let docs = root().join("docs");
    let name = |path: &Path| path.strip_prefix(&docs).unwrap().to_str().unwrap().replace('\\', "/");
    files("docs/**/*.md").iter().map(|path| name(path)).filter(|it| it != "README.md").collect()
}

fn links(markdown: &str) -> Vec<String> {
    let target = |event| match event {
        Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => Some(dest_url),
        _ => None,
    };
    Parser::new_ext(markdown, Options::ENABLE_TABLES).filter_map(target).map(String::from).collect()
}

/// The fragments that lead to the headings.
fn anchors(markdown: &str) -> Vec<String> {
    let (mut anchors, mut title) = (Vec::new(), String::new());
    for event in Parser::new(markdown) {
        match event {
            Event::Start(Tag::Heading { .. }) => title.clear(),
            Event::Text(text) | Event::Code(text) => title += &text,
            Event::End(TagEnd::Heading(_)) => {
                title.retain(|c| c.is_alphanumeric() || " -_".contains(c));
                anchors.push(title.to_lowercase().replace(' ', "-"));
            }
            _ => {}
        }
    }
    anchors
}

#[test]
fn every_page_is_a_module() {
    let modules = read(&root().join("src/manual.rs"));
    for page in pages() {
        let name = Path::new(&page).file_stem().unwrap().to_str().unwrap().replace('-', "_");
        let line = format!("{name}: \"{page}\",");
        assert!(modules.lines().any(|it| it.trim() == line), "add `{line}` to src/manual.rs");
    }
}

#[test]
fn every_page_is_in_the_table_of_contents() {
    let listed = links(&read(&root().join("docs/README.md")));
    for page in pages() {
        assert!(listed.contains(&page), "link to {page} from docs/README.md");
    }
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let mut broken = Vec::new();
    for page in ["*.md", "docs/**/*.md", "benches/*.md", "tests/*/*.md"].map(files).concat() {
        for link in links(&read(&page)).iter().filter(|link| !link.contains("://")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let has_heading = || anchors(&read(&target)).iter().any(|anchor| anchor == heading);
            if !(target.exists() && (heading.is_empty() || has_heading())) {
                broken.push(format!("{}: {link}", page.display()));
            }
        }
    }
    assert!(broken.is_empty(), "broken links:\n{}", broken.join("\n"));
}
