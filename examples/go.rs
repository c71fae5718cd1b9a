//! A lexer for Go, with no callback. A line's end is a semicolon after a token that can end a
//! statement. If the last line has no line end, the parser has to take the end of the input for one.
//!
//! ```sh
//! cargo run --example go [FILE]
//! ```

#[path = "tokens/listing.rs"]
mod listing;

use lexgen::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t\r]+", skip r"\n")]
#[lexer(subpattern digits = "[0-9][0-9_]*", subpattern hex = "[0-9a-f_]")]
enum Token<'s> {
    #[token(";")]
    #[token("\n", after(Name, Jump, Number, Rune, String, Step, Close))]
    // A comment that spans lines acts as a line end.
    #[regex(
        r"/\*([^*\n]|\*+[^*/\n])*\**\n(?s:.*?)\*/",
        after(Name, Jump, Number, Rune, String, Step, Close)
    )]
    Semicolon,

    #[regex(r"//.*|/\*(?s:.*?)\*/")]
    #[lexer(layout = trivia)]
    Comment(&'s str),

    #[regex("break|continue|fallthrough|return")]
    Jump(&'s str),
    #[regex("case|chan|const|default|defer|else|for|func|go|goto|if|import|interface|map")]
    #[regex("package|range|select|struct|switch|type|var")]
    Keyword(&'s str),
    #[regex(r"[\pL_][\pL\p{Nd}_]*")]
    Name(&'s str),

    #[regex(
        r"((?&digits)(\.(?&digits)?)?|\.(?&digits))(e[+-]?(?&digits))?(?-i)i?",
        ignore(ascii_case)
    )]
    #[regex(r"0(x(?&hex)*(\.(?&hex)*)?(p[+-]?(?&digits))?|[bo][0-7_]+)(?-i)i?", ignore(ascii_case))]
    Number(&'s str),
    #[regex(r"'([^'\\\n]|\\.)+'")]
    Rune(&'s str),
    #[regex(r#""([^"\\\n]|\\.)*""#)]
    #[token("`", until = "`")]
    String(&'s str),

    #[regex(r"\+\+|--")]
    Step(&'s str),
    #[regex(r"[(\[{]")]
    Open(char),
    #[regex(r"[)\]}]")]
    Close(char),
    #[regex(r"([-+*/%&|^<>=!:]|<<|>>|&\^)=?|&&|\|\||<-|\.\.\.|[.,~]")]
    Operator(&'s str),
}

const SAMPLE: &str = "func f() {\n\tn := 1 +\n\t\t2 // c\n\tn++ /* d\n*/ return\n\n}\n";

fn main() -> std::process::ExitCode {
    listing::main(SAMPLE, |source, out, log| listing::list::<Token>(source, out, log))
}

#[test]
fn semicolons_come_only_where_a_statement_can_end() {
    let text = |(token, span)| if token == Ok(Token::Semicolon) { ";" } else { &SAMPLE[span] };
    let texts: Vec<_> = Token::lexer(SAMPLE).spanned().map(text).collect();
    assert_eq!(texts.join(" "), "func f ( ) { n := 1 + 2 // c ; n ++ ; return ; } ;");
}
