//! The benchmarks' parsers and lexers with callbacks, written once for both libraries.
//!
//! They are not compiled here. A crate that has a module `library`, with the names of lexgen or of
//! logos, includes them. Its build script asks for the path, since a fixed `#[path]` into another
//! package would not survive `cargo package`.

// Declared so that rustfmt finds them.
#[cfg(any())]
mod lexers;
#[cfg(any())]
mod parsers;

/// For a build script: the item that declares `lexers` or `parsers` as a module of another crate.
pub fn module(name: &str) -> String {
    let path = format!("{}/src/{name}/mod.rs", env!("CARGO_MANIFEST_DIR"));
    format!("#[path = {path:?}]\npub mod {name};\n")
}
