use super::check;

#[test]
fn imports() {
    for marked in [
        "use «logos→lexgen»::«Logos→Lexer»;",
        "use ::«logos→lexgen»::{«Lexer→Scanner», /* é */ «Logos→Lexer», Skip, Span};",
        "use «logos→lexgen»::{Lexer, «Logos→Scanner», Span}; fn f(_: «Lexer→Scanner»<T>) {}",
        "use {std::fmt, «logos→lexgen»::{self, {«SpannedIter→Spanned»}}};",
        "use «logos→lexgen»::«Lexer→Scanner» as L; fn f(lex: &mut L) {}",
        "use «logos→lexgen»::«Logos→Lexer» as _;",
        "use «logos→lexgen» as l; use l::«Lexer→Scanner»; fn f<T: l::«Logos→Lexer»>() {}",
        "#[macro_use] extern crate «logos→lexgen»;",
        "use «logos→lexgen»::*; fn f<'s, T: «Logos→Lexer»<'s, Error = ()>>(_: «Lexer→Scanner»<'s, T>) {}",
        "pub use «logos→lexgen»::«Lexer→Scanner as Lexer»; type L = Lexer<T>;",
    ] {
        check(marked);
    }
}

#[test]
fn paths() {
    check(
        "fn f<'s>(lex: &mut ::«logos→lexgen»::«Lexer→Scanner»<'s, T>) -> «logos→lexgen»::Skip {
            let _: <T as ::«logos→lexgen»::«Logos→Lexer»>::Error;
            println!(\"logos::Lexer {:?}\", «logos→lexgen»::«Lexer→Scanner»::<T>::new(\"\"));
            let logos = a.logos; // logos::Lexer
            crate::logos::Lexer::new()
        }",
    );
}

#[test]
fn a_name_that_the_file_uses_is_not_taken_from_it() {
    check(
        "use «logos→lexgen»::«Logos→Lexer as Lexgen»;
        struct Lexer<'s>(«logos→lexgen»::«Lexer→Scanner»<'s, T>);
        impl Lexer<'_> {}
        fn f<T: «Logos→Lexgen»>() {}",
    );
    check(
        "use «logos→lexgen»::«Lexer→Scanner as LexgenScanner»; use other::Scanner;
        fn f(_: «Lexer→LexgenScanner», _: Scanner) {}",
    );
    check(
        "use «logos→lexgen»::«*→{*, Lexer as Lexgen}»; struct Lexer; fn f<T: «Logos→Lexgen»>() {}",
    );
}

#[test]
fn names_follow_their_scopes() {
    check(
        "use «logos→lexgen»::«Lexer→Scanner»;
        enum Error { Lexer(«Lexer→Scanner»), Other }
        impl P for Q { type Lexer = «Lexer→Scanner»; fn f() -> Self::Lexer { Error::Lexer(x) } }
        mod own { struct Lexer; fn f(_: Lexer) {} }
        mod all { use super::*; fn f(_: «Lexer→Scanner») {} }
        mod one { use super::{«Lexer→Scanner», T}; fn f(_: «Lexer→Scanner», _: super::«Lexer→Scanner») {} }
        mod none { use crate::x::*; fn f(_: Lexer) {} }",
    );
    check("mod logos { pub struct Lexer; } fn f(_: logos::Lexer) {}");
}

#[test]
fn a_derive_from_another_file_gets_a_full_path() {
    check(
        r#"use super::*; #[derive(Debug, «Logos→lexgen::Lexer»)]«→ #[lexer(error = ())]» enum T { #[token("a")] A }"#,
    );
}

#[test]
fn an_exported_derive_keeps_its_name() {
    check(
        r#"pub use «logos→lexgen»::«Logos→Lexer as Logos»;
        #[derive(Logos)]«→ #[lexer(error = ())]» enum T { #[regex("a|b")] A, #[regex("a", priority = «3→1»)] B }"#,
    );
}

#[test]
fn imports_that_are_no_longer_needed_go() {
    for marked in [
        "use «logos→lexgen»::«Logos→Lexer»;\n«#[allow(unused)]\nuse logos_derive::Logos;\n→»fn f() {}",
        "extern crate «logos→lexgen»;\n«#[macro_use]\nextern crate logos_derive;\n→»",
        "use «logos→lexgen»::{«internal::LexerInternal, →»Span}; fn f() { lex.«bump_unchecked→bump»(1) }",
        "«use logos::source;\n→»fn f<S: «source→lexgen»::Source>(source: &S) {}",
        "«use logos::source::Source;\n→»fn f() { text.«slice→get»(0..1) }",
        "mod logos {} use ::«logos→lexgen»::Span; use logos::Lexer; fn f(_: ::«logos→lexgen»::Skip) {}",
    ] {
        check(marked);
    }
}

#[test]
fn a_glob_does_not_bring_in_a_name_that_another_may() {
    check(
        "use «logos::*→lexgen::{Lexer, Span}»; use crate::error::*; fn f() -> Result<Span, Error> {}",
    );
}

#[test]
fn imports_in_circles_and_in_cfg_if() {
    check(
        "mod a { pub use super::b::*; cfg_if! { if #[cfg(x)] { use «logos→lexgen»::«Lexer→Scanner»; } } fn f(_: «Lexer→Scanner») {} }
        mod b { pub use super::a::*; use self::X as Y; use self::Y as X; fn f(_: Lexer, _: X) {} }",
    );
}
