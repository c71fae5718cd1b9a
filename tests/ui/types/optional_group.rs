use lexgen::Lexer;

#[derive(Lexer)]
enum Token<'s> {
    #[regex("a(?<x>b)?", capture(x))]
    NoOption(&'s str),
    #[regex("c(?<x>[0-9]+)", capture(x), radix = 16)]
    NoInteger(f32),
}

fn main() {}
