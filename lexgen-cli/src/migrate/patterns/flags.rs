//! The flags that are in force at a place in a pattern, for code that walks its syntax tree.

use lexgen_core::{Case, Text};
use regex_syntax::ast::{self, Ast, Flag};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange, Hir};

#[derive(Clone, Copy)]
pub(super) struct Flags {
    unicode: bool,
    ignores_case: bool,
    dot_matches_newline: bool,
}

impl Flags {
    /// Those with which logos begins to parse `pattern`. On a string it applies `ascii_case` later.
    pub(super) fn new(pattern: &Text, case: Case) -> Self {
        let unicode = matches!(pattern, Text::Str(_));
        let ignores_case = case == Case::Ignore || case == Case::IgnoreAscii && !unicode;
        Self { unicode, ignores_case, dot_matches_newline: false }
    }

    pub(super) fn with(self, set: &ast::Flags) -> Self {
        let state = |flag, old| set.flag_state(flag).unwrap_or(old);
        Self {
            unicode: state(Flag::Unicode, self.unicode),
            ignores_case: state(Flag::CaseInsensitive, self.ignores_case),
            dot_matches_newline: state(Flag::DotMatchesNewLine, self.dot_matches_newline),
        }
    }

    pub(super) fn inside(self, group: &ast::Group) -> Self {
        group.flags().map_or(self, |set| self.with(set))
    }

    pub(super) fn without_unicode(self) -> Self {
        Self { unicode: false, ..self }
    }

    /// What `ast`, a part of `source`, means under these flags.
    pub(super) fn translate(self, source: &str, ast: &Ast) -> Option<Hir> {
        let mut builder = TranslatorBuilder::new();
        builder.utf8(false).unicode(self.unicode).case_insensitive(self.ignores_case);
        builder.dot_matches_new_line(self.dot_matches_newline).build().translate(source, ast).ok()
    }

    /// Whether the character `c` also matches another under these flags.
    pub(super) fn makes_a_class_of(self, c: char) -> bool {
        if !self.ignores_case || !self.unicode {
            return self.ignores_case && c.is_ascii_alphabetic();
        }
        let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
        class.case_fold_simple();
        class.literal().is_none()
    }
}
