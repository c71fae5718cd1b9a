use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip "|")]
enum Token {
    #[regex("+")]
    Plus,
    #[regex("(")]
    Open,
    #[regex("||")]
    Or,
    #[regex("/*")]
    Comment,
}

fn main() {}
