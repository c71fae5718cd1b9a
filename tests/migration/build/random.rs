//! Random logos grammars over a few letters, so that their rules often tie and overlap.

use lexgen_cli::migrate::Version;
use lexgen_oracle::Dice;

const LETTERS: [&str; 8] = ["a", "a", "a", "b", "b", "A", "é", "_"];
const CLASSES: [&str; 6] = ["[ab]", "[ab]", "[a]", "[abA_]", "[abA_]", "[abé]"];
/// logos has several states for each use of these, and is slow to compile them.
const WIDE_CLASSES: [&str; 3] = ["[^b]", "[^_]", "."];
/// What a byte string has in place of `é`: a byte that is never UTF-8, and each half of `é`.
const HIGH_BYTES: [&str; 3] = [r"\xFF", r"\xC3", r"\xA9"];

/// Grows a program rule by rule, and leaves out each rule with which it is no longer accepted.
pub fn program(dice: &mut Dice, version: Version, is_accepted: impl Fn(&str) -> bool) -> String {
    let mut writer = Writer { bytes: dice.one_in(3), dice, version };
    let (mut options, mut variants) = writer.opening();
    for index in 0..writer.dice.between(4, 12) {
        let before = (options.len(), variants.len());
        match writer.dice.below(8) {
            0 if version == Version::V16 => {
                options += &format!("#[logos(skip({}{}))]\n", writer.regex(), writer.options());
            }
            0 if version > Version::V12 => {
                options += &format!("#[logos(skip {})]\n", writer.regex());
            }
            0 => variants += &format!("    #[regex({}, logos::skip)] V{index},\n", writer.regex()),
            1 | 2 => {
                variants +=
                    &format!("    #[token({}{})] V{index},\n", writer.token(), writer.options());
            }
            _ => {
                variants +=
                    &format!("    #[regex({}{})] V{index},\n", writer.regex(), writer.options());
            }
        }
        if !is_accepted(&writer.assemble(&options, &variants)) {
            options.truncate(before.0);
            variants.truncate(before.1);
        }
    }
    writer.assemble(&options, &variants)
}

struct Writer<'a, 'd> {
    dice: &'a mut Dice<'d>,
    version: Version,
    /// Whether the source is `[u8]`.
    bytes: bool,
}

impl Writer<'_, '_> {
    /// The enum's first options and variants.
    fn opening(&mut self) -> (String, String) {
        let mut options = format!("#[logos(subpattern s = {:?})]\n", self.pattern(0, false));
        // Before 0.16, one byte string makes the source `[u8]`.
        let prefix = if self.bytes { "b" } else { "" };
        let mut variants = format!("    #[token({prefix}\"b\")] B,\n");
        match self.version {
            Version::V12 => variants += "    #[error] Error,\n",
            Version::V16 if self.bytes => options += "#[logos(utf8 = false)]\n",
            _ => {}
        }
        (options, variants)
    }

    fn assemble(&self, options: &str, variants: &str) -> String {
        let source = if self.bytes { "[u8]" } else { "str" };
        let result = match self.version {
            Version::V12 => "if let Token::Error = token { Err(()) } else { Ok(token) }",
            _ => "token",
        };
        // An old logos can return an empty token, and then the same one for ever.
        format!(
            "use logos::Logos;\n#[derive(Logos, Debug)]\n{options}enum Token {{\n{variants}}}\n\
             pub const PIECES: &[&[u8]] = crate::agreement::LETTERS;\n\
             pub fn tokens(input: &{source}) -> Vec<crate::agreement::Token> {{\n    \
             let mut scanner = Token::lexer(input);\n    \
             let tokens = std::iter::from_fn(|| Some((scanner.next()?, scanner.span())));\n    \
             let tokens = tokens.take(input.len() + 1).map(|(token, span)| ({result}, span));\n    \
             let mut tokens = crate::agreement::shown(tokens);\n    \
             tokens.push((Ok(\"the end\".into()), scanner.span()));\n    \
             tokens\n}}"
        )
    }

    fn token(&mut self) -> String {
        let text: String = (0..self.dice.between(1, 3)).map(|_| self.dice.pick(&LETTERS)).collect();
        self.literal(&text, "")
    }

    fn regex(&mut self) -> String {
        // Short patterns tie more often, and keep the automaton that logos has to compile small.
        let depth = self.dice.pick(&[0, 0, 0, 1, 1]);
        let pattern = self.pattern(depth, true);
        if self.version < Version::V16 {
            return self.literal(&pattern, "\\");
        }
        let end = if self.dice.one_in(12) { self.dice.pick(&["$", r"(?-u:\b)"]) } else { "" };
        self.literal(&(pattern + end), "\\") + ", allow_greedy = true"
    }

    /// `escape` goes before a high byte, so that a pattern has the escape and not the byte.
    fn literal(&mut self, text: &str, escape: &str) -> String {
        let literal = format!("{text:?}");
        if !self.bytes || self.dice.one_in(2) {
            return literal;
        }
        format!("b{}", literal.replace('é', &format!("{escape}{}", self.dice.pick(&HIGH_BYTES))))
    }

    /// logos parses no option after `ignore(..)`, so it comes last.
    fn options(&mut self) -> String {
        let priority = self.dice.one_in(4).then(|| format!(", priority = {}", self.dice.below(9)));
        priority.unwrap_or_default()
            + match self.dice.below(12) {
                0 if self.version < Version::V16 => ", ignore(ascii_case)",
                0 | 1 => ", ignore(case)",
                _ => "",
            }
    }

    fn pattern(&mut self, depth: usize, may_refer: bool) -> String {
        let most_parts = if self.version < Version::V16 { 3 } else { 2 };
        let parts = 0..self.dice.between(1, most_parts);
        parts.map(|_| self.atom(depth, may_refer) + self.repetition()).collect()
    }

    fn atom(&mut self, depth: usize, may_refer: bool) -> String {
        match self.dice.below(if depth == 0 { 8 } else { 12 }) {
            7 if may_refer => "(?&s)".to_owned(),
            0..4 => self.dice.pick(&LETTERS).to_owned(),
            4..8 if self.dice.one_in(if self.bytes { 5 } else { 12 }) => {
                self.dice.pick(&WIDE_CLASSES).to_owned()
            }
            4..8 => self.dice.pick(&CLASSES).to_owned(),
            8 => format!("(?i:{})", self.pattern(depth - 1, may_refer)),
            _ => {
                let [first, second] = [(); 2].map(|()| self.pattern(depth - 1, may_refer));
                format!("({first}|{second})")
            }
        }
    }

    fn repetition(&mut self) -> &'static str {
        const ALL: [&str; 8] = ["+", "+", "*", "?", "{2}", "{1,2}", "+?", "*?"];
        let known = match self.version {
            Version::V12 => &ALL[..4],
            Version::V16 => &ALL[..],
            _ => &ALL[..6],
        };
        if self.dice.one_in(3) { self.dice.pick(known) } else { "" }
    }
}
