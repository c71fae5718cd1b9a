//! `until` and `commit`.

use lexgen::Error::UnexpectedEnd;
use lexgen::Lexer;

use super::check;

lexer! {
    #[lexer(skip r"\s", skip "--.*", skip(r"--\[(?<level>=*)\[", until = "]{level}]", commit = true))]
    enum Token<'s> {
        #[regex(r#"r(?<hashes>#*)""#, until = "\"{hashes}")] Raw(&'s str),
        #[regex(r"\$(?<tag>\pL*)\$", until = "${tag}$", capture(tag))] Dollars(&'s str),
        #[regex("<<(?<tag>[A-Z]+)", until = "\n{tag}", |lex| lex.capture("tag"))] Here(&'s str),
        #[token("{%", until = "%}}")] Statement,
        #[regex(r"\{%[a-z]*%\}!")] Longer,
        #[nested("(*", "*)", commit = true)] Comment,
        #[regex(r"\(.*")] Open,
        #[regex("[a-z#]")] Other,
    }
}
use Token::*;

#[test]
fn the_closer_repeats_a_group_of_the_opener() {
    let raw = r###"r##"a"#b"##"###;
    check(Token::lexer(&format!("{raw}#")), [(Ok(Raw(raw)), raw, 0), (Ok(Other), "#", 11)]);
    check(Token::lexer(r#"r"""#), [(Ok(Raw(r#"r"""#)), r#"r"""#, 0)]);
}

#[test]
fn groups_are_those_of_the_opener() {
    check(Token::lexer("$é$ $$ $e$ $é$"), [(Ok(Dollars("é")), "$é$ $$ $e$ $é$", 0)]);
    check(Token::lexer("<<END\nEN\nEND"), [(Ok(Here("END")), "<<END\nEN\nEND", 0)]);
}

#[test]
fn the_closer_does_not_overlap_the_opener() {
    check(Token::lexer("{%}%}"), [(Ok(Statement), "{%}%}", 0)]);
    check(Token::lexer("$$$"), [(Err(UnexpectedEnd), "$$$", 0)]);
}

#[test]
fn it_competes_with_its_whole_length_unless_it_commits() {
    check(Token::lexer("{%a%}!{%a%}"), [(Ok(Longer), "{%a%}!", 0), (Ok(Statement), "{%a%}", 6)]);
    check(Token::lexer("--[=[ ]] ]=]a --[= b"), [(Ok(Other), "a", 12)]);
    check(Token::lexer("(*(**)*)a"), [(Ok(Comment), "(*(**)*)", 0), (Ok(Other), "a", 8)]);
}

#[test]
fn unclosed_it_is_one_error_to_the_end() {
    check(Token::lexer("r#\"a\"\nb"), [(Err(UnexpectedEnd), "r#\"a\"\nb", 0)]);
    check(Token::lexer("a--[[\nb"), [(Ok(Other), "a", 0), (Err(UnexpectedEnd), "--[[\nb", 1)]);
}

#[test]
fn the_closer_is_found_at_every_distance() {
    for length in 0..70 {
        let raw = format!("r#\"{}\"#", &"\"a#".repeat(30)[..length].trim_end_matches('"'));
        check(Token::lexer(&raw), [(Ok(Raw(&raw)), &raw, 0)]);
    }
}
