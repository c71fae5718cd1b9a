/// Every error that the derive would report, as the text that it points at and its message.
fn errors(source: &str) -> Vec<(String, String)> {
    let (definition, mut errors) = lexgen_attrs::read(&syn::parse_str(source).unwrap());
    if let Some(definition) = definition {
        match definition.compile() {
            Ok(compiled) => errors.extend(definition.plans(&compiled).err()),
            Err(more) => errors.extend(more.into_iter().map(Into::into)),
        }
    }
    errors.iter().map(|error| (error.span().source_text().unwrap(), error.to_string())).collect()
}

/// Holds that the errors are these and no more: each at its place, with these words in it.
#[track_caller]
fn check(source: &str, expected: &[(&str, &str)]) {
    let found = errors(source);
    let fits = |(found, expected): (&(String, String), &(&str, &str))| {
        found.0 == expected.0 && found.1.contains(expected.1)
    };
    let agree = found.len() == expected.len() && found.iter().zip(expected).all(fits);
    assert!(agree, "{source}\n{found:#?}");
}

#[test]
fn rule_options() {
    for (options, place, words) in [
        ("prioirty = 1", "prioirty", "did you mean `priority`?"),
        ("priority = 1, priority = 2", "priority = 2", "twice"),
        ("priority = HIGH", "HIGH", "integer literal"),
        ("priority = 1u8", "1u8", "suffix `u8`"),
        ("priority = 9223372036854775808", "9223372036854775808", "`i64`"),
        ("priority(1)", "priority(1)", "expected `priority = N`"),
        ("priority =", "priority =", "expected `priority = N`"),
        ("ignore(cse)", "cse", "did you mean `case`?"),
        ("ignore(case, ascii_case)", "ascii_case", "one flag"),
        ("ignore(case), ignore(ascii_case)", "ignore(ascii_case)", "twice"),
        ("ignore()", "ignore()", "`ignore(case)`"),
        ("f, callback = g", "callback = g", "second callback"),
        ("callback(f)", "callback(f)", "`callback = function`"),
        ("|a, b| 1", "|a, b| 1", "one argument"),
        ("|lex| 1 +", "|lex| 1 +", "does not parse"),
        // What rust-analyzer makes of `lex.` has to be read as that is.
        ("|l| l.raCompletionMarker", "|l| l.raCompletionMarker", "does not parse"),
        ("a.b", "a.b", "`callback = ..`"),
        (r#""b""#, r#""b""#, "second attribute"),
        ("allow_greedy = true", "allow_greedy", "remove it"),
        ("followed_by = 'b'", "'b'", r#"write `"b"`"#),
        ("not_followed_by = \"(\"", "\"(\"", "unclosed group"),
        ("push = M, pop", "pop", "only one of"),
        ("push", "push", "`push = Mode`"),
        ("pop = M", "pop = M", "`pop` alone"),
        ("goto = Strng", "Strng", "did you mean `String`?"),
        ("mode = M, mode = String", "mode = String", "`mode(A, B)`"),
        ("mode(M, M)", "M", "named twice"),
        ("utf8 = false", "utf8", "on the enum"),
        (", pop", ",", "expected an argument"),
    ] {
        let source = format!(
            r#"#[lexer(modes(M, String))] enum T {{
                #[token("a", {options})] A, #[token("b", mode(M, String))] B }}"#
        );
        check(&source, &[(place, words)]);
    }
}

#[test]
fn enum_options() {
    for (options, place, words) in [
        (r#"skp " ""#, "skp", "did you mean `skip`?"),
        (r#"skip = " ""#, r#"skip = " ""#, r#"expected `skip "pattern"`"#),
        ("skip()", "skip()", r#"expected `skip "pattern"`"#),
        (r#"skip(nested("/*"))"#, r#"nested("/*")"#, "expected `skip(nested("),
        (r#"skip " ", priority = 1"#, "priority", r#"`skip("..", priority ..)`"#),
        (r#"skip(" ", mode = M)"#, "M", "declare the modes"),
        (r#"skip(" ", pop)"#, "pop", "needs `#[lexer(modes(..))]`"),
        ("extras = A, extras = B", "extras = B", "twice"),
        ("error = A, error(B, f)", "error(B, f)", "twice"),
        ("error(A, f, g)", "error(A, f, g)", "`error(Type, callback)`"),
        ("utf8 = 0", "utf8 = 0", "`utf8 = false`"),
        (r#"crate = "lexgen""#, r#"crate = "lexgen""#, "path::to"),
        ("lifetime = 'sr", "'sr", "did you mean `'src`?"),
        ("modes()", "modes()", "`modes(First, Second)`"),
        ("modes(A, A)", "A", "declared twice"),
        ("modes(A, B)", "B", "has no rules"),
        ("backend = tables", "tables", "did you mean `table`?"),
        ("allow(unreachble)", "unreachble", "did you mean `unreachable`?"),
        (r#"subpattern a = "1", subpattern a = "2""#, r#""2""#, "declared twice"),
        (r#"subpattern = "1""#, r#"subpattern = "1""#, "subpattern name ="),
        (r#"display = "a""#, r#"display = "a""#, "goes on its variant"),
        ("eof", "eof", "on a variant"),
        ("source = [u8]", "source", "`utf8 = false`"),
        ("type T = u8", "T", "no type parameter `T`"),
        (r#"export_dir = "a""#, "export_dir", "lexgen graph"),
    ] {
        let source = format!(r#"#[lexer({options})] enum T<'src> {{ #[token("a")] A }}"#);
        check(&source, &[(place, words)]);
    }
}

#[test]
fn variants() {
    for (variants, place, words) in [
        ("#[token] A", "#[token]", r#"`#[token("text")]`"#),
        ("#[regex(PATTERN)] A", "PATTERN", "constants"),
        (r#"#[regex("a" f)] A"#, r#""a" f"#, "comma"),
        (r#"#[token("a"x)] A"#, r#""a"x"#, "suffix"),
        (r#"#[nested("a")] A"#, r#"#[nested("a")]"#, "expected `#[nested("),
        (r#"#[token("a")] A(u8, u8)"#, "(u8, u8)", "one field at most"),
        (r#"A(#[token("a")] u8)"#, r#"#[token("a")]"#, "not on a field"),
        ("#[lexer(eof)] A(u8)", "eof", "no field"),
        ("#[lexer(eof)] A, #[lexer(eof)] B", "eof", "and `A` is"),
        ("#[lexer(unmatched, unmatched)] A", "unmatched", "twice"),
        ("#[lexer(unmatched)] A(u8, u8)", "unmatched", "one field at most"),
        (r#"#[lexer(display = "a")] A"#, r#"display = "a""#, "no effect"),
        (r#"#[lexer(skip " ")] A"#, "skip", "on the enum"),
    ] {
        check(&format!(r#"enum T {{ #[token("z")] Z, {variants} }}"#), &[(place, words)]);
    }
}

#[test]
fn whole_items() {
    check("struct T;", &[("struct", "not for a struct")]);
    check("union T { a: u8 }", &[("union", "not for a union")]);
    check("enum T { A }", &[("T", "no rules")]);
    check(r#"#[lexer(plain)] enum T { #[token("a")] A }"#, &[("plain", "`#[lexer(unmatched)]`")]);
    let with_error = r#"#[lexer(plain, error = E)] enum T { #[token("a")] #[lexer(unmatched)] A }"#;
    check(with_error, &[("plain", "combined with `error`")]);
    check(r#"#[regex("a")] enum T { A }"#, &[(r#"#[regex("a")]"#, "not on the enum")]);
    let direct = r#"#[lexer(backend = direct)] enum T { #[regex("a{6000}")] A }"#;
    check(direct, &[("direct", "6001 states, past the limit of 5000")]);
}

#[test]
fn a_fault_has_no_consequences() {
    for (options, variants, place) in [
        ("display", r#"#[regex("[a-z]")] A, #[regex("a", prioirty = 1)] B"#, "prioirty"),
        ("display", r#"#[regex("[a-z]", folowed_by = "1")] A, #[regex("a")] B"#, "folowed_by"),
        ("modes(M, N)", r#"#[token("a")] A, #[token("a", mode = 1)] B"#, "1"),
        ("modes(M, N)", r#"#[token("a")] A, #[token(B, mode = N)] B"#, "B"),
        ("mode(M, N)", r#"#[token("a", pop)] A, #[token("a", mode = N)] B"#, "mode"),
        ("subpattern d = D", r#"#[regex("(?&d)")] A"#, "D"),
        ("subpatern d = \"1\"", r#"#[regex("(?&d)")] A"#, "subpatern"),
        ("source = [u8]", r#"#[token(b"\xff")] A"#, "source"),
        ("alow(unreachable)", r#"#[token("a")] A, #[token("a")] B"#, "alow"),
        ("dispaly", r#"#[token("a")] #[lexer(display = "a")] A"#, "dispaly"),
    ] {
        check(&format!("#[lexer({options})] enum T {{ {variants} }}"), &[(place, "")]);
    }
}

#[test]
fn independent_faults_are_all_reported() {
    let source = r#"#[lexer(extra = u8, subpattern s = "[")] enum T {
        #[regex("(", prio = 1, ignore(x))] A,
        #[regex("b*")] B,
        #[regex("[c-d]")] C,
        #[regex("d")] D,
    }"#;
    let expected = [
        ("extra", "`extras`"),
        ("prio", "unknown option"),
        ("x", "unknown flag"),
        (r#""[""#, "unclosed character class"),
        (r#""(""#, "unclosed group"),
        (r#""b*""#, "empty string"),
        (r#""d""#, "hidden by `C`"),
    ];
    check(source, &expected);
}
