use lexgen::Lexer;

/// No other macro can own these.
#[derive(Lexer, Debug)]
#[logos(skip " +")]
pub enum Token {
    #[token("a")]
    A,
    #[error]
    Error,
}

fn main() {}
