use lexgen::Lexer;

#[derive(Lexer)]
enum Token<'s> {
    #[regex("a*(?<counted>a{1,300})b*a*c", capture(counted))]
    Positions(&'s str),
    #[regex("x(?<head>[ab]*)a[ab]{13}c*", capture(head))]
    Automaton(&'s str),
}

fn main() {}
