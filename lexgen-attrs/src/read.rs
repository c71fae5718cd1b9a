//! The order of reading: the enum's options, its skip rules, and then its variants.

use std::path::Path;

use syn::{Data, DeriveInput, Error, GenericParam};

use crate::definition::Definition;
use crate::reader::Reader;

/// Reads a token enum as far as it can be read, and reports every faulty attribute.
///
/// There is no definition only for a struct or a union. The patterns are not looked at until
/// [`Definition::compile`].
pub fn read(input: &DeriveInput) -> (Option<Definition>, Vec<Error>) {
    read_in(input, std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default().as_ref())
}

/// Like [`read`], for an enum of the crate at `crate_root` and not of the one being compiled.
pub fn read_in(input: &DeriveInput, crate_root: &Path) -> (Option<Definition>, Vec<Error>) {
    let not_an_enum = |kind: &str, span| {
        let message = format!("`Lexer` is derived for an enum of tokens, not for a {kind}");
        (None, vec![Error::new(span, message)])
    };
    let variants = match &input.data {
        Data::Enum(data) => &data.variants,
        Data::Struct(data) => return not_an_enum("struct", data.struct_token.span),
        Data::Union(data) => return not_an_enum("union", data.union_token.span),
    };
    let mut reader = Reader::new(input, crate_root);
    reader.enum_attributes(&input.attrs);
    for parameter in &input.generics.params {
        let attributes = match parameter {
            GenericParam::Lifetime(parameter) => &parameter.attrs,
            GenericParam::Type(parameter) => &parameter.attrs,
            GenericParam::Const(parameter) => &parameter.attrs,
        };
        reader.refuse_attributes(attributes, "a generic parameter");
    }
    for variant in variants {
        reader.variant(variant);
    }
    reader.check_last_tokens_and_layout();
    reader.find_groups();
    let Reader { mut definition, mut errors, .. } = reader;
    if definition.grammar.rules.is_empty() && errors.is_empty() {
        let message =
            r#"this lexer has no rules; give a variant `#[token("..")]` or `#[regex("..")]`"#;
        errors.push(Error::new(input.ident.span(), message));
    }
    if let Some((span, problem)) = definition.plain.zip(problem_with_plain(&definition)) {
        errors.push(Error::new(span, problem));
        (definition.error, definition.error_callback) = (None, None);
    }
    (Some(definition), errors)
}

/// Why `plain` does not fit the rest of the enum.
fn problem_with_plain(definition: &Definition) -> Option<&'static str> {
    if definition.error.is_some() {
        return Some(
            "`plain` turns each error into a token, so it cannot be combined with `error`",
        );
    }
    (definition.unmatched.is_none() && !definition.doubts.lost_rule)
        .then_some("`plain` needs a token for errors; mark a variant with `#[lexer(unmatched)]`")
}
