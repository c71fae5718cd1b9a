//! Rules as their author wrote them: the input of the pipeline.

use std::fmt::Write;

pub use lexgen_format::keyword::Case;
pub use lexgen_format::layout::Layout;
use lexgen_format::recovery::Recovery;

use crate::ids::{ModeId, RuleId};

/// A set of rules, with their subpatterns and modes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Grammar {
    #[doc(hidden)]
    pub rules: Vec<Rule>,
    #[doc(hidden)]
    pub subpatterns: Vec<Subpattern>,
    /// The modes' names. A grammar that declares none has one mode.
    #[doc(hidden)]
    pub modes: Vec<String>,
    #[doc(hidden)]
    pub utf8: bool,
    #[doc(hidden)]
    pub allow_unreachable: bool,
    #[doc(hidden)]
    pub tab_width: u32,
    /// The names of tokens that have no rule, and that only callbacks return.
    #[doc(hidden)]
    pub callback_tokens: Vec<String>,
}

impl Grammar {
    /// An empty grammar over UTF-8 text.
    pub fn new() -> Self {
        Self {
            rules: Vec::new(),
            subpatterns: Vec::new(),
            modes: Vec::new(),
            utf8: true,
            allow_unreachable: false,
            tab_width: 8,
            callback_tokens: Vec::new(),
        }
    }

    /// An empty grammar over any bytes, like `#[lexer(utf8 = false)]`.
    pub fn for_bytes() -> Self {
        Self { utf8: false, ..Self::new() }
    }

    /// Adds a rule. Between equal matches of equal rank, the rule added first wins.
    pub fn add_rule(&mut self, rule: Rule) -> RuleId {
        self.rules.push(rule);
        RuleId::new(self.rules.len() - 1)
    }

    /// Adds a pattern that others can use as `(?&name)`.
    pub fn add_subpattern(&mut self, name: &str, pattern: &str) {
        let (name, pattern) = (name.to_owned(), pattern.into());
        self.subpatterns.push(Subpattern { name, pattern });
    }

    /// Adds a mode. Scanning starts in the first, which also has the rules that name no mode.
    pub fn add_mode(&mut self, name: &str) -> ModeId {
        self.modes.push(name.to_owned());
        ModeId::new(self.modes.len() - 1)
    }

    /// Sets the distance between tab stops in a line's indentation. The default is 8.
    pub fn set_tab_width(&mut self, columns: u32) {
        self.tab_width = columns;
    }

    /// The first rule that plays this part in the layout.
    #[doc(hidden)]
    pub fn layout_rule(&self, part: Layout) -> Option<RuleId> {
        self.rules.iter().position(|rule| rule.layout == Some(part)).map(RuleId::new)
    }

    /// What a scanner does where no rule matches.
    #[doc(hidden)]
    pub fn recovery(&self) -> Recovery {
        Recovery { utf8: self.utf8, skips_mark: self.rules.iter().any(|rule| rule.skip) }
    }
}

impl Default for Grammar {
    fn default() -> Self {
        Self::new()
    }
}

/// What to match and how it ranks. Each method stands for the derive's option of the same name.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[must_use]
pub struct Rule {
    #[doc(hidden)]
    pub name: Option<String>,
    #[doc(hidden)]
    pub matcher: Matcher,
    #[doc(hidden)]
    pub case: Case,
    #[doc(hidden)]
    pub priority: i64,
    #[doc(hidden)]
    pub followed_by: Option<Text>,
    #[doc(hidden)]
    pub not_followed_by: Option<Text>,
    #[doc(hidden)]
    pub modes: Vec<ModeId>,
    #[doc(hidden)]
    pub change: ModeChange,
    #[doc(hidden)]
    pub skip: bool,
    #[doc(hidden)]
    pub until: Option<Text>,
    #[doc(hidden)]
    pub commit: bool,
    #[doc(hidden)]
    pub after: Option<After>,
    #[doc(hidden)]
    pub layout: Option<Layout>,
}

impl Rule {
    #[doc(hidden)]
    pub fn new(matcher: Matcher) -> Self {
        Self {
            name: None,
            matcher,
            case: Case::Exact,
            priority: 0,
            followed_by: None,
            not_followed_by: None,
            modes: Vec::new(),
            change: ModeChange::Stay,
            skip: false,
            until: None,
            commit: false,
            after: None,
            layout: None,
        }
    }

    /// Matches exactly `text`.
    pub fn token(text: &str) -> Self {
        Self::new(Matcher::Token(text.into()))
    }

    /// Matches `pattern`, in the syntax of the `regex` crate.
    pub fn regex(pattern: &str) -> Self {
        Self::new(Matcher::Regex(pattern.into()))
    }

    /// Matches from `open` to the `close` that balances it.
    pub fn nested(open: &str, close: &str) -> Self {
        Self::new(Matcher::Nested(open.into(), close.into()))
    }

    /// Stands for the empty token that opens a block of indented lines.
    pub fn indent() -> Self {
        Self::token("").layout(Layout::Indent)
    }

    /// Stands for the empty token that closes a block of indented lines.
    pub fn dedent() -> Self {
        Self::token("").layout(Layout::Dedent)
    }

    /// Gives the rule a name, for error messages and for [`after`](Self::after). Rules can share one.
    pub fn named(self, name: &str) -> Self {
        Self { name: Some(name.to_owned()), ..self }
    }

    /// Skips what the rule matches, and returns no token for it.
    pub fn skip(self) -> Self {
        Self { skip: true, ..self }
    }

    /// Ranks the rule among equally long matches. The default is 0, and the higher wins.
    pub fn priority(self, priority: i64) -> Self {
        Self { priority, ..self }
    }

    /// Ignores case by Unicode's simple case folding.
    pub fn ignore_case(self) -> Self {
        Self { case: Case::Ignore, ..self }
    }

    /// Ignores the case of ASCII letters only.
    pub fn ignore_ascii_case(self) -> Self {
        Self { case: Case::IgnoreAscii, ..self }
    }

    /// Matches only before `pattern`, which counts in the match's length but is not part of the
    /// token.
    pub fn followed_by(self, pattern: &str) -> Self {
        Self { followed_by: Some(pattern.into()), ..self }
    }

    /// Matches only where `pattern`, which must be of bounded length, does not follow.
    pub fn not_followed_by(self, pattern: &str) -> Self {
        Self { not_followed_by: Some(pattern.into()), ..self }
    }

    /// Makes the pattern an opener, whose token runs to the end of the first `closer` after it. In
    /// `closer`, `{name}` stands for the text of the pattern's group, and `{{` and `}}` for braces.
    pub fn until(self, closer: &str) -> Self {
        Self { until: Some(closer.into()), ..self }
    }

    /// Once the opener of this `until` or `nested` rule matches, it wins over longer matches too.
    pub fn commit(self) -> Self {
        Self { commit: true, ..self }
    }

    /// Applies only if the last token came from a rule with one of these [`names`](Self::named).
    pub fn after(self, names: &[&str]) -> Self {
        Self { after: Some(After::new(names, false)), ..self }
    }

    /// Applies only where [`after`](Self::after) would not.
    pub fn not_after(self, names: &[&str]) -> Self {
        Self { after: Some(After::new(names, true)), ..self }
    }

    /// Gives the rule's tokens a part in the layout.
    pub fn layout(self, part: Layout) -> Self {
        Self { layout: Some(part), ..self }
    }

    /// Whether the rule has no pattern, and only stands for tokens that the layout makes.
    #[doc(hidden)]
    pub fn is_placeholder(&self) -> bool {
        matches!(self.layout, Some(Layout::Indent | Layout::Dedent))
            && matches!(&self.matcher, Matcher::Token(text) if text.as_bytes().is_empty())
    }

    /// Puts the rule in `mode`. Call it once for each of the rule's modes.
    pub fn mode(mut self, mode: ModeId) -> Self {
        self.modes.push(mode);
        self
    }

    /// After a match, remembers the current mode and enters `mode`.
    pub fn push(self, mode: ModeId) -> Self {
        Self { change: ModeChange::Push(mode), ..self }
    }

    /// After a match, returns to the mode last remembered, if there is one.
    pub fn pop(self) -> Self {
        Self { change: ModeChange::Pop, ..self }
    }

    /// After a match, enters `mode`.
    pub fn goto(self, mode: ModeId) -> Self {
        Self { change: ModeChange::Goto(mode), ..self }
    }

    /// How messages refer to the rule.
    #[doc(hidden)]
    pub fn describe(&self) -> String {
        let (Matcher::Token(text) | Matcher::Regex(text) | Matcher::Nested(text, _)) =
            &self.matcher;
        match (&self.name, self.skip) {
            (Some(name), _) if self.is_placeholder() => format!("`{name}`"),
            (Some(name), _) => format!("`{name}` ({})", text.quoted()),
            (None, true) => format!("the skip rule {}", text.quoted()),
            (None, false) => format!("the rule {}", text.quoted()),
        }
    }
}

/// The three kinds of rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Matcher {
    /// Literal text.
    Token(Text),
    /// A pattern.
    Regex(Text),
    /// An opener and a closer that nest.
    Nested(Text, Text),
}

/// A condition on the last token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct After {
    /// The names of tokens.
    pub names: Vec<String>,
    /// Whether the last token has to be none of them.
    pub negated: bool,
}

impl After {
    fn new(names: &[&str], negated: bool) -> Self {
        Self { names: names.iter().map(|&name| name.to_owned()).collect(), negated }
    }
}

/// What a match does to the mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    /// Nothing.
    Stay,
    /// Remembers the current mode and enters another.
    Push(ModeId),
    /// Returns to the mode last remembered.
    Pop,
    /// Enters another mode.
    Goto(ModeId),
}

/// A named pattern.
#[derive(Clone, Debug)]
pub struct Subpattern {
    /// The `name` of `(?&name)`.
    pub name: String,
    /// What it stands for.
    pub pattern: Text,
}

/// A string or a byte string. As a pattern, a byte string starts with Unicode off.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Text {
    /// `"..."`
    Str(String),
    /// `b"..."`
    Bytes(Vec<u8>),
}

impl Text {
    /// The bytes of either kind.
    pub fn as_bytes(&self) -> &[u8] {
        match self {
            Self::Str(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }

    /// The text as a pattern's source, where a byte that is not ASCII is an escape.
    pub fn as_pattern(&self) -> String {
        match self {
            Self::Str(text) => text.clone(),
            Self::Bytes(bytes) => bytes.iter().fold(String::new(), |mut pattern, &byte| {
                if byte.is_ascii() {
                    pattern.push(char::from(byte));
                } else {
                    let _ = write!(pattern, r"\x{byte:02X}");
                }
                pattern
            }),
        }
    }

    /// The text as a Rust literal, cut short if it is long.
    pub fn quoted(&self) -> String {
        const SHOWN: usize = 60;
        match self {
            Self::Str(text) => match text.char_indices().nth(SHOWN) {
                Some((cut, _)) => format!("{}…", literal(&text[..cut])),
                None => literal(text),
            },
            Self::Bytes(bytes) => {
                let more = if bytes.len() > SHOWN { "…" } else { "" };
                format!("b\"{}\"{more}", bytes[..bytes.len().min(SHOWN)].escape_ascii())
            }
        }
    }
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        Self::Str(text.to_owned())
    }
}

/// `text` as the Rust string literal that its author is likeliest to have written.
pub(crate) fn literal(text: &str) -> String {
    if text.contains(char::is_control) || text.contains("\"#") || !text.contains(['\\', '"']) {
        format!("{text:?}")
    } else if text.contains('"') {
        format!("r#\"{text}\"#")
    } else {
        format!("r\"{text}\"")
    }
}
