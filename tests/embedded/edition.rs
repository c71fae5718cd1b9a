//! Names that are keywords in the derive's edition, and not in its user's.

#![allow(non_camel_case_types)]

use lexgen::Lexer;

#[test]
fn gen_is_a_name() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(gen), display)]
    enum gen<'gen> {
        #[token("a")]
        #[token("b", push = gen)]
        gen,
        #[token("c")]
        Filled { gen: &'gen str },
    }
    let mut scanner = gen::lexer("abc");
    assert_eq!(scanner.mode(), genMode::gen);
    for token in [gen::gen, gen::gen, gen::Filled { gen: "c" }] {
        assert_eq!(scanner.next(), Some(Ok(token)));
    }
}
