// logos 0.16
// Lazy repetitions, text that only looks like a subpattern, and an error type with a blanket `From`.

use logos::Logos;

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Stray,
    Caused(String),
}

impl<Cause: std::error::Error> From<Cause> for Fault {
    fn from(cause: Cause) -> Self {
        Self::Caused(cause.to_string())
    }
}

#[derive(Logos, Debug)]
#[logos(error = Fault, subpattern word = "[a-z]+?")]
enum Token {
    #[regex("[&(|]+")]
    Operator,
    #[regex(r"\(?&&")]
    And,
    #[regex("#[a-z ]*?\n?")]
    Comment,
    #[regex("`[a-z`]+?`")]
    Command,
    #[regex(r"\$(?&word)")]
    Variable,
    #[regex("[0-9]+>", |lex| lex.slice().trim_end_matches('>').parse::<u8>())]
    Redirect(u8),
    #[regex("[a-z]+", |lex| lex.slice().len() < 3)]
    Short,
}

pub fn tokens(input: &str) -> Vec<crate::agreement::Token> {
    crate::agreement::shown(Token::lexer(input).spanned())
}

pub const PIECES: &[&str] = &["&", "(", "|", "#", "\n", "`", "$", "a", " ", "2", "300", ">", "?"];
