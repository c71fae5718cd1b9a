//! A lexer for Lua 5.4, with no callback. Long brackets such as `[==[ .. ]==]` close only at their
//! own level.
//!
//! ```sh
//! cargo run --example lua [FILE]
//! ```

#[path = "tokens/listing.rs"]
mod listing;

use lexgen::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n\x0B\x0C]+", skip r"^\x{FEFF}?#.*")]
// Without `commit`, the line comment would win wherever a long one closes before the line ends.
#[lexer(skip r"--[^\r\n]*", skip(r"--\[(?<level>=*)\[", until = "]{level}]", commit = true))]
#[lexer(subpattern escape = r"\\(z\s*|\r\n|\n\r|(?s:.))")]
enum Token<'s> {
    #[regex("and|break|do|else|elseif|end|false|for|function|goto|if|in|local|nil|not|or")]
    #[regex("repeat|return|then|true|until|while")]
    Keyword(&'s str),
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name(&'s str),

    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)(e[+-]?[0-9]+)?", ignore(ascii_case))]
    #[regex(r"0x([0-9a-f]+\.?[0-9a-f]*|\.[0-9a-f]+)(p[+-]?[0-9]+)?", ignore(ascii_case))]
    Number(&'s str),

    #[regex(r#""([^"\\\r\n]|(?&escape))*""#)]
    #[regex(r#"'([^'\\\r\n]|(?&escape))*'"#)]
    #[regex(r"\[(?<level>=*)\[", until = "]{level}]")]
    String(&'s str),

    #[regex(r"[-+*/%^#&~|<>=(){}\[\];:,]|<<|>>|//|[=~<>]=|::|\.{1,3}")]
    Symbol(&'s str),
}

const SAMPLE: &str = "local s = [==[a]]b]==] --[[ c ]] .. 'd' -- e\nreturn t[ [[f]] ], 0x.8p1\n";

fn main() -> std::process::ExitCode {
    listing::main(SAMPLE, |source, out, log| listing::list::<Token>(source, out, log))
}

#[test]
fn long_brackets_close_at_their_own_level() {
    use Token::*;
    let tokens: Vec<_> = Token::lexer(SAMPLE).map(Result::unwrap).collect();
    let first = [Keyword("local"), Name("s"), Symbol("="), String("[==[a]]b]==]"), Symbol("..")];
    let second = [String("'d'"), Keyword("return"), Name("t"), Symbol("["), String("[[f]]")];
    assert_eq!(
        tokens,
        [&first[..], &second, &[Symbol("]"), Symbol(","), Number("0x.8p1")]].concat()
    );
}

#[test]
fn a_comment_is_long_only_with_a_whole_opener() {
    let scan = |source| Token::lexer(source).collect::<Vec<_>>();
    assert_eq!(scan("--[=[\n]]\n]=]a"), [Ok(Token::Name("a"))]);
    assert_eq!(scan("--[= b\na"), [Ok(Token::Name("a"))]);
    assert_eq!(scan("--[[ b\na"), [Err(lexgen::Error::UnexpectedEnd)]);
}
