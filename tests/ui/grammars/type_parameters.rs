use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(type Txet = &str, type Number = u8, type Number = u16, type Text)]
enum Token<Text: std::str::FromStr, Number> {
    #[regex("[a-z]+")]
    Name(Text),
    #[regex("[0-9]+")]
    Int(Number),
}

fn main() {}
