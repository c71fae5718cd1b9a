use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(include = "missing.lex")]
enum Missing {
    #[regex("(?&digit)+")]
    Number,
}

#[derive(Lexer)]
#[lexer(include = ".")]
enum Folder {
    #[token("a")]
    A,
}

#[derive(Lexer)]
#[lexer(include("common.lex"))]
enum Listed {
    #[token("a")]
    A,
}

fn main() {}
