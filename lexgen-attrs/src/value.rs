//! The values that options take: texts, numbers, names and callbacks.

use std::ops::RangeInclusive;

use lexgen_core::{Case, Text};
use proc_macro2::Span;
use quote::ToTokens;
use syn::parse::Parse;
use syn::{Expr, Ident, Lit, LitInt, Result};

use crate::argument::Argument;
use crate::completion::without_marker;
use crate::names::unknown;
use crate::quoting::quotable_tokens;

impl Argument {
    pub(crate) fn parse<T: Parse>(&self) -> Result<T> {
        syn::parse2(self.to_token_stream())
    }

    /// A type, a path or an expression that generated code will repeat.
    pub(crate) fn quoted<T: Parse>(&self) -> Result<T> {
        syn::parse2(quotable_tokens(self.to_token_stream()))
    }

    /// A string or a byte string, and its span.
    pub(crate) fn text(&self) -> Result<(Text, Span)> {
        let literal = self.parse::<Lit>().map_err(|_| {
            let comma = self.rest().is_some() && self.to_token_stream().to_string().contains('"');
            self.error(match comma && self.name().is_none() {
                true => "expected a comma after the string literal",
                false => "expected a string literal; a derive cannot read constants or macro calls",
            })
        })?;
        let text = match &literal {
            Lit::Str(text) => Text::Str(text.value()),
            Lit::ByteStr(bytes) => Text::Bytes(bytes.value()),
            Lit::Char(c) => {
                let text = Text::Str(c.value().into()).quoted();
                return Err(self.error(format!("expected a string literal; write `{text}`")));
            }
            _ => return Err(self.error("expected a string literal or a byte string literal")),
        };
        self.reject_suffix(literal.suffix())?;
        Ok((text, literal.span()))
    }

    pub(crate) fn priority(&self) -> Result<i64> {
        let number = self.parse::<LitInt>().map_err(|_| {
            self.error("a priority is an integer literal, as in `priority = 2` or `priority = -1`")
        })?;
        self.reject_suffix(number.suffix())?;
        number.base10_parse().map_err(|_| self.error("a priority has to fit in an `i64`"))
    }

    /// An integer literal in `range`. `what` names it in an error.
    pub(crate) fn number(&self, what: &str, range: RangeInclusive<u32>) -> Result<u32> {
        let number = self.parse::<LitInt>().ok().filter(|it| it.suffix().is_empty());
        let number = number.and_then(|it| it.base10_parse().ok()).filter(|it| range.contains(it));
        let (least, most) = range.into_inner();
        number.ok_or_else(|| self.error(format!("{what} is a number from {least} to {most}")))
    }

    /// The flag of `ignore(..)`.
    pub(crate) fn case(flags: &[Self]) -> Option<Result<Case>> {
        let flag = match flags {
            [] => return None,
            [flag] => flag,
            [_, second, ..] => {
                return Some(Err(
                    second.error("`ignore` takes one flag; `case` includes `ascii_case`")
                ));
            }
        };
        Some(flag.word("`case` or `ascii_case`").and_then(|word| match word.to_string().as_str() {
            "case" => Ok(Case::Ignore),
            "ascii_case" => Ok(Case::IgnoreAscii),
            _ => Err(unknown("flag", &word, &["case", "ascii_case"])),
        }))
    }

    /// One word that is not a keyword.
    pub(crate) fn word(&self, what: &str) -> Result<Ident> {
        self.parse().map_err(|_| self.error(format!("expected {what}")))
    }

    /// A closure or a path, or `callback =` and any expression.
    pub(crate) fn callback(&self) -> Result<Expr> {
        let named = self.named_callback();
        let argument = named.as_ref().unwrap_or(self);
        let as_typed = without_marker(argument.to_token_stream()).map(syn::parse2::<Expr>);
        let callback = (as_typed.transpose().and_then(|_| argument.quoted::<Expr>()))
            .map_err(|error| argument.error(format!("this callback does not parse: {error}")))?;
        match &callback {
            Expr::Closure(closure) if closure.inputs.len() != 1 => {
                Err(argument.error("a callback takes one argument, the scanner, as in `|lex| ..`"))
            }
            Expr::Lit(_) => Err(argument.error(
                "expected an option or a callback; for a second text, add a second attribute",
            )),
            Expr::Verbatim(_) => Err(argument.error("this syntax is not supported in a callback")),
            Expr::Closure(_) | Expr::Path(_) => Ok(callback),
            _ if named.is_some() => Ok(callback),
            _ => Err(argument.error(
                "expected an option, a closure or a path; any other callback needs `callback = ..`",
            )),
        }
    }

    /// The tokens of a callback that is at fault, for an editor to complete them.
    pub(crate) fn unfinished_callback(&self) -> Expr {
        Expr::Verbatim(self.named_callback().as_ref().unwrap_or(self).to_token_stream())
    }

    /// What follows `callback =`.
    fn named_callback(&self) -> Option<Self> {
        self.value().filter(|_| self.name().is_some_and(|name| name == "callback"))
    }

    fn reject_suffix(&self, suffix: &str) -> Result<()> {
        match suffix {
            "" => Ok(()),
            _ => Err(self.error(format!("the suffix `{suffix}` means nothing here; remove it"))),
        }
    }
}
