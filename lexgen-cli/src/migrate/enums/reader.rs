//! Reads one rule or subpattern as logos means it, and finds the text that means the same to lexgen.

use lexgen_core::syntax::{self, Expr};
use lexgen_core::{Case, Diagnostic, Errors, Grammar, Matcher, Rule, Subpattern, Text};

use super::lexer::{self, Lexer};
use super::ranking::Rank;
use crate::migrate::patterns::{self, negated, score};
use crate::migrate::remark::{Remark, Severity};
use crate::migrate::tokens::{Element, Token, walk};
use crate::migrate::version::Version;

pub struct Reader<'t> {
    version: Version,
    /// The subpatterns, and whether the source is text.
    pub without_rules: Grammar,
    /// Each subpattern with those that it uses pasted in.
    pasted: Vec<(&'t str, Text)>,
    pub new_subpatterns: Vec<(usize, Text)>,
    pub remarks: Vec<Remark>,
}

pub struct Converted {
    pub rule: Rule,
    /// Its new text, if it needs one.
    pub new_text: Option<Text>,
    /// The text as logos sees it, with subpatterns pasted in.
    pub logos_text: Text,
    pub rank: Rank,
}

impl<'t> Reader<'t> {
    pub fn new(lexer: &Lexer<'t>, version: Version) -> Self {
        let mut without_rules = Grammar::new();
        without_rules.utf8 = !scans_bytes(lexer, version);
        let (pasted, new_subpatterns, remarks) = Default::default();
        let mut reader = Self { version, without_rules, pasted, new_subpatterns, remarks };
        for option in lexer.options().filter(|option| option.name() == "subpattern") {
            if let Err(problem) = reader.subpattern(&option) {
                reader.remark(Severity::Error, &option, problem);
            }
        }
        reader
    }

    fn subpattern(&mut self, option: &Element<'t>) -> Result<(), Diagnostic> {
        let expected = r#"expected `subpattern name = "pattern"` with a literal"#;
        let [_, name, equals, literal] = option.tokens else { return Err(expected.into()) };
        let mut pattern = literal.text().filter(|_| equals.is('=')).ok_or(expected)?;
        if let Some(greedy) = patterns::without_laziness(&pattern) {
            self.remark(Severity::Note, option, lazy_repetition());
            self.new_subpatterns.push((literal.place.start, greedy.clone()));
            pattern = greedy;
        }
        let pasted = patterns::pasted(&pattern, &self.pasted, self.version);
        self.pasted.extend(pasted.map(|pasted| (name.word(), pasted)));
        self.without_rules.subpatterns.push(Subpattern { name: name.word().to_owned(), pattern });
        syntax::parse(&self.without_rules).map(drop).map_err(|errors| {
            self.without_rules.subpatterns.pop();
            first_of(&errors)
        })
    }

    /// Returns `None`, after a remark, for a rule that cannot be converted.
    pub fn rule(&mut self, written: &lexer::Rule) -> Option<Converted> {
        let literal = &written.arguments[0];
        let has_number = written.option("priority").is_none() || written.priority().is_some();
        let Some(text) = written.text().filter(|_| has_number) else {
            let text = Diagnostic::new(
                "this rule is not written out, so its ties could not be worked out",
            )
            .help("compare its tokens with logos's, and give it a `priority` if need be");
            self.remark(Severity::Warning, literal, text);
            return None;
        };
        let mut rule = Rule::new(Matcher::Token(text.clone()));
        rule.name = written.variant.map(str::to_owned);
        rule.skip = written.variant.is_none();
        rule.case = match written.ignored() {
            "case" if !rule.skip => Case::Ignore,
            "ascii_case" if !rule.skip => Case::IgnoreAscii,
            _ => Case::Exact,
        };
        let (mut logos_text, mut new_text) = (text.clone(), None);
        let score = if written.is_token {
            score::of_token(&text, rule.case, self.version)
        } else {
            let pasted = patterns::pasted(&text, &self.pasted, self.version);
            if let Some(pasted) = &pasted {
                logos_text = pasted.clone();
                new_text =
                    Some(self.rewritten(&rule, &text, pasted, literal)).filter(|it| *it != text);
            }
            rule.matcher = Matcher::Regex(new_text.clone().unwrap_or(text));
            pasted.and_then(|pasted| score::of_pattern(&pasted, rule.case, self.version))
        };
        let (severity, problem) = match (self.body(&rule), written.priority().or(score)) {
            (Ok(_), Some(score)) => {
                let rank = Rank { score, conditional: written.conditional };
                return Some(Converted { rule, new_text, logos_text, rank });
            }
            (Ok(_), None) => {
                (Severity::Warning, format!("{} rejects this pattern", self.version).into())
            }
            (Err(errors), _) => (Severity::Error, first_of(&errors)),
        };
        self.remark(severity, literal, problem);
        None
    }

    /// The pattern that means to lexgen what `text` meant to logos. It is often `text` itself.
    fn rewritten(&mut self, rule: &Rule, text: &Text, pasted: &Text, literal: &Element) -> Text {
        let body_of = |text: &Text| {
            let mut rule = rule.clone();
            rule.matcher = Matcher::Regex(text.clone());
            self.body(&rule).ok()
        };
        let (mut result, mut remarks) = (text.clone(), Vec::new());
        if pasted != text && body_of(pasted).is_some_and(|meant| body_of(text) != Some(meant)) {
            result = pasted.clone();
            remarks.push((Severity::Note, PASTED.into()));
        }
        if !self.without_rules.utf8
            && self.version < Version::V16
            && let Some(by_bytes) = negated::with_byte_classes(pasted, rule.case, self.version)
        {
            result = by_bytes;
            remarks.push((Severity::Note, negated_class(self.version)));
        }
        if let Some(greedy) = patterns::without_laziness(&result) {
            result = greedy;
            remarks.push((Severity::Note, lazy_repetition()));
        }
        if body_of(&result).is_none() {
            // A subpattern may be what matches the empty string.
            let candidates = [&result, pasted].map(patterns::without_empty_match);
            if let Some(nonempty) =
                candidates.into_iter().flatten().find(|it| body_of(it).is_some())
            {
                result = nonempty;
                remarks.push((Severity::Warning, EMPTY.into()));
            }
        }
        if let (Text::Str(pattern), Case::IgnoreAscii) = (pasted, rule.case)
            && negated::negates_one_case(pattern)
        {
            remarks.push((Severity::Warning, NEGATED_CASE.into()));
        }
        remarks.into_iter().for_each(|(severity, text)| self.remark(severity, literal, text));
        result
    }

    fn body(&self, rule: &Rule) -> Result<Expr, Errors> {
        let has_reference = |text: &Text| text.as_pattern().contains("(?&");
        let mut grammar = self.without_rules.clone();
        if !matches!(&rule.matcher, Matcher::Regex(text) if has_reference(text)) {
            grammar.subpatterns.clear();
        }
        grammar.add_rule(rule.clone());
        Ok(syntax::parse(&grammar)?.rules.swap_remove(0).body)
    }

    fn remark(&mut self, severity: Severity, element: &Element, text: Diagnostic) {
        self.remarks.push(Remark::new(severity, element.place(), text));
    }
}

/// Whether the enum scans bytes. Before 0.16, one byte string among its rules made it so.
fn scans_bytes(lexer: &Lexer, version: Version) -> bool {
    let stated = lexer.options().find_map(|option| match (option.name(), option.value()?) {
        ("utf8", [value]) => Some(value.word() == "false"),
        ("source", source) => source_is_bytes(source),
        _ => None,
    });
    let is_bytes = |rule: &lexer::Rule| matches!(rule.text(), Some(Text::Bytes(_)));
    stated.unwrap_or_else(|| version < Version::V16 && lexer.rules.iter().any(is_bytes))
}

/// Whether a `source` is or dereferences to `[u8]`, and not `str`. `None` for any other type.
pub fn source_is_bytes<'t>(source: &'t [Token<'t>]) -> Option<bool> {
    const WRAPPERS: [&str; 5] = ["Arc", "Box", "Cow", "Rc", "Vec"];
    let mut names = Vec::new();
    walk(source, &mut |tokens| {
        for (index, token) in tokens.iter().enumerate() {
            let is_module = tokens.get(index + 1).is_some_and(Token::is_path_separator);
            let is_lifetime = index > 0 && tokens[index - 1].is('\'');
            names.extend((!is_module && !is_lifetime).then_some(token.word()));
        }
    });
    names.retain(|name| !name.is_empty() && !WRAPPERS.contains(name));
    match names[..] {
        ["str" | "String"] => Some(false),
        ["u8"] => Some(true),
        _ => None,
    }
}

fn first_of(errors: &Errors) -> Diagnostic {
    errors.iter().next().map_or_else(|| errors.to_string().into(), |it| it.diagnostic.clone())
}

fn lazy_repetition() -> Diagnostic {
    Diagnostic::new("logos runs this lazy pattern greedily, so it is now written as a greedy one")
        .help("lexgen stops a lazy pattern at its first chance; undo this edit if you meant that")
}

fn negated_class(version: Version) -> Diagnostic {
    Diagnostic::new(format!(
        "{version} lets a negated class here take any byte, valid UTF-8 or not; `(?-u:..)` keeps that"
    ))
}

const EMPTY: &str = "this pattern matched the empty string, which lexgen rejects; it now needs one \
                     character, and where it matched none there is an error token";
const PASTED: &str = "logos pasted the text of subpatterns, which means something else here than a \
                      group does, so the pattern is now written out as logos read it";
const NEGATED_CASE: &str = "under `ignore(ascii_case)`, logos let a negated class match a letter if \
                            it matched the other case; lexgen leaves out both cases";
