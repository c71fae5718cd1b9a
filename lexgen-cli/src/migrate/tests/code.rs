use super::Version::{V12, V13};
use super::{check, check_under};

#[test]
fn a_bound_keeps_what_logos_promised_of_the_error() {
    let bound = "«→, Error: Clone + Default + PartialEq + core::fmt::Debug»";
    for code in [
        "fn f<'s, T: «Logos→Lexer»<'s, Extras = Vec<u8>@>>(_: <T as «Logos→Lexer»<'s>>::Error) {}",
        "struct P<T> where T: Copy + for<'s> «Logos→Lexer»<'s, Extras = fn() -> u8@> {}",
        "trait Token<'s>: «logos::Logos→lexgen::Lexer»<'s@> {} fn f<'s>(_: impl «Logos→Lexer»<'s@>) {}",
        "fn f<'s, T: «Logos→Lexer»<'s, Error = E>>() {}",
    ] {
        check(&format!("use «logos::Logos→lexgen::Lexer»; {}", code.replace('@', bound)));
    }
}

#[test]
fn a_slice_of_a_source_is_a_reference_to_it() {
    check("«use logos::Source;\n→»fn f(_: «<T::Source as Source>::Slice<'s>→&'s T::Source») {}");
    check(
        "type S<'a> = Vec<«<<T as X<'a>>::Source as logos::Source>::Slice<'a>→&'a <T as X<'a>>::Source»>;",
    );
    check(
        "use «logos→lexgen»::Source; fn f<S: ?Sized + Source>(_: «S::Slice<'_>→&'_ S», _: R::Slice) {}",
    );
    check_under(
        V13,
        "use «logos→lexgen»::{Span«, Source→»}; fn f(_: &'s «<S as Source>::Slice→S») {}",
    );
}

#[test]
fn the_methods_of_a_source_become_those_of_its_type() {
    for code in [
        "«use logos::Source;\n→»fn f() { s.«slice→get»(r); s.«is_boundary→is_char_boundary»(1); lex.slice() }",
        "«use logos::Source;\n→»impl Rope { fn slice(&self) { self.slice(r); lex.source().«slice→get»(r) } }",
        "use «logos→lexgen»::*; fn f() { bytes.slice(r); lex.remainder().«slice→get»(r) }",
        "use «logos→lexgen»::Span; fn f() { source.slice(r) }",
        "fn f<S: «logos→lexgen»::Source>() { source.«len→as_ref().len»(); v.len() } fn g() { source.len() }",
        "fn f<T: «logos::Logos→lexgen::Lexer»<'s, Source = str, Error = E>>() { source.len() }",
    ] {
        check(code);
    }
}

#[test]
fn logos_0_12_keeps_its_plain_tokens() {
    check_under(
        V12,
        r#"use «logos→lexgen»::{Lexer, «Logos→PlainScanner», «SpannedIter→PlainSpanned»};
        #[derive(«Logos→Lexer»)]«→ #[lexer(plain)]» enum Token {
            #[token("a", f)] A,
            #[«error→lexer(unmatched)»] #[token(" ", «logos→lexgen»::skip)] Bad,
        }
        #[derive(«Logos→Lexer»)]«→ #[lexer(plain)]» enum Quiet { #[token("a")] A, #[«error→lexer(unmatched)»] Bad }
        impl Parser { fn lexer() -> «Lexer→PlainScanner»<Token> { Self::lexer(); Token::«lexer→plain_lexer»("") } }
        impl Token { fn all() { Self::«lexer_with_extras→plain_lexer_with_extras»("", ()); Self::«ERROR→Bad» } }
        fn g() { Parser::lexer(); crate::lexer::lexer(); <Token>::«lexer→plain_lexer»; T::<u8>::«lexer→plain_lexer» }
        fn h<'s, T: «Logos→Lexer»<'s>«→ + lexgen::PlainLexer<'s>»>() { <T as «Logos→Lexer»>::«lexer→plain_lexer» }"#,
    );
    check_under(
        V12,
        "use «logos→lexgen»::FilterResult; fn f() -> FilterResult<u8«→, ()»> { FilterResult::Error«→(())» }",
    );
}

#[test]
fn an_error_variant_shows_that_a_file_is_for_0_12() {
    let text = r#"use logos::Logos; #[derive(Logos)] enum T { #[token("a")] A, #[error] B } fn f() { T::lexer("") }"#;
    assert!(super::migrated(text, None).text.ends_with(r#"T::plain_lexer("") }"#));
}
