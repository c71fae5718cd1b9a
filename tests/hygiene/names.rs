//! Names of the user's that could clash with the derive's.

use lexgen::{Lexer, Scanner};

use crate::check;

#[test]
fn callbacks_named_like_variables_and_helpers() {
    macro_rules! callbacks {
        ($($name:ident)*) => {$(
            fn $name(_: &mut Scanner<Token>) -> &'static str {
                stringify!($name)
            }
        )*};
    }
    callbacks!(lex scanner _scanner _code _fault call skip scan_0);

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(&'static str, _fault))]
    enum Token {
        #[token("a", lex)]
        #[token("b", scanner)]
        #[token("c", _scanner)]
        #[token("d", |it| _code(it))]
        #[token("e", _fault)]
        #[token("f", call)]
        #[token("g", skip)]
        #[token("h", scan_0)]
        By(&'static str),
    }
    let names = ["lex", "scanner", "_scanner", "_code", "_fault", "call", "skip", "scan_0"];
    check("abcdefgh", &names.map(Token::By));
}

#[test]
fn variants_named_like_associated_types_and_the_prelude() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Error, Mode), display)]
    enum Token {
        #[token("a", push = Mode)]
        Error,
        #[token("b", mode = Mode)]
        Source(char),
        #[token("c", |_| true, mode = Mode)]
        Extras,
        #[lexer(unmatched)]
        Mode,
        #[lexer(eof)]
        None,
    }
    check("abc?", &[Token::Error, Token::Source('b'), Token::Extras, Token::Mode, Token::None]);
}

#[test]
fn types_named_like_the_runtimes() {
    #[derive(Debug, Default, PartialEq)]
    struct Error;
    #[derive(Debug, Default, PartialEq)]
    struct Found;

    #[derive(lexgen::Lexer, Debug, PartialEq)]
    #[lexer(error = Error, extras = Found)]
    enum Lexer<P: Default> {
        #[token("a", |_| P::default())]
        Scanner(P),
    }
    check("a", &[Lexer::Scanner(Found)]);
}

#[test]
#[allow(non_camel_case_types)]
fn raw_identifiers() {
    fn r#fn(_: &mut Scanner<r#enum>) -> u8 {
        1
    }

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(r#loop, r#match), subpattern r#type = "b")]
    enum r#enum {
        #[token("a")]
        #[token("c", goto = r#match)]
        r#if,
        #[regex("(?&type)", r#fn, mode = r#match)]
        r#else { r#ref: u8 },
    }
    check("acb", &[r#enum::r#if, r#enum::r#if, r#enum::r#else { r#ref: 1 }]);
    assert_eq!(r#enum::lexer("").mode(), enumMode::r#loop);
}

#[test]
fn deprecated_items_warn_only_where_the_user_names_them() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(display)]
    enum Token {
        #[deprecated]
        #[token("a")]
        Plain,
        #[deprecated]
        #[token("b")]
        Filled(char),
        #[token("c", |_| 1)]
        Called {
            #[deprecated]
            value: u8,
        },
        #[deprecated]
        #[lexer(eof)]
        End,
    }

    #[deprecated]
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Only), display)]
    enum Old {
        #[token("a", push = Only)]
        Plain,
    }

    #[allow(deprecated)]
    {
        check("abc", &[Token::Plain, Token::Filled('b'), Token::Called { value: 1 }, Token::End]);
        check("a", &[Old::Plain]);
    }
}

#[test]
fn a_variant_that_only_a_skip_callback_stands_on_is_not_dead_code() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token(" ", lexgen::skip)]
        Space,
        #[token("a")]
        Letter,
    }
    check(" a", &[Token::Letter]);
}

#[test]
fn a_function_named_like_a_mistaken_option() {
    fn ignore_case(lex: &Scanner<Token>) -> usize {
        lex.span().end
    }

    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a", ignore_case)]
        End(usize),
    }
    check("a", &[Token::End(1)]);
}

#[test]
fn a_bound_lifetime_named_like_the_sources() {
    #[derive(Debug, PartialEq)]
    struct Length(usize);
    impl From<&str> for Length {
        fn from(text: &str) -> Self {
            Self(text.len())
        }
    }

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = (Option<for<'a, 's> fn(&'s str, &'a str) -> &'s str>, &'s str))]
    enum Token<S: for<'s> From<&'s str>, U>
    where
        for<'s> &'s str: Into<U>,
    {
        #[token("ab", |lex| S::from(lex.slice()))]
        Bounded(S),
        #[token("c", |lex| { lex.extras.1 = lex.slice(); Into::<U>::into(lex.extras.1) })]
        Constrained(U),
    }
    check("abc", &[Token::Bounded(Length(2)), Token::Constrained(Length(1))]);

    #[derive(Lexer)]
    enum Filter {
        #[token("trim", |_| str::trim as for<'s> fn(&'s str) -> &'s str)]
        Apply(for<'s> fn(&'s str) -> &'s str),
    }
    let Filter::Apply(filter) = Filter::lexer("trim").next().unwrap().unwrap();
    assert_eq!(filter(" a "), "a");
}

#[test]
fn a_byte_order_mark_is_skipped_however_skip_is_spelt() {
    use lexgen::{Skip, skip, skip as pass};

    macro_rules! skipping {
        ($($callback:tt)*) => {{
            #[derive(Lexer, Debug, PartialEq)]
            enum Token {
                #[regex(" +", $($callback)*)]
                Space,
                #[regex("[a-z]+")]
                Name,
            }
            check("\u{FEFF}a b", &[Token::Name, Token::Name]);
        }};
    }
    skipping!(lexgen::skip);
    skipping!(skip);
    skipping!(pass);
    skipping!(|_| Skip);
}
