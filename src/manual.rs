// The pages of `docs/` as modules, for those who have the crate and not the repository. Their Rust
// examples run as doctests.
//
// To add a page, add its line below. The module is named like the file, with `_` for `-`.

macro_rules! pages {
    ($($(#[$attribute:meta])* $name:ident: $path:literal,)*) => {$(
        $(#[$attribute])*
        // Doctests get the file unchanged, so that a failure names its real line.
        #[cfg_attr(doctest, doc = include_str!(concat!("../docs/", $path)))]
        #[cfg_attr(not(doctest), doc = lexgen_derive::__manual_page!($path))]
        pub mod $name {}
    )*};
}

pages! {
    architecture: "architecture.md",
    attributes: "attributes.md",
    command: "command.md",
    comparison: "comparison.md",
    errors: "errors.md",
    guide: "guide.md",
    indentation: "indentation.md",
    limits: "limits.md",
    lists: "lists.md",
    matching: "matching.md",
    migrating: "migrating.md",
    modes: "modes.md",
    parsing: "parsing.md",
    performance: "performance.md",
    pipeline: "pipeline.md",
    // Its example uses `lexgen-core`, which tests it as its README.
    #[cfg(not(doctest))]
    runtime_rules: "runtime-rules.md",
    streams: "streams.md",
}

/// Using lexgen with parser libraries and error reporters.
pub mod ecosystem {
    pages! {
        chumsky: "ecosystem/chumsky.md",
        error_report: "ecosystem/error-report.md",
        lalrpop: "ecosystem/lalrpop.md",
        rowan: "ecosystem/rowan.md",
        winnow: "ecosystem/winnow.md",
    }
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}
