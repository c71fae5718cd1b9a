//! A block whose opener another rule swallows.
//!
//! A block competes with its whole length. So beside `#.*`, the comment `#= a =#` wins only if
//! nothing follows it on its line, and otherwise the code after it is lost.

use super::languages::symbols_of;
use super::subject::Subject;
use crate::analysis::budget::Declined;
use crate::diagnostic::Diagnostic;
use crate::error::{Part, Place};
use crate::ids::RuleId;
use crate::syntax::{CharSet, Closer, Expr};

pub(super) fn check(subject: &mut Subject) -> Result<(), Declined> {
    subject.for_each_rule(|subject, block, mode| match &subject.parsed(block).closer {
        Some(Closer::Nested { open, close }) => check_block(subject, block, mode, open, close),
        _ => Ok(()),
    })
}

fn check_block(
    subject: &mut Subject,
    block: RuleId,
    mode: &[RuleId],
    open: &[u8],
    close: &[u8],
) -> Result<(), Declined> {
    // Words inside and after the block make it a text that someone would write. They leave out
    // `/**/+` as an operator, and `{-# -} #-}` as a pragma.
    let utf8 = subject.grammar.utf8;
    let word = Expr::set(CharSet::new(vec![(0x30, 0x39), (0x41, 0x5A), (0x61, 0x7A)]));
    let any = Expr::set(CharSet::new(vec![(0x20, 0x7E)]));
    let words = Expr::concat(vec![Expr::repeat(any, 0, None, true), word]);
    let shape = Expr::concat(vec![literal(open, utf8), words.clone(), literal(close, utf8), words]);
    let languages = subject.languages(mode, &[&shape])?;
    let searched = languages.matches(languages.expr(0), &mut subject.budget)?;

    let (mut scanner, mut alone) = (subject.probe(mode)?, subject.probe(&[block])?);
    let natural = [open, b" a ", close, b" b"].concat();
    for text in [natural].into_iter().chain(searched) {
        let (Some((winner, length)), Some((_, block_length))) =
            (scanner.first(&text), alone.first(&text))
        else {
            continue;
        };
        if length > block_length && !subject.parsed(winner).is_opener() {
            let (winner, opener) = (subject.name(winner), subject.text(open).quoted());
            let message = format!("{winner} can swallow the opener of {}", subject.name(block));
            let diagnostic = Diagnostic::new(message)
                .note(subject.scanned(&mut scanner, &text))
                .note("the longest match wins, and this one runs on past the closer")
                .help(format!(
                    "add `commit = true`, so that the rule wins wherever {opener} appears"
                ));
            subject.warn(Place::Rule(block, Part::Body), diagnostic, &text);
            break;
        }
    }
    Ok(())
}

fn literal(text: &[u8], utf8: bool) -> Expr {
    let symbols = symbols_of(text, utf8);
    Expr::concat(symbols.into_iter().map(|symbol| Expr::set(CharSet::of(&[symbol]))).collect())
}
