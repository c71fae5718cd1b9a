//! The edits to the options in an enum's `#[logos(..)]`.

use lexgen_core::Diagnostic;

use super::lexer::Lexer;
use super::reader::source_is_bytes;
use super::reading::Reading;
use super::rules::{UNKNOWN_OPTION, brace_statements};
use crate::migrate::names::{Form, Names};
use crate::migrate::patterns;
use crate::migrate::tokens::{Edits, Element, Token, place_of, walk};

pub fn convert(
    lexer: &Lexer,
    reading: &Reading,
    names: &Names,
    blanket_errors: &[&str],
    edits: &mut Edits,
) {
    for attribute in &lexer.attributes {
        let options = attribute.content.list().unwrap_or_default();
        let convert = |option| option_stays(option, reading, names, blanket_errors, edits);
        let keep = Vec::from_iter(options.iter().map(convert));
        if keep.contains(&true) {
            edits.replace(&attribute.content.tokens[0], "lexer");
            edits.retain(&options, &keep);
        } else if attribute.in_cfg_attr {
            edits.retain(&[attribute.content], &[false]);
        } else {
            edits.remove(attribute.whole);
        }
    }
    if !lexer.has_option("lifetime") {
        rename_lifetimes(lexer, edits);
    }
}

/// Converts one option, and returns whether it stays.
fn option_stays(
    option: &Element,
    reading: &Reading,
    names: &Names,
    blanket_errors: &[&str],
    edits: &mut Edits,
) -> bool {
    let value = option.value().unwrap_or_default();
    let last = &option.tokens[option.tokens.len() - 1];
    match option.name() {
        "skip" | "extras" | "utf8" | "lifetime" | "type" => {}
        "subpattern" => {
            let new = reading.subpatterns.iter().find(|(offset, _)| *offset == last.place.start);
            new.inspect(|(_, text)| edits.replace(last, patterns::literal(text)));
        }
        "error" if value.iter().any(|word| blanket_errors.contains(&word.word())) => {
            keep_default_error(option, value, edits);
        }
        "error" => {
            let callback = option.list().and_then(|list| list.get(1).copied());
            callback.inspect(|it| brace_statements(it.value().unwrap_or(it.tokens), edits));
        }
        "source" => {
            let Some(bytes) = source_is_bytes(value) else {
                let text = Diagnostic::new(
                    "`source` is removed, since lexgen scans `str` and `[u8]` only",
                )
                .help("pass the text as one of those, with `utf8 = false` for `[u8]`");
                edits.error(option.place(), text);
                return false;
            };
            edits.replace(&option.tokens[0], "utf8");
            edits.insert(value[0].place.end, (!bytes).to_string());
            edits.remove(value);
        }
        // The path of a re-export, which is renamed like any other.
        "crate" if names.form(last) == Some(Form::Crate) => {}
        "crate" => {
            if value.iter().filter(|token| !token.is_path_separator()).count() > 1 {
                let text = Diagnostic::new("`crate` is removed, since this path leads to logos")
                    .help("if lexgen is not a direct dependency, add `#[lexer(crate = path)]`");
                edits.note(option.place(), text);
            }
            return false;
        }
        "export_dir" => {
            edits.note(
                option.place(),
                "`export_dir` is removed; `lexgen graph` draws the automaton",
            );
            return false;
        }
        _ => edits.error(option.place(), UNKNOWN_OPTION),
    }
    true
}

/// Where nothing matches, logos returns the error type's `Default`. lexgen prefers its
/// `From<lexgen::Error>`, which a blanket `From` provides by accident. A callback comes before both.
fn keep_default_error(option: &Element, error_type: &[Token], edits: &mut Edits) {
    let written = &edits.source()[place_of(error_type)];
    let call = match written.contains('<') {
        true => format!("<{written}>::default()"),
        false => format!("{written}::default()"),
    };
    let (name, equals) = (&option.tokens[0], &option.tokens[1]);
    edits.open_parenthesis(name.place.end..equals.place.start);
    edits.remove(std::slice::from_ref(equals));
    edits.insert(option.place().end, format!(", |_| {call})"));
}

/// In attributes, logos calls the source's lifetime `'s`, whatever the enum calls it. In the type of
/// a `type T = ..`, it takes every lifetime for that one.
fn rename_lifetimes(lexer: &Lexer, edits: &mut Edits) {
    let name = lexer.lifetime.unwrap_or("s");
    let on_variants = lexer.rules.iter().filter(|rule| rule.variant.is_some());
    for element in lexer.options().chain(on_variants.flat_map(|rule| rule.arguments.clone())) {
        let is_source = |word: &str| word == "s" || element.name() == "type";
        walk(element.tokens, &mut |tokens| {
            let found =
                tokens.windows(2).filter(|pair| pair[0].is('\'') && is_source(pair[1].word()));
            found.for_each(|pair| edits.replace(&pair[1], name));
        });
    }
}
