//! The edits to one enum's attributes.

use lexgen_core::{Errors, Text};

use super::edits::Edits;
use super::lexer::{Lexer, Meta, Rule};
use super::reading::{Reading, source_is_bytes};
use super::tree::{Element, Kind, place_of, walk};
use super::{Version, Weight, pattern, version};

pub(super) fn convert(lexer: &Lexer, stated: Option<Version>, edits: &mut Edits) {
    let reading = match stated {
        Some(version) => Reading::new(lexer, version),
        None => version::likeliest(lexer),
    };
    for remark in &reading.remarks {
        edits.remark(remark.weight, remark.place.clone(), &remark.message);
    }
    if let Some(path) = lexer.unresolved {
        edits.replace_all(path, "lexgen::Lexer");
    }
    lexer.attributes.iter().for_each(|meta| attribute(meta, edits));
    rename_lifetime(lexer, edits);

    let mut converted = vec![None; lexer.rules.len()];
    for ((index, text), &priority) in reading.origins.iter().zip(&reading.ranking.priorities) {
        converted[*index] = Some((priority, text.as_ref()));
    }
    lexer.rules.iter().zip(converted).for_each(|(it, converted)| rule(it, converted, edits));

    let has = |name| lexer.options().any(|option| option.name() == name);
    let added = [
        ("error = ()", !has("error")),
        ("utf8 = false", !reading.grammar.utf8 && !has("utf8") && !has("source")),
        ("allow(unreachable)", report_faults(lexer, &reading, edits)),
    ];
    add_options(lexer, &Vec::from_iter(added.iter().filter(|it| it.1).map(|it| it.0)), edits);
}

fn attribute(meta: &Meta, edits: &mut Edits) {
    let options = meta.content.list().unwrap_or_default();
    let keep = Vec::from_iter(options.iter().map(|option| enum_option(option, edits)));
    if keep.contains(&true) {
        edits.replace(&meta.content.tokens[0], "lexer");
        edits.retain(&options, &keep);
    } else if meta.in_cfg_attr {
        edits.retain(&[meta.content], &[false]);
    } else {
        edits.remove(meta.whole);
    }
}

/// Converts an option of the enum, and tells whether it stays.
fn enum_option(option: &Element, edits: &mut Edits) -> bool {
    let value = option.value().unwrap_or_default();
    let (weight, message) = match option.name() {
        "skip" | "subpattern" | "extras" | "error" | "utf8" | "lifetime" => return true,
        "source" => match source_is_bytes(value) {
            Some(bytes) => {
                edits.replace(&option.tokens[0], "utf8");
                edits.insert(value[0].place.end, (!bytes).to_string());
                edits.remove(value);
                return true;
            }
            None => (Weight::Error, SOURCE),
        },
        "crate" => match value {
            [.., last] if value.len() <= 2 && last.word() == "logos" => return false,
            _ => (Weight::Note, CRATE),
        },
        "export_dir" => {
            (Weight::Note, "`export_dir` is removed; `lexgen graph` draws the automaton")
        }
        "type" => (Weight::Error, TYPE),
        _ => {
            edits.remark(Weight::Error, option.place(), UNKNOWN);
            return true;
        }
    };
    edits.remark(weight, option.place(), message);
    false
}

/// `converted` has its priority and its new text. Without it, the rule's priority is left alone.
fn rule(rule: &Rule, converted: Option<(i64, Option<&Text>)>, edits: &mut Edits) {
    let mut priority = converted.map(|it| it.0).filter(|&priority| priority != 0);
    if let Some((_, Some(text))) = converted {
        edits.replace_all(rule.arguments[0].tokens, pattern::literal(text));
    }
    let mut keep = vec![true];
    for option in &rule.arguments[1..] {
        let is_named =
            !option.name().is_empty() && option.value().is_some() || option.list().is_some();
        keep.push(match if is_named { option.name() } else { "" } {
            "allow_greedy" => false,
            "priority" if converted.is_some() => {
                let value = option.value().unwrap_or_default();
                priority.take().map(|new| edits.replace_all(value, new.to_string())).is_some()
            }
            "ignore" if rule.variant.is_none() => {
                edits.remark(Weight::Note, option.place(), SKIP_IGNORE);
                false
            }
            "priority" | "ignore" | "callback" => true,
            "" => {
                if needs_a_name(option) {
                    edits.insert(option.place().start, "callback = ");
                }
                true
            }
            _ => {
                edits.remark(Weight::Error, option.place(), UNKNOWN);
                true
            }
        });
    }
    edits.retain(&rule.arguments, &keep);
    let Some(priority) = priority else { return };
    let last_kept = rule.arguments[keep.iter().rposition(|&keep| keep).unwrap_or(0)].place();
    edits.insert(last_kept.end, format!(", priority = {priority}"));
    if let Some(skip) = rule.bare {
        edits.open_parenthesis(skip.place.end..last_kept.start);
        edits.insert(last_kept.end, ")");
    }
}

/// Whether lexgen would take this callback for something else without `callback =`.
fn needs_a_name(callback: &Element) -> bool {
    match callback.tokens {
        [word] => matches!(word.word(), "pop" | "allow_greedy"),
        [first, ..] if first.is('|') || first.is('$') => false,
        tokens => tokens.iter().any(|it| it.is('.') || matches!(it.kind, Kind::Group(..))),
    }
}

/// In attributes, logos calls the source's lifetime `'s` whatever the enum calls it.
fn rename_lifetime(lexer: &Lexer, edits: &mut Edits) {
    let Some(name) = lexer.lifetime else { return };
    if lexer.options().any(|option| option.name() == "lifetime") {
        return;
    }
    let on_variants = lexer.rules.iter().filter(|rule| rule.variant.is_some());
    for element in lexer.options().chain(on_variants.flat_map(|rule| rule.arguments.clone())) {
        walk(element.tokens, &mut |tokens| {
            let found = tokens.windows(2).filter(|pair| pair[0].is('\'') && pair[1].word() == "s");
            found.for_each(|pair| edits.replace(&pair[1], name));
        });
    }
}

/// Reports what the derive would refuse, and tells whether `allow(unreachable)` is needed.
fn report_faults(lexer: &Lexer, reading: &Reading, edits: &mut Edits) -> bool {
    let place_of = |rule: usize| lexer.rules[reading.origins[rule].0].place();
    for &(first, second) in &reading.ranking.draws {
        let (version, first) = (reading.version, reading.grammar.rules[first].describe());
        let message =
            format!("this rule ties with {first} at one priority, which {version} refuses");
        edits.remark(Weight::Warning, place_of(second), message);
    }
    let Some(faults) = reading.faults(false) else { return false };
    let lasting = reading.faults(true);
    let mut is_needed = false;
    for fault in faults.iter() {
        let place = fault.rule().map_or(lexer.name.place.clone(), |rule| place_of(rule.index()));
        if lasting.iter().flat_map(Errors::iter).any(|lasting| lasting == fault) {
            edits.remark(Weight::Error, place, fault.to_string());
        } else {
            let headline = &fault.diagnostic.message;
            let help = "it was so under logos too; remove the rule, and then `allow(unreachable)`";
            edits.remark(Weight::Note, place, format!("{headline}\nhelp: {help}"));
            is_needed = true;
        }
    }
    is_needed
}

/// The new attribute follows the derive, under the same condition.
fn add_options(lexer: &Lexer, options: &[&str], edits: &mut Edits) {
    let Meta { content, whole, in_cfg_attr } = lexer.derive;
    let attribute = format!("lexer({})", options.join(", "));
    match options {
        [] => {}
        _ if in_cfg_attr => edits.insert(content.place().end, format!(", {attribute}")),
        _ => edits.insert_line_after(place_of(whole), &format!("#[{attribute}]")),
    }
}

const UNKNOWN: &str = "this is no option of logos 0.13 to 0.16, and is left as it is";
const SOURCE: &str = "`source` is removed, since lexgen scans `str` and `[u8]` only\n\
                      help: pass the text as one of those, with `utf8 = false` for `[u8]`";
const CRATE: &str = "`crate` is removed, since this path leads to logos\n\
                     help: if lexgen is not a direct dependency, add `#[lexer(crate = path)]`";
const TYPE: &str = "`type` is removed: logos made a lexer for this one type, and lexgen makes one \
                    for every type\n\
                    help: write the type in the variants' fields, in place of the parameter";
const SKIP_IGNORE: &str = "logos does not apply `ignore` to a skip rule, so it is removed\n\
                           help: lexgen does apply it; put it back if that is what you meant";
