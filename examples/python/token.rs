//! The tokens of Python 3.11, with no callback. An f-string is one token.

use lexgen::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t\x0C]+", skip r"\\(?&eol)")]
#[lexer(subpattern eol = r"\r?\n|\r")]
#[lexer(subpattern digits = "[0-9](_?[0-9])*")]
#[lexer(subpattern exponent = "[eE][+-]?(?&digits)")]
#[lexer(subpattern fraction = r"(?&digits)\.(?&digits)?|\.(?&digits)")]
#[lexer(subpattern float = "(?&fraction)(?&exponent)?|(?&digits)(?&exponent)")]
#[lexer(subpattern prefix = "([uU]|[rR][bBfF]?|[bBfF][rR]?)?")]
#[lexer(subpattern escape = r"\\(\r\n|(?s:.))")]
pub enum Token<'s> {
    #[regex("(?&eol)")]
    #[lexer(layout = newline)]
    Newline,
    #[lexer(layout = indent)]
    Indent,
    #[lexer(layout = dedent)]
    Dedent,
    #[lexer(eof)]
    End,

    #[regex(r"#[^\r\n]*")]
    #[lexer(layout = trivia)]
    Comment(&'s str),

    #[regex(r"[(\[{]")]
    #[lexer(layout = open)]
    Open(char),
    #[regex(r"[)\]}]")]
    #[lexer(layout = close)]
    Close(char),
    #[regex(r"([-+*/%@&|^<>=:]|\*\*|//|<<|>>)=?|!=|->|\.\.\.|[.,;~]")]
    Operator(&'s str),

    #[regex("False|None|True|and|as|assert|async|await|break|class|continue|def|del|elif|else")]
    #[regex("except|finally|for|from|global|if|import|in|is|lambda|nonlocal|not|or|pass|raise")]
    #[regex("return|try|while|with|yield")]
    Keyword(&'s str),
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name(&'s str),

    #[regex("0(_?0)*|[1-9](_?[0-9])*|0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+")]
    Integer(&'s str),
    #[regex("(?&float)")]
    Float(&'s str),
    #[regex("((?&float)|(?&digits))[jJ]")]
    Imaginary(&'s str),

    #[regex(r#"(?&prefix)"([^"\\\r\n]|(?&escape))+""#)]
    #[regex(r#"(?&prefix)'([^'\\\r\n]|(?&escape))+'"#)]
    // Two quotes that a third follows are not an empty string, even if the long one is never closed.
    #[regex(r#"(?&prefix)"""#, not_followed_by = "\"")]
    #[regex(r#"(?&prefix)''"#, not_followed_by = "'")]
    #[regex(r#"(?&prefix)"""([^\\]|(?&escape))*?""""#)]
    #[regex(r#"(?&prefix)'''([^\\]|(?&escape))*?'''"#)]
    String(&'s str),
}
