//! The runtime's `Tables`, as source text.

use lexgen_core::compile::Compiled;
use lexgen_core::syntax::Closer;
use lexgen_core::tables::{FirstBytes, Image, KeywordImage, Loops, Masks};
use lexgen_core::{Grammar, ModeId, RuleId};
use lexgen_format::until::Template;

use crate::groups::{group, tagged_dfa};
use crate::literal::Statics;

/// The constants `TABLES`, `CLASSES`, and `KEYWORDS_0` and so on for each mode.
pub fn emit(
    grammar: &Grammar,
    compiled: &Compiled,
    image: &Image,
    statics: &mut Statics,
) -> String {
    let mut out = String::new();
    let mut modes = String::new();
    for (index, words) in image.keywords.iter().enumerate() {
        let mode = ModeId::new(index);
        out +=
            &format!("const KEYWORDS_{index}: Keywords = {};", keywords(words, grammar, statics));
        let openers: String = compiled
            .patterns
            .openers(mode)
            .map(|(rule, _)| opener(compiled, image, rule, statics))
            .collect();
        let start = image.start(mode);
        modes += &format!(
            "ModeTable {{ start: {start}, keywords: KEYWORDS_{index}, openers: &[{openers}] }},"
        );
    }
    let predicates: String =
        image.predicates.iter().map(|it| format!("Predicate::{it:?},")).collect();
    let classes = statics.fields(&[
        ("low", &image.low),
        ("index", &image.index),
        ("leaves", &image.leaves),
        ("intervals", &image.intervals),
    ]);
    let data = statics.fields(&[
        ("rows", &image.rows),
        ("slots", &image.slots),
        ("rules", &image.rules),
        ("word_bounds", &image.word_bounds),
    ]);
    let (recovery, handover_classes) =
        (grammar.recovery(), compiled.handovers.classes.map(|class| class.index()));
    let (margin, overruns) = (compiled.margin(), image.overruns);
    out + &format!(
        "const CLASSES: Classes = Classes {{ {classes} }};
        const TABLES: &Tables = &Tables {{
            recovery: {recovery:?}, margin: {margin}, overruns: {overruns},
            handover_classes: {handover_classes:?},
            classes: CLASSES, modes: &[{modes}], predicates: &[{predicates}], {data}
        }};"
    )
}

/// An expression for the runtime's `Masks`.
pub fn masks(masks: &Masks, statics: &mut Statics) -> String {
    let Masks { groups, blank_code, layout, tables, table_of_mode } = masks;
    format!(
        "Masks {{ groups: {groups:?}, blank_code: __rt::{blank_code:?}, layout: {layout:?}, tables: {}, table_of_mode: &{table_of_mode:?} }}",
        statics.hot(tables),
    )
}

/// The constant `LOOPS` of the `Automaton` impl.
pub fn loops(Loops { of_state, exits }: &Loops, statics: &mut Statics) -> String {
    format!(
        "const LOOPS: &'static __rt::Loops = &__rt::Loops {{ of_state: {}, exits: &{exits:?} }};",
        statics.hot(of_state),
    )
}

/// The item `FIRST_BYTES` of the `Automaton` impl.
pub fn first_bytes(
    FirstBytes { entries, not_blank }: &FirstBytes,
    statics: &mut Statics,
) -> String {
    format!(
        "const FIRST_BYTES: &'static __rt::FirstBytes =
            &__rt::FirstBytes {{ entries: {}, not_blank: &{not_blank:?} }};",
        statics.hot(entries),
    )
}

fn keywords(image: &KeywordImage, grammar: &Grammar, statics: &mut Statics) -> String {
    let KeywordImage { fold, factors, host, longest, .. } = image;
    let [keys, padding, displacements, codes] =
        [&image.keys, &image.padding, &image.displacements, &image.codes].map(|it| statics.hot(it));
    let cold = statics.fields(&[("listed", &image.listed), ("text", &image.text)]);
    format!(
        "Keywords {{
            fold: {fold}, binary: {}, factors: {factors:?}, longest: {longest}, keys: {keys},
            padding: {padding}, displacements: {displacements}, codes: {codes}, host: {host}, {cold}
        }}",
        !grammar.utf8,
    )
}

fn opener(compiled: &Compiled, image: &Image, rule: RuleId, statics: &mut Statics) -> String {
    let (rule, parsed) = (rule.index(), &compiled.patterns.rules[rule.index()]);
    let until = compiled.untils[rule].as_ref().zip(compiled.stages.nfa.openers[rule]);
    let closer = match (&parsed.closer, until) {
        (Some(Closer::Nested { open, close }), _) => {
            format!(
                "Nested(__rt::Delimiters {{ {} }})",
                statics.fields(&[("open", open), ("close", close)])
            )
        }
        (_, Some((search, opener))) => {
            let template = search.with_template(|it| template(it, statics));
            format!("Until {{ opener: {}, template: &{template} }}", image.start(opener))
        }
        _ => unreachable!("a rule with a closer is `nested` or has an `until`"),
    };
    format!(
        "__rt::Opener {{ rule: {rule}, commits: {}, closer: __rt::Closer::{closer} }},",
        parsed.commits
    )
}

fn template(template: &Template, statics: &mut Statics) -> String {
    let texts: String = template.texts.iter().map(|text| statics.add(text) + ",").collect();
    let groups: String = template.groups.iter().map(|it| group(it) + ",").collect();
    format!(
        "__rt::Template {{ texts: &[{texts}], groups: &[{groups}], dfa: {}, ignores_case: {} }}",
        tagged_dfa(template.dfa, statics),
        template.ignores_case,
    )
}
