use super::Version::{V13, V15, V16};
use super::{check, check_enum};

const RULE: &str = r#"#[token("a")] A"#;

#[test]
fn the_unit_error_type_is_kept() {
    check(
        r#"#!/usr/bin/env run
mod m {
	/// Tokens
	#[derive(«logos::Logos→lexgen::Lexer»)] // é
«→	#[lexer(error = ())]
»	#[«logos→lexer»(skip " ", extras = X)]
	pub(crate) enum T {
		#[token("a")] A = 1,
	}
}"#,
    );
}

#[test]
fn allow_greedy_goes_and_comments_stay() {
    for variant in [
        r#"#[regex("a.*"«, allow_greedy = true→»)] A"#,
        r#"#[regex("a.*",« allow_greedy = true,→»)] A"#,
        r#"#[regex("a.*", «allow_greedy = true, →»callback = f)] A"#,
        r#"#[regex("a.*"«,→» /* why */ «allow_greedy = true→»)] A"#,
        r#"#[regex("a.*"«, allow_greedy = (→»/*ERROR*/«)→»)] A"#,
        "#[regex(\n  \"a.*\",\n«  allow_greedy = true,\n→»)] A",
        "#[regex(\n  \"a.*\",\n  «allow_greedy = true, →»// why\n)] A",
        "#[regex(\n  \"a.*\"«,\n  allow_greedy = true→»\n)] A",
    ] {
        check_enum(V16, "", variant);
    }
}

#[test]
fn options_that_lexgen_does_without() {
    check_enum(V16, "«#[logos(export_dir = \"a\")]\n→»#[repr(u8)]", RULE);
    check_enum(V16, "#[«logos→lexer»(«crate = ::logos, →»extras = X)]", RULE);
    check_enum(V16, "#[cfg_attr(test,« logos(export_dir = \"a\")→»)]", RULE);
    check_enum(V16, r#"#[«logos→lexer»(skip("x"«, ignore(case)→»))]"#, RULE);
}

#[test]
fn byte_sources() {
    check_enum(V15, "#[«logos(source = [u8]→lexer(utf8 = false»)]", RULE);
    check_enum(V16, "", r#"#[token(b"a")] A"#);
    let old = r#"#[derive(Logos)] enum T { #[token(b"a")] A }"#;
    assert!(super::migrated(old, Some(V13)).text.contains("#[lexer(error = (), utf8 = false)]"));
}

#[test]
fn the_source_lifetime_gets_the_enums_name_for_it() {
    check_enum(V16, "#[«logos→lexer»(extras = X<'«s→a»>)]", r#"#[token("a", f::<&'«s→a» str>)] A"#);
    check_enum(V16, "#[«logos→lexer»(extras = X<'s>, lifetime = 's)]", RULE);
}

#[test]
fn callbacks() {
    let variants = r#"#[token("a", «logos→lexgen»::skip)] A,
        #[token("b", «→callback = »pop)] B,
        #[token("c", «→callback = »Radix::of(16))] C,
        #[token("d", |lex| { lex.a(); «logos→lexgen»::Skip })] D"#;
    check_enum(V16, "", variants);
}

#[test]
fn a_conditional_derive_has_conditional_options() {
    check(
        r#"#[cfg_attr(feature = "x", derive(«logos::Logos→lexgen::Lexer»)«→, lexer(error = ())», «logos→lexer»(skip " "))]
        enum T { #[cfg_attr(feature = "x", regex("a.*"«, allow_greedy = true→»))] A }"#,
    );
}

#[test]
fn patterns_that_mean_something_else_to_lexgen() {
    check_enum(V15, r#"#[«logos→lexer»(skip «r"[ \t]*"→r"[ \t]+"»)]"#, RULE);
    let spaced = r#"#[«logos→lexer»(subpattern s = "a b")]"#;
    check_enum(V15, spaced, r#"#[regex(«"(?x)(?&s)"→"(?x)(?:a b)"»)] A, #[regex("(?&s)")] B"#);
}

#[test]
fn a_subpattern_of_text_keeps_its_characters_in_a_byte_string() {
    let options = r#"#[«logos→lexer»(utf8 = false, subpattern s = "é+ .")]"#;
    check_enum(V16, options, r#"#[regex(b"\xFF(?&s)")] A"#);
    check_enum(V16, options, r#"#[regex(«b"(?x)(?&s)"→br"(?x)(?u:\u{e9}+ .)"»)] A"#);
}

#[test]
fn other_derives_are_left_alone() {
    check(r#"#[derive(Other)] enum T { #[regex("a", priority = 3, allow_greedy = true)] A }"#);
}

#[test]
fn a_closure_of_several_statements_gets_braces() {
    check_enum(V16, "", r#"#[token("a", |lex| «→{ »lex.bump(1); lex.slice()«→ }»)] A(&'a str)"#);
}

#[test]
fn a_type_parameter_stays_fixed() {
    check_enum(V16, "#[«logos→lexer»(type S = &str, type N = Name<'«x→a»>)]", RULE);
}

#[test]
fn a_source_that_dereferences_to_text_or_bytes() {
    check_enum(V15, "#[«logos(source = std::rc::Rc<str>→lexer(utf8 = true»)]", RULE);
    check_enum(V15, "#[«logos(source = Vec<u8>→lexer(utf8 = false»)]", RULE);
}

#[test]
fn a_blanket_from_is_not_used_where_nothing_matches() {
    for (declarations, error) in [
        (
            "impl<E: std::error::Error> From<E> for Fault {}",
            "error« = Fault→(Fault, |_| Fault::default())»",
        ),
        (
            "impl<E> From<E> for a::Own<'_> where E: X {} type F<'a> = Own<'a>;",
            "error« = F<'s>→(F<'s>, |_| <F<'s>>::default())»",
        ),
        ("impl<T> From<Vec<T>> for Fault {} impl From<E> for Fault {}", "error = Fault"),
    ] {
        check(&format!(
            "{declarations} #[derive(«logos::Logos→lexgen::Lexer»)] #[«logos→lexer»({error})] enum T {{ {RULE} }}"
        ));
    }
}
