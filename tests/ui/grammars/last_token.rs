use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[lexer(unmatched)]
    Unknown,
    #[token("3", not_after(Unknown))]
    #[token("4", after(Name), not_after(Number))]
    #[token("5", after = Name)]
    #[token("6", after())]
    Number,
}

#[derive(Lexer)]
enum Names {
    #[regex("[a-z]+")]
    Name,
    #[regex("#.*")]
    #[lexer(layout = trivia)]
    Comment,
    #[token("1", after(Nmae))]
    #[token("2", after(Comment))]
    Number,
}

#[derive(Lexer)]
#[lexer(ignore(case))]
enum Blocks {
    #[nested("begin", "end")]
    Block,
}

fn main() {}
