//! `include` on the enum.

use lexgen::Lexer;

use super::check;

lexer! {
    #[lexer(include = "tests/behaviour/common.lex", ignore(case), skip ";")]
    enum Token {
        #[regex("(?&word)")] Word,
    }
}

#[test]
fn a_file_adds_subpatterns_and_skip_rules() {
    check(
        Token::lexer("a --[=[ ]] ]=];B"),
        [(Ok(Token::Word), "a", 0), (Ok(Token::Word), "B", 15)],
    );
}
