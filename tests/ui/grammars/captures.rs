use lexgen::Lexer;

#[derive(Lexer)]
enum Token<'s> {
    #[regex("a(?<text>.)", capture(txet))]
    UnknownGroup(&'s str),
    #[regex("b(?<x>.)(?<y>.)", capture(x, y))]
    TooFewFields(&'s str),
    #[regex("c(?<x>.)(?<y>.)", capture(x))]
    TooManyFields(&'s str, &'s str),
    #[regex("d(?<x>.)", capture("x"))]
    Quoted(&'s str),
    #[regex("e(?<x>.)", |lex| lex.slice(), capture(x))]
    WithCallback(&'s str),
    #[regex("f[0-9]+", radix = 37)]
    NoSuchRadix(u8),
    #[regex("g[0-9]+", radix = 8)]
    NoField,
    #[regex("h[0-9]+", |_| 0, radix = 8)]
    RadixWithCallback(u8),
}

fn main() {}
