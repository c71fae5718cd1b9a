//! Random logos grammars over a few letters, so that their rules often tie.

use lexgen_oracle::Dice;

const LETTERS: [&str; 8] = ["a", "a", "a", "b", "b", "A", "é", "_"];
const CLASSES: [&str; 6] = ["[ab]", "[ab]", "[a]", "[abA_]", "[abA_]", "[abé]"];
/// logos has several states for each use of these, and is slow to compile them.
const WIDE_CLASSES: [&str; 2] = ["[^b]", "."];

/// Grows a program rule by rule, and passes over each rule that leaves it unsound: one that ties
/// with another at the same priority, say, which logos would not compile.
pub fn program(dice: &mut Dice, is_sound: impl Fn(&str) -> bool) -> String {
    let bytes = dice.one_in(6);
    let mut options = format!("#[logos(subpattern s = {:?})]\n", pattern(dice, 0, false));
    if bytes {
        options += "#[logos(utf8 = false)]\n";
    }
    let mut variants = "    #[token(\"b\")] B,\n".to_owned();
    for index in 0..dice.between(4, 12) {
        let before = (options.len(), variants.len());
        match dice.below(8) {
            0 => options += &format!("#[logos(skip({}))]\n", regex(dice, bytes)),
            1 | 2 => variants += &format!("    #[token({})] V{index},\n", token(dice, bytes)),
            _ => variants += &format!("    #[regex({})] V{index},\n", regex(dice, bytes)),
        }
        if !is_sound(&assemble(&options, &variants, bytes)) {
            options.truncate(before.0);
            variants.truncate(before.1);
        }
    }
    assemble(&options, &variants, bytes)
}

fn assemble(options: &str, variants: &str, bytes: bool) -> String {
    let source = if bytes { "input.as_bytes()" } else { "input" };
    format!(
        "use logos::Logos;\n#[derive(Logos, Debug)]\n{options}enum Token {{\n{variants}}}\n\
         pub fn tokens(input: &str) -> Vec<crate::Token> {{\n    \
         let mut scanner = Token::lexer({source}).spanned();\n    \
         let tokens = crate::shown(&mut scanner);\n    \
         [tokens, crate::shown([(Ok::<_, ()>(\"the end\"), scanner.span())])].concat()\n}}"
    )
}

fn token(dice: &mut Dice, bytes: bool) -> String {
    let text: String = (0..dice.between(1, 3)).map(|_| dice.pick(&LETTERS)).collect();
    literal(dice, &text, bytes) + &options(dice)
}

fn regex(dice: &mut Dice, bytes: bool) -> String {
    let end = if dice.one_in(12) { dice.pick(&["$", r"(?-u:\b)"]) } else { "" };
    // Short patterns tie more often, and keep the automaton that logos has to compile small.
    let depth = dice.pick(&[0, 0, 0, 1, 1]);
    let pattern = pattern(dice, depth, true) + end;
    literal(dice, &pattern, bytes) + ", allow_greedy = true" + &options(dice)
}

fn literal(dice: &mut Dice, text: &str, bytes: bool) -> String {
    let prefix = if bytes && text.is_ascii() && dice.one_in(2) { "b" } else { "" };
    format!("{prefix}{text:?}")
}

/// logos parses no option after `ignore(..)`, so it comes last.
fn options(dice: &mut Dice) -> String {
    let priority = dice.one_in(4).then(|| format!(", priority = {}", dice.below(9)));
    priority.unwrap_or_default() + if dice.one_in(6) { ", ignore(case)" } else { "" }
}

fn pattern(dice: &mut Dice, depth: usize, may_refer: bool) -> String {
    let part = |dice: &mut Dice| {
        let inner = |dice: &mut Dice| pattern(dice, depth - 1, may_refer);
        let atom = match dice.below(if depth == 0 { 8 } else { 12 }) {
            7 if may_refer => "(?&s)".to_owned(),
            0..4 => dice.pick(&LETTERS).to_owned(),
            4..8 if dice.one_in(15) => dice.pick(&WIDE_CLASSES).to_owned(),
            4..8 => dice.pick(&CLASSES).to_owned(),
            8 => format!("(?i:{})", inner(dice)),
            _ => format!("({}|{})", inner(dice), inner(dice)),
        };
        atom + if dice.one_in(3) { dice.pick(&["+", "+", "*", "?", "{2}", "{1,2}"]) } else { "" }
    };
    (0..dice.between(1, 2)).map(|_| part(dice)).collect()
}
