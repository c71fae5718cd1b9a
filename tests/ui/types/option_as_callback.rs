use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex(" +", skip)]
    Space,
    #[token("select", ignore_case)]
    Select,
}

fn main() {}
