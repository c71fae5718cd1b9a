use super::Version::{self, V13, V15, V16};
use super::check_enum;

#[track_caller]
fn check_pattern(version: Version, options: &str, literal: &str) {
    check_enum(version, options, &format!("#[regex({literal})] A"));
}

#[test]
fn lazy_repetitions_become_greedy() {
    for literal in [r#""<.*«?→»>""#, r#""a+«?→»[*?]?«?→»b{1,2}«?→»""#, r#""«(?U)→»a+(?«U→»i:b+)""#]
    {
        check_pattern(V16, "", literal);
    }
    check_pattern(V16, r#"#[«logos→lexer»(subpattern s = "a+«?→»")]"#, r#""(?&s)b*«?→»""#);
}

#[test]
fn the_empty_match_is_taken_out() {
    for literal in [
        r#""a«*→+»""#,
        r#""«a*b*→a+b*|b+»""#,
        r#""«(?i)(a|)b{0,2}→(?i)(a)b{0,2}|b{1,2}»""#,
        r#""«(a?b?)*→(ab?|b)+»""#,
    ] {
        check_pattern(V15, "", literal);
    }
    check_pattern(V15, r#"#[«logos→lexer»(subpattern s = "a*")]"#, r#""«(?&s)→(?:a+)»""#);
}

#[test]
fn a_negated_class_takes_any_byte_where_logos_let_it() {
    let bytes = "#[«logos(source = [u8]→lexer(utf8 = false»)]";
    for (version, literal) in [
        (V15, r#""'«[^']→(?-u:[^'])»*'""#),
        (V15, r#""«[^a]+→(?:[^a](?-u:[^a])*)»""#),
        (V15, r#""a(«[^a]→(?-u:[^a])»|a.)*[^b]""#),
        (V15, r#""a[^é]*""#),
        (V13, r#""a«.→(?-u:.)»«[^a]→(?-u:[^a])»+""#),
    ] {
        check_pattern(version, bytes, literal);
    }
    check_pattern(V15, "", r#""'[^']*'""#);
    check_pattern(V16, "#[«logos→lexer»(utf8 = false)]", r#""'[^']*'""#);
}

#[test]
fn text_that_only_looks_like_a_subpattern() {
    for lookalike in [r"\(?&=", "[(?&]=", r"(\(?&=)"] {
        let variants =
            format!(r#"#[regex("[!-/:-@]+")] Any, #[regex(r"{lookalike}"«→, priority = 1»)] B"#);
        check_enum(V16, "", &variants);
    }
}
