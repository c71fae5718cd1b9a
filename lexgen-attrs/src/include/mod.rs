//! `include = "path"`: a file with more of what `#[lexer(..)]` holds.
//!
//! A macro cannot make a span in another file. So the file's tokens take the span of its path, which
//! also makes their names resolve as the enum's do, and each message starts with the file and line.

mod pieces;

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use lexgen_core::{Diagnostic, Text};
use proc_macro2::{Group, Span, TokenStream, TokenTree};
use syn::{Error, Result};

use crate::argument::{Argument, split};
use crate::names::Site;
use crate::reader::Reader;
use crate::spans::Origin;

const MAX_BYTES: u64 = 1 << 20;

impl Reader {
    /// Adds `options` to `expanded`, with each `include` replaced by the options of its file.
    pub(crate) fn expand_includes(
        &mut self,
        options: Vec<(Argument, Origin)>,
        expanded: &mut Vec<(Argument, Origin)>,
    ) {
        let mut pending = Vec::from_iter(options.into_iter().rev());
        while let Some((option, origin)) = pending.pop() {
            if option.name().is_none_or(|name| name != "include") {
                expanded.push((option, origin));
                continue;
            }
            self.origin = origin;
            match self.included(&option) {
                Ok(options) => pending.extend(options.into_iter().rev()),
                Err(error) => {
                    let error = self.with_origin(error);
                    self.definition.doubts.lose(["subpattern"], &error);
                    self.lose_rule(error);
                }
            }
        }
    }

    /// `error`, with the file and line of the option being read if that was included.
    pub(crate) fn with_origin(&self, error: Error) -> Error {
        match &self.origin {
            Some(origin) => {
                Error::new(error.span(), Diagnostic::new(error.to_string()).within(origin))
            }
            None => error,
        }
    }

    /// A file counts once, however often it is included. So files may include each other.
    fn included(&mut self, option: &Argument) -> Result<Vec<(Argument, Origin)>> {
        let value = option.value().ok_or_else(|| Site::Enum.reject(option))?;
        let (Text::Str(written), span) = value.text()? else {
            return Err(Site::Enum.reject(option));
        };
        let name = written.escape_debug();
        let unreadable = |problem| value.error(format!("cannot include `{name}`: {problem}"));
        let path = fs::canonicalize(self.crate_root.join(&written)).map_err(|error| {
            unreadable(format!("{}; the path starts at the folder of Cargo.toml", error.kind()))
        })?;
        if self.definition.included.contains(&path) {
            return Ok(Vec::new());
        }
        let text = read_text(&path).map_err(unreadable)?;
        self.definition.included.push(path);

        let mut options = Vec::new();
        for (line, piece) in pieces::cut(&text) {
            self.origin = Some(format!("{name}:{line}"));
            let tokens = piece
                .and_then(|piece| piece.parse().map_err(|_| "this is not made of Rust's tokens"));
            let arguments = split(respan(tokens.map_err(|problem| value.error(problem))?, span))?;
            options.extend(arguments.into_iter().map(|it| (it, self.origin.clone())));
        }
        Ok(options)
    }
}

/// The text as the compiler would read it: without a byte-order mark, and with `\n` for `\r\n`.
fn read_text(path: &Path) -> std::result::Result<String, String> {
    if !path.is_file() {
        return Err("it is not a file".to_owned());
    }
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes));
    if read.map_err(|error| error.kind().to_string())? as u64 > MAX_BYTES {
        return Err(format!("it is past the limit of {MAX_BYTES} bytes"));
    }
    let text = String::from_utf8(bytes).map_err(|_| "it is not UTF-8; save it as UTF-8")?;
    Ok(text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n"))
}

fn respan(tokens: TokenStream, span: Span) -> TokenStream {
    let moved = |mut token| {
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), respan(group.stream(), span)).into();
        }
        token.set_span(span);
        token
    };
    tokens.into_iter().map(moved).collect()
}
