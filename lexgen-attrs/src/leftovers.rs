//! Attributes that are left over from logos: `#[logos(..)]`, and a bare `#[error]`.
//!
//! They are not this derive's, so the compiler rejects them, but without naming the fix. They may
//! also belong to another macro on the same enum: to logos itself, or to thiserror. So they are
//! reported only if everything else on the enum is known to have no use for them.

use syn::punctuated::Punctuated;
use syn::{Attribute, Data, DeriveInput, Error, Meta, Path, Token};

const KNOWN_DERIVES: &str = "Lexer Clone Copy Debug Default Eq Hash Ord PartialEq PartialOrd \
                             Deserialize Serialize";
const KNOWN_ATTRIBUTES: &str = "lexer logos allow cfg deny deprecated derive doc expect forbid \
                                must_use non_exhaustive repr serde warn";

/// An error for each attribute of logos on the enum or on its variants. See [`are_unclaimed`].
pub fn find(input: &DeriveInput) -> Vec<Error> {
    let Data::Enum(data) = &input.data else { return Vec::new() };
    let attributes = input.attrs.iter().chain(data.variants.iter().flat_map(|it| &it.attrs));
    let report = |attribute: &Attribute| {
        let message = match &attribute.meta {
            Meta::Path(path) if path.is_ident("error") => {
                "lexgen has no `#[error]`; write `#[lexer(unmatched)]` to get this variant where no \
                 rule matches, or remove the variant to get an `Err`"
            }
            Meta::List(list) if list.path.is_ident("logos") => {
                "lexgen does not read `#[logos(..)]`; write `#[lexer(..)]`, or run `lexgen migrate`"
            }
            _ => return None,
        };
        Some(Error::new_spanned(attribute, message))
    };
    attributes.filter_map(report).collect()
}

/// Whether an enum with these `attributes`, its derives among them, certainly has no macro that
/// reads what [`find`] reports.
pub fn are_unclaimed(attributes: &[Attribute]) -> bool {
    let mut derives = Vec::new();
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("derive")) {
        match attribute.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated) {
            Ok(paths) => derives.extend(paths),
            Err(_) => return false,
        }
    }
    derives.iter().any(|derive| is_among(derive, "Lexer"))
        && derives.iter().all(|derive| is_among(derive, KNOWN_DERIVES))
        && attributes.iter().all(|attribute| is_among(attribute.path(), KNOWN_ATTRIBUTES))
}

fn is_among(path: &Path, names: &str) -> bool {
    path.segments.last().is_some_and(|last| names.split(' ').any(|name| last.ident == name))
}
