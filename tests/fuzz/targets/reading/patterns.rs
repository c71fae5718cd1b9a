//! Any pattern is refused, or matches what the brute-force scanner says.
//!
//! The lines of the data are an input, a pattern, its `followed_by` and its `not_followed_by`.

use lexgen_core::{Grammar, LazyLexer, Rule, Text};
use lexgen_oracle::{Dice, Inputs, Oracle, Token, assert_tokens, tokens_of};

pub fn check(data: &str) {
    let mut lines = data.split('\n');
    let (Some(input), Some(pattern)) = (lines.next(), lines.next()) else { return };
    let mut rule = Rule::regex(pattern);
    let mut option = || lines.next().filter(|line| !line.is_empty()).map(Text::from);
    (rule.followed_by, rule.not_followed_by) = (option(), option());
    let mut grammar = if input.starts_with('b') { Grammar::for_bytes() } else { Grammar::new() };
    grammar.add_rule(if input.ends_with('i') { rule.ignore_case() } else { rule });
    let Ok(compiled) = lexgen_fuzz::build(&grammar) else { return };

    // The oracle wraps a pattern in a group, whose end a comment would swallow. And it takes a
    // lazy repetition to be one even if it can match nothing, where the core drops it.
    let parsed = &compiled.patterns.rules[0];
    let drops_laziness = |(text, expr): (&str, &lexgen_core::syntax::Expr)| {
        !expr.is_lazy() && ["*?", "+?", "??", "}?", "U", "x"].iter().any(|mark| text.contains(mark))
    };
    let texts = data.split('\n').skip(1).filter(|line| !line.is_empty());
    if data.contains('#') || texts.zip(parsed.parts()).any(drops_laziness) {
        return;
    }
    let (oracle, mut lexer) = (Oracle::new(&grammar), LazyLexer::new(&grammar).unwrap());
    let sample = Inputs::new(&grammar).random(&mut Dice::from_bytes(data.as_bytes()));
    for input in [input.as_bytes(), &sample[..sample.len().min(100)]] {
        if !grammar.utf8 || str::from_utf8(input).is_ok() {
            let (actual, expected) = (tokens_of(lexer.tokens(input)), oracle.tokens(input));
            assert_tokens("the lazy DFA", &grammar, input, matches(&actual), matches(&expected));
        }
    }
}

/// The tokens before the first error. The oracle's errors run on into branches that cannot match,
/// such as `a[^\s\S]`.
fn matches(tokens: &[Token]) -> &[Token] {
    &tokens[..tokens.iter().take_while(|token| token.0.is_ok()).count()]
}
