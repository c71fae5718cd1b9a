//! The runtime's `Tables`, as source text.

use lexgen_core::compile::Compiled;
use lexgen_core::tables::{Image, KeywordImage, Loops, Masks};
use lexgen_core::{Grammar, ModeId};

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
        let mut nested = String::new();
        for (rule, open, close) in Image::nested(compiled, mode) {
            let (rule, open, close) = (rule.index(), statics.add(open), statics.add(close));
            nested += &format!(
                "Nested {{ rule: {rule}, delimiters: Delimiters {{ open: {open}, close: {close} }} }},"
            );
        }
        let start = image.start(mode);
        modes += &format!(
            "ModeTable {{ start: {start}, keywords: KEYWORDS_{index}, nested: &[{nested}] }},"
        );
    }
    let predicates: String =
        image.predicates.iter().map(|it| format!("Predicate::{it:?},")).collect();
    let classes = fields(
        statics,
        &[
            ("low", &image.low),
            ("index", &image.index),
            ("leaves", &image.leaves),
            ("intervals", &image.intervals),
        ],
    );
    let data = fields(
        statics,
        &[
            ("rows", &image.rows),
            ("slots", &image.slots),
            ("rules", &image.rules),
            ("word_bounds", &image.word_bounds),
        ],
    );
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
    let Masks { groups, layout, tables, table_of_mode } = masks;
    format!(
        "Masks {{ groups: {groups:?}, layout: {layout:?}, tables: {}, table_of_mode: &{table_of_mode:?} }}",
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

fn keywords(image: &KeywordImage, grammar: &Grammar, statics: &mut Statics) -> String {
    let KeywordImage { fold, factors, host, longest, .. } = image;
    let [keys, padding, displacements, codes] =
        [&image.keys, &image.padding, &image.displacements, &image.codes].map(|it| statics.hot(it));
    let cold = fields(statics, &[("listed", &image.listed), ("text", &image.text)]);
    format!(
        "Keywords {{
            fold: {fold}, binary: {}, factors: {factors:?}, longest: {longest}, keys: {keys},
            padding: {padding}, displacements: {displacements}, codes: {codes}, host: {host}, {cold}
        }}",
        !grammar.utf8,
    )
}

fn fields(statics: &mut Statics, tables: &[(&str, &[u8])]) -> String {
    tables.iter().map(|(field, bytes)| format!("{field}: {},", statics.add(bytes))).collect()
}
