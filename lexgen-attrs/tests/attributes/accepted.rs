use lexgen_attrs::{Backend, Definition, Shape, read};
use lexgen_core::{Case, Matcher, ModeChange, ModeId, Text};
use proc_macro2::{Delimiter, Group, TokenStream};
use quote::{ToTokens, quote};

fn definition(input: TokenStream) -> Definition {
    let (definition, errors) = read(&syn::parse2(input).unwrap());
    assert!(errors.is_empty(), "{errors:?}");
    definition.unwrap()
}

fn text(tokens: impl ToTokens) -> String {
    tokens.to_token_stream().to_string().replace(' ', "")
}

#[test]
fn enum_options() {
    let read = definition(quote! {
        #[lexer(extras = Map<fn() -> u8, V>, error(Fault<A, B>, callback = |lex| lex.a < lex.b),)]
        #[lexer(utf8 = false, lifetime = 'b, crate = ::my::lexgen, backend = table, display)]
        #[lexer(allow(unreachable), subpattern digit = b"[0-9]", modes(Code, Text))]
        enum Token<'a, 'b> { #[token("a")] A }
    });
    assert_eq!(text(&read.extras), "Map<fn()->u8,V>");
    assert_eq!(text(&read.error), "Fault<A,B>");
    assert_eq!(text(&read.error_callback), "|lex|lex.a<lex.b");
    assert_eq!(
        (text(&read.lifetime), text(&read.crate_path)),
        ("'b".into(), "::my::lexgen".into())
    );
    assert_eq!(read.backend.unwrap().0, Backend::Table);
    assert!(read.display && read.grammar.allow_unreachable && !read.grammar.utf8);
    assert_eq!(read.grammar.subpatterns[0].pattern, Text::Bytes(b"[0-9]".into()));
    assert_eq!(read.grammar.modes, ["Code", "Text"]);
}

#[test]
fn the_source_has_the_first_lifetime_unless_told_otherwise() {
    let lifetime =
        |option| text(definition(quote!(#option enum Token<'a, 'b> { #[token("a")] A })).lifetime);
    assert_eq!(lifetime(quote!()), "'a");
    assert_eq!(lifetime(quote!(#[lexer(lifetime = none)])), "");
}

#[test]
fn rule_options() {
    let read = definition(quote! {
        #[lexer(skip(nested("/*", "*/"), mode(A, B)), skip " ", modes(A, B))]
        enum Token {
            #[regex("a", priority = -3, ignore(case), followed_by = "b", not_followed_by = "c")]
            #[token("b", ignore(ascii_case), push = B)]
            #[token(b"c", mode = B, pop)]
            #[nested("(", ")", goto = A)]
            r#Type,
        }
    });
    let (a, b) = (ModeId::new(0), ModeId::new(1));
    let [comment, space, regex, push, pop, nested] = &read.grammar.rules[..] else { panic!() };
    assert_eq!(comment.matcher, Matcher::Nested("/*".into(), "*/".into()));
    assert_eq!((&comment.modes[..], comment.skip), (&[a, b][..], true));
    assert_eq!((&space.matcher, &space.name), (&Matcher::Regex(" ".into()), &None));
    assert_eq!((regex.priority, regex.case, regex.skip), (-3, Case::Ignore, false));
    assert_eq!(
        (&regex.followed_by, &regex.not_followed_by),
        (&Some("b".into()), &Some("c".into()))
    );
    assert_eq!((push.case, push.change), (Case::IgnoreAscii, ModeChange::Push(b)));
    assert_eq!((&pop.modes[..], pop.change), (&[b][..], ModeChange::Pop));
    assert_eq!((nested.change, nested.name.as_deref()), (ModeChange::Goto(a), Some("Type")));
}

#[test]
fn callbacks() {
    let read = definition(quote! {
        #[lexer(skip("0", count), skip "1")]
        enum Token {
            #[token("a", |lex| lex.a < lex.b, priority = 1)]
            #[token("b", priority = 1, move |lex: &mut S<'_, T>| -> R<A, B> { f::<A, B>(lex) })]
            #[token("c", parse::<A, B>, priority = 1)]
            #[token("d", callback = radix(16), priority = 1)]
            #[token("e", <T as Tr<A, B>>::f)]
            #[token("f", push)]
            #[token("g", ::lexgen::skip)]
            A,
        }
    });
    let callbacks = Vec::from_iter(read.actions.iter().map(|action| text(&action.callback)));
    let closure = "move|lex:&mutS<'_,T>|->R<A,B>{f::<A,B>(lex)}";
    assert_eq!(callbacks[..4], ["count", "", "|lex|lex.a<lex.b", closure]);
    assert_eq!(callbacks[4..8], ["parse::<A,B>", "radix(16)", "<TasTr<A,B>>::f", "push"]);
    assert!(read.grammar.rules[2..6].iter().all(|rule| rule.priority == 1));
    let dropped = Vec::from_iter((0..9).filter(|&rule| read.actions[rule].dropped));
    let skipped = Vec::from_iter((0..9).filter(|&rule| read.grammar.rules[rule].skip));
    assert_eq!((dropped, skipped), (vec![1, 8], vec![0, 1, 8]));
}

#[test]
fn variants() {
    let read = definition(quote! {
        #[lexer(display)]
        enum Token {
            #[regex("a+")] #[token("+")] #[token("plus")] Plus(),
            #[token("-")] #[lexer(display = "a minus")] Minus { text: String },
            #[token(b"\xff")] #[lexer(eof)] End,
            #[lexer(unmatched)] Junk(String),
            Node(u8, u8),
        }
    });
    let shown = Vec::from_iter(read.variants.iter().map(|variant| variant.display.as_str()));
    assert_eq!(shown, ["+", "a minus", r"\xff", "Junk", "Node"]);
    let shapes = read.variants.iter().map(|variant| match &variant.shape {
        Shape::Unit => "unit".to_owned(),
        Shape::Field(member, ty) => text(quote!(#member: #ty)),
        Shape::Several(_) => "several".to_owned(),
    });
    assert_eq!(Vec::from_iter(shapes), ["unit", "text:String", "unit", "0:String", "several"]);
    assert_eq!((read.eof, read.unmatched), (Some(2), Some(3)));
}

#[test]
fn fragments_of_macro_rules() {
    let fragments = [
        quote!("a"),
        quote!(Map<K, V>),
        quote!(my::lexgen),
        quote!('s),
        quote!(-2),
        quote!(|lex| 1),
        quote!(ignore(case)),
        quote!(false),
    ];
    let [literal, ty, path, lifetime, number, closure, meta, no] = fragments.map(|tokens| {
        Group::new(Delimiter::None, Group::new(Delimiter::None, tokens).into_token_stream())
    });
    let read = definition(quote! {
        #[lexer(skip #literal, subpattern a = #literal, extras = #ty, error(#ty, #closure))]
        #[lexer(crate = #path, lifetime = #lifetime, utf8 = #no)]
        enum Token<'r, 's> {
            #[token(#literal, #closure, priority = #number, #meta, followed_by = #literal)]
            #[nested(#literal, #literal, callback = #path)]
            A(#ty),
        }
    });
    let rule = &read.grammar.rules[1];
    assert_eq!((rule.priority, rule.case), (-2, Case::Ignore));
    assert!(matches!(read.actions[1].callback, Some(syn::Expr::Closure(_))));
    assert!(
        matches!(&read.variants[0].shape, Shape::Field(_, ty) if matches!(**ty, syn::Type::Path(_)))
    );
    assert_eq!(text(&read.lifetime), "'s");
}

#[test]
fn the_back_end_follows_the_option_and_then_the_size() {
    let is_direct = |option: TokenStream, pattern: &str| {
        let read = definition(quote!(#option enum Token { #[regex(#pattern)] A }));
        read.plans(&read.compile().unwrap()).unwrap().is_some()
    };
    assert!(is_direct(quote!(), "a+"));
    assert!(!is_direct(quote!(#[lexer(backend = table)]), "a+"));
    assert!(!is_direct(quote!(), "[^,]{1,2000}"));
}
