//! Uses of logos that no edit can convert.

use lexgen_core::Diagnostic;

use super::impls::{impls, last_name};
use crate::migrate::enums::Lexer;
use crate::migrate::names::Names;
use crate::migrate::tokens::{Edits, Kind, Token, attributes, place_of, walk};

/// The methods that `Scanner` has and logos's `Lexer` has not.
const NEW_METHODS: [&str; 17] = [
    "capture",
    "capture_span",
    "checkpoint",
    "give_back",
    "last_error",
    "located",
    "mode",
    "mode_depth",
    "peeking",
    "plain",
    "pop_mode",
    "push_mode",
    "rewind",
    "seek",
    "set_mode",
    "tokenize",
    "try_bump",
];

pub fn report<'t>(tokens: &'t [Token<'t>], names: &Names, lexers: &[Lexer], edits: &mut Edits) {
    let uses_logos = !names.mentions.is_empty() || !lexers.is_empty();
    walk(tokens, &mut |tokens| {
        for attribute in attributes(tokens).into_iter().filter(|it| it.content.name() == "logos") {
            let place = place_of(attribute.whole);
            if !lexers.iter().any(|lexer| lexer.place.contains(&place.start)) {
                let text =
                    Diagnostic::new("no enum that derives `Logos` is in sight of this attribute")
                        .help("rename it to `lexer`, and compare the tokens with logos's");
                edits.error(place, text);
            }
        }
        report_impls(tokens, names, edits);
        for (index, token) in tokens.iter().enumerate() {
            let is_member =
                tokens[..index].last().is_some_and(|it| it.is('.') || it.is_path_separator());
            match token.kind {
                Kind::DocComment(text) if text.contains("logos::") || text.contains("#[logos(") => {
                    edits.note(token.place.clone(), DOC_COMMENT);
                }
                Kind::Word("new_partial" | "partial_with_extras") if uses_logos && is_member => {
                    let text = Diagnostic::new("lexgen has no partial lexer")
                        .help("to scan input that comes in pieces, use a stream");
                    edits.error(token.place.clone(), text);
                }
                _ => {}
            }
        }
    });
}

fn report_impls<'t>(tokens: &'t [Token<'t>], names: &Names, edits: &mut Edits) {
    for block in impls(tokens) {
        let Some(trait_name) = last_name(block.trait_path) else { continue };
        let place = trait_name.place.clone();
        match names.item(trait_name) {
            "Logos" => {
                let text =
                    Diagnostic::new("an `impl Logos` that is written by hand cannot be converted");
                edits.error(place, text.help("derive `Lexer`, and do the rest in callbacks"));
            }
            "Source" => {
                let text = Diagnostic::new("lexgen's `Source` cannot be implemented");
                edits.error(place, text.help("pass the text as `str` or `[u8]`, or use a stream"));
            }
            _ if matches!(names.item(block.type_name), "Lexer" | "SpannedIter") => {
                for name in block.functions().filter(|name| NEW_METHODS.contains(&name.word())) {
                    let text = format!(
                        "lexgen's scanner has a `{}` of its own, which is called instead of this one",
                        name.word()
                    );
                    edits
                        .warn(name.place.clone(), Diagnostic::new(text).help("rename this method"));
                }
            }
            _ => {}
        }
    }
}

pub const DOC_COMMENT: &str = "this doc comment names logos, and comments are left as they are";
