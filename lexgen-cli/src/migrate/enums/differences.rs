//! The remarks on the inputs that logos before 0.16 reads differently from lexgen.

use lexgen_core::compile::Stages;
use lexgen_core::limits::Limits;
use lexgen_core::{Case, Diagnostic, Text, syntax};

use super::lexer::Lexer;
use super::reading::Reading;
use crate::migrate::old_logos::{self, Difference, Form, Model, Outcome, Verdict, differences};
use crate::migrate::patterns::{Unrolled, token_as_pattern};
use crate::migrate::remark::{Remark, Severity};
use crate::migrate::version::Version;

/// One cause can affect every keyword, so only so many rules get a warning of their own.
const MAX_WARNINGS: usize = 10;

pub fn remarks(lexer: &Lexer, reading: &Reading) -> Vec<Remark> {
    // With a rule missing the comparison would mislead, and that rule has a remark already.
    let is_whole = reading.rules.len() == lexer.rules.len() && lexer.macro_variable.is_none();
    let patterns =
        syntax::parse(&reading.grammar).ok().filter(|it| is_whole && !it.rules.is_empty());
    let Some(stages) = patterns.and_then(|it| Stages::new(&it, Limits::default()).ok()) else {
        return Vec::new();
    };
    let at_enum = |text: String| Remark::new(Severity::Warning, lexer.name.place.clone(), text);
    let version = reading.version;
    let unfinished = format!(
        "the tokens of this enum could not all be compared with those of {version}, which does not \
         always take the longest match"
    );
    let Some(model) = model(lexer, reading) else { return vec![at_enum(unfinished)] };
    if model.has_conflict && !lexer.rules.iter().any(|rule| rule.conditional) {
        let text = format!("{version} rejects this enum, because two rules tie at one priority");
        return Vec::from_iter(reading.ranking.conflicts.is_empty().then(|| at_enum(text)));
    }
    let (found, is_complete) = differences(&model, &stages, &effects(lexer));
    let (minor, major): (Vec<_>, Vec<_>) =
        found.into_iter().partition(Difference::is_in_error_length);
    let shown = major.iter().take(MAX_WARNINGS).chain(&minor);
    let mut remarks = Vec::from_iter(shown.map(|difference| remark(lexer, version, difference)));
    if let Some(rest @ [_, ..]) = major.get(MAX_WARNINGS..) {
        let inputs = Vec::from_iter(rest.iter().map(|difference| quoted(&difference.input)));
        let text =
            format!("{version} differs from lexgen for {} more rules of this enum", rest.len());
        let mut remark = at_enum(text);
        remark.diagnostic =
            remark.diagnostic.note(format!("on these inputs: {}", inputs.join(", ")));
        remarks.push(remark);
    }
    remarks.extend((!is_complete).then(|| at_enum(unfinished)));
    remarks
}

fn model(lexer: &Lexer, reading: &Reading) -> Option<Model> {
    let mut rules = Vec::new();
    for (index, converted) in &reading.rules {
        let (text, case) = (&converted.logos_text, converted.rule.case);
        let pattern = |text: &Text| Unrolled::new(text, case, reading.version).map(Form::Pattern);
        let form = match lexer.rules[*index].is_token {
            true if case == Case::Exact => Form::Literal(text.as_bytes().to_vec()),
            true => pattern(&token_as_pattern(text))?,
            false => pattern(text)?,
        };
        rules.push(old_logos::Rule { form, score: converted.rank.score });
    }
    Model::new(&rules, reading.version)
}

/// For each rule, `None` if it is skipped, and else the first rule that yields the same token.
fn effects(lexer: &Lexer) -> Vec<Option<usize>> {
    let plain_variants =
        Vec::from_iter(lexer.rules.iter().map(|it| it.variant.filter(|_| it.callback().is_none())));
    let first_alike = |index: usize| {
        let variant = plain_variants[index];
        plain_variants
            .iter()
            .position(|other| other.is_some() && *other == variant)
            .unwrap_or(index)
    };
    lexer
        .rules
        .iter()
        .enumerate()
        .map(|(index, it)| (!it.is_skipped()).then(|| first_alike(index)))
        .collect()
}

fn remark(lexer: &Lexer, version: Version, difference: &Difference) -> Remark {
    let describe = |Outcome { verdict, span }: &Outcome| {
        let text = quoted(&difference.input[span.clone()]);
        match *verdict {
            Verdict::Match(rule) => match lexer.rules[rule].variant {
                Some(name) => format!("returns `{name}` for {text}"),
                None => format!("runs a skip rule on {text}"),
            },
            Verdict::Error => format!("returns an error for {text}"),
            Verdict::End => "returns no further token".to_owned(),
            Verdict::Hang => "never returns".to_owned(),
        }
    };
    let (input, [logos, lexgen]) =
        (quoted(&difference.input), [&difference.logos, &difference.lexgen].map(describe));
    let text = Diagnostic::new(format!("in {input}, {version} {logos}, but lexgen {lexgen}"));
    let (severity, text) = if difference.is_in_error_length() {
        // In 0.12 an error is a token like any other.
        let severity = if version == Version::V12 { Severity::Warning } else { Severity::Note };
        (
            severity,
            text.note(
                "where no rule matches, lexgen's error covers all that could have begun a match",
            ),
        )
    } else {
        let text = text.note(
            "lexgen always takes the longest match, in whole characters; logos does since 0.16",
        );
        (Severity::Warning, text.help("check that the parser does not rely on the old tokens"))
    };
    let place = difference.rule.map_or(lexer.name.place.clone(), |rule| lexer.rules[rule].place());
    Remark { example: Some(difference.input.clone()), ..Remark::new(severity, place, text) }
}

fn quoted(bytes: &[u8]) -> String {
    match str::from_utf8(bytes) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", bytes.escape_ascii()),
    }
}
