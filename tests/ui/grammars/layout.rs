use lexgen::Lexer;

#[derive(Lexer)]
enum Half {
    #[lexer(layout = indent)]
    Indent,
    #[token("(")]
    #[lexer(layout = open)]
    Open,
}

#[derive(Lexer)]
#[lexer(tab_width = 0)]
enum Misplaced<'s> {
    #[token("\n")]
    #[lexer(layout = newline)]
    Newline(&'s str),
    #[lexer(layout = close)]
    Close,
    #[lexer(layout = ident)]
    Indent,
    #[lexer(eof, layout = trivia)]
    End,
}

#[derive(Lexer)]
enum Twice {
    #[token("\n")]
    #[lexer(layout = newline)]
    Newline,
    #[token(";")]
    #[lexer(layout = newline)]
    Semicolon,
    #[token("\t")]
    #[lexer(layout = indent)]
    Indent,
    #[lexer(layout = dedent)]
    Dedent,
}

#[derive(Lexer)]
#[lexer(tab_width = 4)]
enum NoIndentation {
    #[token("a")]
    A,
}

fn main() {}
