//! Holds the lexer to the compiler's own, on the sources of this workspace and its dependencies.
//!
//! With `LEXGEN_RUST_SOURCES` set to a folder, it takes every `.rs` file under that instead.

use std::path::{Path, PathBuf};
use std::process::Command;

use lexgen::{Lexer, Span};
use ra_ap_rustc_lexer::LiteralKind::{RawByteStr, RawCStr, RawStr};
use ra_ap_rustc_lexer::{DocStyle, FrontmatterAllowed, LiteralKind, TokenKind};

use crate::token::Token;

const FILES: usize = 400;

/// The compiler's lexer knows no keywords, and gives each character of an operator on its own. So
/// `Name` stands for any word here, and `Pound` for any one character of punctuation.
type Coarse = Vec<(Token, Span)>;

fn ours(name: &str, source: &str) -> Coarse {
    let mut tokens = Vec::new();
    for (token, span) in Token::lexer(source).spanned() {
        let token = token.unwrap_or_else(|error| panic!("{error} at {span:?} in {name}"));
        if (Token::As as u8..=Token::Reserved as u8).contains(&(token as u8)) {
            tokens.push((Token::Name, span));
        } else if token as u8 >= Token::OpenParen as u8 {
            tokens.extend(span.map(|at| (Token::Pound, at..at + 1)));
        } else {
            tokens.push((token, span));
        }
    }
    tokens
}

fn rustcs(source: &str) -> Coarse {
    let shebang = ra_ap_rustc_lexer::strip_shebang(source);
    let mut tokens = Vec::from_iter(shebang.map(|end| (Token::Shebang, 0..end)));
    let mut at = shebang.unwrap_or(if source.starts_with('\u{FEFF}') { 3 } else { 0 });
    while let Some(token) =
        ra_ap_rustc_lexer::tokenize(&source[at..], FrontmatterAllowed::No).next()
    {
        // Before edition 2024, the compiler takes `#` from `##` and `#"`, and starts again.
        let length = match token.kind {
            TokenKind::GuardedStrPrefix => 1,
            TokenKind::Literal {
                kind: RawStr { .. } | RawByteStr { .. } | RawCStr { .. },
                suffix_start,
            } => suffix_start,
            _ => token.len,
        } as usize;
        tokens.extend(coarse(token.kind).map(|kind| (kind, at..at + length)));
        at += length;
    }
    tokens
}

fn coarse(kind: TokenKind) -> Option<Token> {
    use TokenKind::*;
    Some(match kind {
        Whitespace => return None,
        BlockComment { .. } => Token::BlockComment,
        LineComment { doc_style } => match doc_style {
            None => Token::Comment,
            Some(DocStyle::Outer) => Token::OuterDoc,
            Some(DocStyle::Inner) => Token::InnerDoc,
        },
        Ident | RawIdent | UnknownPrefix => Token::Name,
        Lifetime { .. } | RawLifetime | UnknownPrefixLifetime => Token::Lifetime,
        Literal { kind, .. } => match kind {
            LiteralKind::Int { .. } => Token::Int,
            LiteralKind::Float { .. } => Token::Float,
            LiteralKind::Char { .. } => Token::Char,
            LiteralKind::Byte { .. } => Token::Byte,
            LiteralKind::Str { .. } | LiteralKind::RawStr { .. } => Token::Str,
            LiteralKind::ByteStr { .. } | LiteralKind::RawByteStr { .. } => Token::ByteStr,
            LiteralKind::CStr { .. } | LiteralKind::RawCStr { .. } => Token::CStr,
        },
        _ => Token::Pound,
    })
}

/// Returns the number of tokens.
#[track_caller]
pub fn assert_agrees(name: &str, source: &str) -> usize {
    let (ours, rustcs) = (ours(name, source), rustcs(source));
    let same = ours.iter().zip(&rustcs).take_while(|(a, b)| a == b).count();
    assert_eq!(ours.get(same), rustcs.get(same), "in {name}");
    same
}

fn cargo(arguments: &[&str]) -> String {
    let mut command = Command::new(env!("CARGO"));
    let output = command.args(arguments).current_dir(env!("CARGO_MANIFEST_DIR")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// The `src` of each package that this machine's builds can use.
fn source_folders() -> Vec<PathBuf> {
    let version = cargo(&["-vV"]);
    let host = version.lines().find_map(|line| line.strip_prefix("host: ")).unwrap();
    let metadata = cargo(&["metadata", "--format-version=1", "--filter-platform", host]);
    let manifests = metadata.split(r#""manifest_path":""#).skip(1);
    let manifests = manifests.map(|rest| rest[..rest.find('"').unwrap()].replace(r"\\", r"\"));
    manifests.map(|manifest| Path::new(&manifest).with_file_name("src")).collect()
}

fn add_rust_files(folder: &Path, files: &mut Vec<PathBuf>) {
    for entry in folder.read_dir().into_iter().flatten() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            add_rust_files(&path, files);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push(path);
        }
    }
}

#[test]
fn real_files_have_the_compilers_tokens() {
    let mut files = Vec::new();
    let named = std::env::var_os("LEXGEN_RUST_SOURCES").map(|folder| vec![PathBuf::from(folder)]);
    let least = if named.is_some() { 1 } else { FILES };
    for folder in named.unwrap_or_else(source_folders) {
        add_rust_files(&folder, &mut files);
    }
    assert!(files.len() >= least, "only {} files were found", files.len());
    files.sort();
    let chosen = files.iter().step_by(if least == FILES { files.len() / FILES } else { 1 });
    let agree = |path: &PathBuf| {
        assert_agrees(&path.to_string_lossy(), &std::fs::read_to_string(path).unwrap())
    };
    let tokens: usize = chosen.clone().map(agree).sum();
    println!("{tokens} tokens in {} of {} files", chosen.count(), files.len());
    assert!(tokens >= 100 * least);
}
