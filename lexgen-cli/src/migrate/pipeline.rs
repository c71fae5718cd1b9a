//! The steps of a migration, on files that are in memory.
//!
//! All files go through together, because one may import logos for another.

use std::collections::HashMap;

use lexgen_core::Diagnostic;
use proc_macro2::TokenStream;

use super::code::{self, Declarations};
use super::enums::{self, Lexer};
use super::names::{self, CrateLayout, Names};
use super::tokens::{Changes, Edits, Kind, Migration, Token, tree};
use super::version::Version;
use crate::outcome::Failure;
use crate::rust;
use crate::source::Source;
use crate::workspace::TEMPLATE_MACROS;

/// A Rust file, or an example in the documentation.
pub(super) struct Unit<'s> {
    code: &'s str,
    /// The same bytes as they are in the file.
    written: &'s str,
    pub(super) tokens: Vec<Token<'s>>,
    /// The version of logos that it is for, if that is known.
    pub(super) version: Option<Version>,
    /// The places of templates that mention logos.
    templates: Vec<std::ops::Range<usize>>,
}

/// Migrates `source` alone. It was written for logos `version`, if that is known.
///
/// It fails only if the text cannot be split into Rust's tokens.
pub fn migrate(source: &Source, version: Option<Version>) -> Result<Migration, Failure> {
    let changes = run(&[Unit::file(source, version)?], &[CrateLayout::lone_file(0)]).remove(0);
    Ok(changes.apply(&source.text))
}

/// The changes to each of `units`, which make up `crates`.
pub(super) fn run(units: &[Unit], crates: &[CrateLayout]) -> Vec<Changes> {
    let files = Vec::from_iter(units.iter().map(|unit| &unit.tokens[..]));
    let names = names::resolve(&files, crates);
    let lexers =
        Vec::from_iter(files.iter().zip(&names).map(|(it, names)| enums::lexers(it, names)));
    let error_variants =
        lexers.iter().flatten().filter_map(|it| Some((it.name.word(), it.error_variant?.1)));
    let shared = Shared {
        declarations: Declarations::new(&files),
        error_variants: error_variants.collect(),
    };
    let parts = units.iter().zip(&names).zip(&lexers);
    parts.map(|((unit, names), lexers)| unit.convert(names, lexers, &shared)).collect()
}

/// What each unit has to know about all the others.
struct Shared<'t> {
    declarations: Declarations<'t>,
    /// For each enum of logos 0.12, its `#[error]` variant.
    error_variants: HashMap<&'t str, &'t str>,
}

impl<'s> Unit<'s> {
    pub(super) fn file(source: &'s Source, version: Option<Version>) -> Result<Self, Failure> {
        let stream = rust::tokens(source)?;
        // Such a file is one line to Rust, and its first `//` would hide all the rest.
        if source.text.contains('\r') && !source.text.contains('\n') {
            let name = &source.name;
            return Err(Failure::fault(format!(
                "{name} ends its lines with CR alone; Rust needs LF or CRLF"
            )));
        }
        rust::check_depth(&stream).map_err(|error| rust::failure(source, [error]))?;
        Ok(Self::new(stream, &source.text, &source.text, version))
    }

    /// `None` if `code` cannot be split into tokens, as an example that is not compiled need not be.
    pub(super) fn example(
        code: &'s str,
        written: &'s str,
        version: Option<Version>,
    ) -> Option<Self> {
        let stream = code.parse().ok().filter(|stream| rust::check_depth(stream).is_ok())?;
        Some(Self::new(stream, code, written, version))
    }

    pub(super) fn empty() -> Self {
        Self::new(TokenStream::new(), "", "", None)
    }

    fn new(stream: TokenStream, code: &'s str, written: &'s str, version: Option<Version>) -> Self {
        Self { code, written, tokens: tree(stream, code), version, templates: Vec::new() }
    }

    /// Takes the content of each `quote!` and the like out of sight, so that it stays as it is.
    pub(super) fn hide_templates(&mut self) {
        let mut pending = vec![&mut self.tokens[..]];
        while let Some(tokens) = pending.pop() {
            let (mut is_template, mut follows_name) = (false, false);
            for token in tokens {
                let next = (follows_name && token.is('!'), TEMPLATE_MACROS.contains(&token.word()));
                match &mut token.kind {
                    Kind::Group(_, inside) if is_template => {
                        inside.clear();
                        let has_logos = mentions_logos(&self.code[token.place.clone()]);
                        self.templates.extend(has_logos.then(|| token.place.clone()));
                    }
                    Kind::Group(_, inside) => pending.push(inside),
                    _ => {}
                }
                (is_template, follows_name) = next;
            }
        }
    }

    fn convert(&self, names: &Names, lexers: &[Lexer], shared: &Shared) -> Changes {
        let (tokens, Shared { declarations, error_variants }) = (&self.tokens[..], shared);
        // Only logos 0.12 has `#[error]`.
        let version = self.version.or((!error_variants.is_empty()).then_some(Version::V12));
        let plain = version == Some(Version::V12);
        let mut edits = Edits::new(self.code, self.written);

        let mut unused_items = vec![code::HIDDEN_TRAIT];
        if code::convert_generics(tokens, names, plain, &mut edits) {
            unused_items.push("Source");
        }
        let declares_slice = declarations.functions.iter().any(|&(_, name)| name == "slice");
        code::convert_source(tokens, names, declares_slice, &mut edits);
        code::convert_internals(tokens, names, &mut edits);
        // Where logos's trait is not in scope, as after a migration, `lexer` is some other function.
        if plain && (names.sees("Logos") || names.sees("FilterResult")) {
            code::convert_plain(tokens, names, declarations, error_variants, &mut edits);
        }
        names::rename(tokens, names, plain, &unused_items, &mut edits);
        for lexer in lexers {
            enums::convert(lexer, version, names, &declarations.blanket_errors, &mut edits);
        }
        code::report_leftovers(tokens, names, lexers, &mut edits);
        for place in &self.templates {
            let text = Diagnostic::new("this template names logos, and is left as it is")
                .help("the crates that compile its output still need logos");
            edits.warn(place.start..place.start + 1, text);
        }
        edits.finish()
    }
}

/// Whether `text` looks like code that uses logos.
pub(super) fn mentions_logos(text: &str) -> bool {
    let derives = |line: &str| line.contains("derive(") && line.contains("Logos");
    text.contains("logos::") || text.contains("#[logos(") || text.lines().any(derives)
}
