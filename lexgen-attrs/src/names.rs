//! Which options belong where, and what to say about one that is misplaced.

use lexgen_core::suggest::{did_you_mean, nearest};
use syn::{Error, Ident};

use crate::argument::Argument;

/// The attributes that give a variant a rule.
pub(crate) const RULE_ATTRIBUTES: [&str; 3] = ["token", "regex", "nested"];

/// Where an option is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Site {
    Enum,
    Variant,
    Rule,
}

impl Site {
    /// Each option's name, and how it is written.
    fn options(self) -> &'static [(&'static str, &'static str)] {
        match self {
            Self::Enum => &[
                ("skip", r#"`skip "pattern"` or `skip("pattern", options)`"#),
                ("subpattern", r#"`subpattern name = "pattern"`"#),
                ("extras", "`extras = Type`"),
                ("error", "`error = Type` or `error(Type, callback)`"),
                ("utf8", "`utf8 = false` or `utf8 = true`"),
                ("lifetime", "`lifetime = 'a` or `lifetime = none`"),
                ("type", "`type T = Type`, where `T` is a parameter of the enum"),
                ("crate", "`crate = path::to::lexgen`"),
                ("modes", "`modes(First, Second)`"),
                ("backend", "`backend = direct` or `backend = table`"),
                ("display", "`display` alone; a name to display goes on its variant"),
                ("plain", "`plain` alone"),
                ("allow", "`allow(unreachable)`"),
                ("ignore", "`ignore(case)` or `ignore(ascii_case)`"),
                ("include", r#"`include = "path/from/the/crate/root"`"#),
                ("tab_width", "`tab_width = N`"),
            ],
            Self::Variant => &[
                ("eof", "`eof` alone"),
                ("unmatched", "`unmatched` alone"),
                ("display", r#"`display = "a name"`"#),
                (
                    "layout",
                    "`layout = newline`, or `indent`, `dedent`, `open`, `close` or `trivia`",
                ),
            ],
            Self::Rule => &[
                ("callback", "`callback = function` or `callback = |lex| ..`"),
                ("priority", "`priority = N`"),
                ("ignore", "`ignore(case)` or `ignore(ascii_case)`"),
                ("followed_by", r#"`followed_by = "pattern"`"#),
                ("not_followed_by", r#"`not_followed_by = "pattern"`"#),
                ("mode", "`mode = Name`, `mode(First, Second)` or `mode = *`"),
                ("push", "`push = Mode`"),
                ("pop", "`pop` alone"),
                ("goto", "`goto = Mode`"),
                ("capture", "`capture(group, ..)`, with a group of the pattern for each field"),
                ("radix", "`radix = N`"),
                ("until", r#"`until = "text"`"#),
                ("commit", "`commit = true`"),
                ("after", "`after(Variant, ..)`"),
                ("not_after", "`not_after(Variant, ..)`"),
            ],
        }
    }

    /// The error for an `argument` that has none of the forms that this site takes.
    pub(crate) fn reject(self, argument: &Argument) -> Error {
        let Some(word) = argument.name() else {
            return argument.error(format!("expected an option{}", self.offer("")));
        };
        let name = word.to_string();
        if let Some(forms) = self.forms(&name) {
            return argument.error(format!("expected {forms}"));
        }
        let home = [Self::Enum, Self::Variant, Self::Rule]
            .into_iter()
            .find(|site| site.forms(&name).is_some());
        let message = match (from_logos(&name), home) {
            (Some(message), _) => message.to_owned(),
            (_, Some(Self::Variant)) => {
                format!("`{name}` belongs in a `#[lexer(..)]` on a variant")
            }
            (_, Some(Self::Enum)) if name == "skip" => {
                r#"a skip rule belongs on the enum, as `#[lexer(skip "pattern")]`"#.to_owned()
            }
            (_, Some(Self::Enum)) => format!("`{name}` belongs in a `#[lexer(..)]` on the enum"),
            (_, Some(Self::Rule)) if self == Self::Enum && name == "mode" => {
                r#"declare modes with `modes(..)`, and put a rule in one with `skip("..", mode = M)`"#
                    .to_owned()
            }
            (_, Some(Self::Rule)) => {
                let rule = if self == Self::Enum { "skip" } else { "regex" };
                format!("`{name}` belongs to one rule, after its text: `{rule}(\"..\", {name} ..)`")
            }
            (_, None) => format!("unknown option `{name}`{}", self.offer(&name)),
        };
        Error::new(word.span(), message)
    }

    /// The options that the author of a faulty `argument` may have meant.
    pub(crate) fn meant(self, argument: &Argument) -> impl Iterator<Item = &'static str> {
        let name = argument.name().map(|name| name.to_string()).unwrap_or_default();
        let name = if name == "source" { "utf8".to_owned() } else { name };
        self.names().filter(move |known| nearest(&name, [*known]).is_some())
    }

    fn forms(self, name: &str) -> Option<&'static str> {
        self.options().iter().find(|option| option.0 == name).map(|option| option.1)
    }

    pub(crate) fn names(self) -> impl Iterator<Item = &'static str> {
        self.options().iter().map(|option| option.0)
    }

    fn offer(self, name: &str) -> String {
        did_you_mean(name, self.names())
    }
}

/// The options that have been given at one site.
#[derive(Default)]
pub(crate) struct Given(Vec<String>);

impl Given {
    /// Notes the option `name`, which may be given only once.
    pub(crate) fn once(&mut self, name: &str, argument: &Argument) -> syn::Result<()> {
        if self.0.iter().any(|given| given == name) {
            return Err(argument.error(match name {
                "mode" => "`mode` is given twice; for several modes, write `mode(A, B)`".to_owned(),
                "callback" => "this is a second callback, and there can be only one".to_owned(),
                _ => format!("`{name}` is given twice"),
            }));
        }
        self.0.push(name.to_owned());
        Ok(())
    }
}

/// The error for a `word` that is none of the `known` names of its `kind`.
pub(crate) fn unknown(kind: &str, word: &Ident, known: &[&str]) -> Error {
    let ending = did_you_mean(&word.to_string(), known.iter().copied());
    Error::new(word.span(), format!("unknown {kind} `{word}`{ending}"))
}

fn from_logos(name: &str) -> Option<&'static str> {
    Some(match name {
        "allow_greedy" => "lexgen needs no `allow_greedy`; remove it",
        "source" => "lexgen has no `source`; it scans `str`, or `[u8]` with `utf8 = false`",
        "export_dir" => "lexgen has no `export_dir`; to draw the automaton, run `lexgen graph`",
        _ => return None,
    })
}
