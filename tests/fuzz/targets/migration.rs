//! Migration never panics. Valid Rust stays valid, keeps its comments and line ends, and is not
//! changed by a second run.

#![no_main]

use lexgen_cli::excerpt::{self, Level};
use lexgen_cli::migrate::{Version, migrate};
use ra_ap_rustc_lexer::{FrontmatterAllowed, TokenKind, tokenize};

libfuzzer_sys::fuzz_target!(|text: &str| {
    // One length in six stands for an unknown version.
    let version = Version::from_minor(11 + text.len() as u32 % 6);
    let Some((source, tokens)) = lexgen_fuzz::rust_source(text) else { return };
    let Ok(migration) = migrate(&source, version) else {
        return assert!(text.contains('\r') && !text.contains('\n'), "only CR alone is refused");
    };
    for remark in &migration.remarks {
        assert!(source.text.get(remark.place.clone()).is_some(), "{remark:?}");
        excerpt::diagnostic(Level::NOTE, &remark.diagnostic, &source, remark.place.clone());
    }
    let (old, new) = (&source.text, &migration.text);
    if old == new || syn::parse2::<syn::File>(tokens).is_err() {
        return;
    }
    // The compiler's lexer leaves the string after a `#"` to its caller, and would read it as code.
    if tokenize(old, FrontmatterAllowed::No).all(|it| it.kind != TokenKind::GuardedStrPrefix) {
        assert_eq!(comments(old), comments(new), "\n{new}");
    }
    assert!(has_bare_line_feed(old) || !has_bare_line_feed(new), "{new:?}");
    let (source, tokens) = lexgen_fuzz::rust_source(new).unwrap_or_else(|| panic!("\n{new}"));
    assert!(syn::parse2::<syn::File>(tokens).is_ok(), "\n{new}");
    assert_eq!(migrate(&source, version).unwrap().text, source.text, "the second run");
});

fn comments(mut text: &str) -> Vec<&str> {
    let comments = tokenize(text, FrontmatterAllowed::No).filter_map(|token| {
        let piece;
        (piece, text) = text.split_at(token.len as usize);
        matches!(token.kind, TokenKind::LineComment { .. } | TokenKind::BlockComment { .. })
            .then_some(piece)
    });
    comments.collect()
}

fn has_bare_line_feed(text: &str) -> bool {
    text.replace("\r\n", "").contains('\n')
}
