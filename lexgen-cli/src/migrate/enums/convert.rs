//! All the edits to one enum, and the remarks on it.

use lexgen_core::{Diagnostic, Errors};

use super::lexer::Lexer;
use super::reading::Reading;
use super::{differences, guess, options, rules};
use crate::migrate::names::Names;
use crate::migrate::tokens::{Attribute, Edits, place_of};
use crate::migrate::version::Version;

/// `blanket_errors` are the types that have a blanket `From`.
pub fn convert(
    lexer: &Lexer,
    stated: Option<Version>,
    names: &Names,
    blanket_errors: &[&str],
    edits: &mut Edits,
) {
    let mut reading = match stated {
        Some(version) => Reading::new(lexer, version),
        None => guess::likeliest(lexer),
    };
    edits.add_remarks(std::mem::take(&mut reading.remarks));
    if let Some(path) = lexer.unresolved {
        edits.replace_all(path, "lexgen::Lexer");
    }
    options::convert(lexer, &reading, names, blanket_errors, edits);
    rules::convert(lexer, &reading, edits);
    report_unconverted(lexer, edits);

    let is_plain = reading.version == Version::V12;
    match lexer.error_variant {
        Some((error, _)) if is_plain => edits.replace_all(error.content.tokens, "lexer(unmatched)"),
        Some((error, _)) => {
            let text = Diagnostic::new(format!(
                "`#[error]` is from logos 0.12, and this is read as {}",
                reading.version
            ))
            .help("migrate with `--logos 0.12`, or write `#[lexer(unmatched)]`");
            edits.error(place_of(error.whole), text);
        }
        None => {}
    }
    let has = |name| lexer.has_option(name);
    let added = [
        ("plain", is_plain),
        ("error = ()", !is_plain && !has("error")),
        ("utf8 = false", !reading.grammar.utf8 && !has("utf8") && !has("source")),
        ("allow(unreachable)", report_faults(lexer, &reading, edits)),
    ];
    add_options(lexer, &Vec::from_iter(added.iter().filter(|it| it.1).map(|it| it.0)), edits);
    if reading.version < Version::V16 {
        edits.add_remarks(differences::remarks(lexer, &reading));
    }
}

/// Reports what the derive would reject, and returns whether `allow(unreachable)` is needed.
fn report_faults(lexer: &Lexer, reading: &Reading, edits: &mut Edits) -> bool {
    let place_of = |rule: usize| lexer.rules[reading.rules[rule].0].place();
    for &(first, second) in &reading.ranking.conflicts {
        let (version, first) = (reading.version, reading.grammar.rules[first].describe());
        let text = format!("this rule ties with {first} at one priority, which {version} rejects");
        edits.warn(place_of(second), text);
    }
    let Some(faults) = reading.faults(false) else { return false };
    let lasting = reading.faults(true);
    let mut is_needed = false;
    for fault in faults.iter() {
        let place = fault.rule().map_or(lexer.name.place.clone(), |rule| place_of(rule.index()));
        if lasting.iter().flat_map(Errors::iter).any(|lasting| lasting == fault) {
            edits.error(place, fault.diagnostic.clone());
        } else {
            let help = "it was so under logos too; remove the rule, and then `allow(unreachable)`";
            edits.note(place, Diagnostic::new(&fault.diagnostic.message).help(help));
            is_needed = true;
        }
    }
    is_needed
}

fn report_unconverted(lexer: &Lexer, edits: &mut Edits) {
    for attribute in &lexer.unknown_attributes {
        let text = "logos 0.12 to 0.16 do not read this attribute, and it is left as it is";
        edits.error(place_of(attribute.whole), text);
    }
    if let Some(dollar) = lexer.macro_variable {
        let text = "the rules that this macro is given are out of sight, so their ties and options \
                    could not be converted";
        let help = "compare the tokens with logos's, and give rules a `priority` if need be";
        edits.warn(dollar.place.clone(), Diagnostic::new(text).help(help));
    } else if lexer.rules.is_empty() {
        edits.error(lexer.name.place.clone(), "lexgen rejects an enum with no rules");
    }
}

/// The new attribute follows the derive, under the same condition.
fn add_options(lexer: &Lexer, options: &[&str], edits: &mut Edits) {
    let Attribute { content, whole, in_cfg_attr } = lexer.derive;
    let attribute = format!("lexer({})", options.join(", "));
    match options {
        [] => {}
        _ if in_cfg_attr => edits.insert(content.place().end, format!(", {attribute}")),
        _ => edits.insert_line_after(place_of(whole), &format!("#[{attribute}]")),
    }
}
