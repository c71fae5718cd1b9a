use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(source = [u8])]
#[lexer(export_dir = "graphs")]
enum Token {
    #[regex("#.*", allow_greedy = true)]
    A,
}

fn main() {}
