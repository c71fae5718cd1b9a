//! lexgen and logos agree in each use, and the benchmarks' own parsers and wrappers are right.

use lexgen_benches::{Workload, scanners};

/// Checks that at least two engines give the same `tokens` tokens, with the same values.
fn check(grammar: &'static str, text: &str, tokens: usize) {
    let mut workload = Workload::new(grammar, "sample", text.to_owned());
    let scanners = workload.checked_scanners(|_| true).unwrap();
    assert!(scanners.len() >= 2, "{grammar} has only one engine");
    for scanner in scanners {
        assert_eq!(workload.scan(scanner).count, tokens, "{grammar}, {}", scanner.engine);
    }
}

fn refusal(grammar: &'static str, text: &str) -> String {
    let mut workload = Workload::new(grammar, "sample", text.to_owned());
    workload.checked_scanners(|_| true).err().expect("the input has an error").to_string()
}

const JSON: &str = r#"{"é\n\"": [-1.5e3, 0, true, null, {}]}"#;

#[test]
fn engines_agree_on_json_in_each_use() {
    for grammar in ["call/json", "peek/json", "list/json", "parser/json", "callbacks/json"] {
        check(grammar, JSON, 16);
    }
    for grammar in ["call/json-lossless", "peek/json-lossless"] {
        check(grammar, JSON, 21);
    }
}

#[test]
fn engines_agree_on_lexers_with_callbacks() {
    check("callbacks/c", "#if 0x1fUL \\\n/* é\n **/ int inty = .5f + '\\n' \"a\\\"é\"; // end", 11);
    check("callbacks/rust", r##"fn f<'a>() { /* /* */ */ "a\n\u{e9}" r#"""# 'é' } // end"##, 17);
    check("callbacks/toml", "1a = [1, 1e3, 1979-05-27T07:32:00Z,1979-05,'''a'b''']\n", 18);
    check("callbacks/changelog", "2001-07-15 03:06 1.5.2 a/b.py. gh-12 2001-07 (7) é\n", 12);
    // An unoptimised build leaves this one out.
    if scanners().any(|it| it.grammar == "callbacks/sql") {
        check("callbacks/sql", "SeLeCt selected, 'it''s' FROM \"t\" -- no\nWHERE 1.5 <> $1", 10);
    }
}

#[test]
fn the_parsers_refuse_bad_syntax() {
    check("parser/c", "{ T *p = (T*)f(a[1], \"b\"); if (!p) return -1; else p->n++; }", 35);
    assert!(refusal("parser/c", "{ f(a; }").contains(r#"an error at 5..6 ";""#));
    assert!(refusal("parser/json", "[1, 2}").contains(r#"an error at 5..6 "}""#));
}

#[test]
fn layout_follows_the_rules_of_python() {
    let text = "if a:\n\n  # no\n  if (b,\nc):\n\td\ne\nif f:\n  g";
    let mut input = lexgen_bench_grammars::Input::new(text.to_owned());
    let mut log = [[0; 3]; 28];
    check("layout/python", text, log.len());
    let layout = scanners().find(|it| it.grammar == "layout/python").unwrap();
    (layout.scan)(&mut input, &mut log);
    let texts: Vec<_> = log.iter().map(|&[_, start, end]| &text[start..end]).collect();
    // INDENT, DEDENT and the last NEWLINE are empty.
    assert_eq!(texts.join("|"), "if|a|:|\n||if|(|b|,|c|)|:|\n||d|\n|||e|\n|if|f|:|\n||g||");
    assert!(refusal("layout/python", "if a:\n  b\n c\n").contains(r#"an error at 11..11"#));
}
