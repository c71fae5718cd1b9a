//! Scanning with rules that are known only at run time.
//!
//! `attempt` runs an [`Automaton`] from one position, `contest` picks the winner among its matches,
//! and `tokens` turns the winners into tokens. They are generic over the automaton, so that the
//! tests can hold the NFA and every DFA to the same tokens.

mod attempt;
mod automaton;
mod contest;
mod lazy;
#[cfg(feature = "analysis")]
mod reference;
mod rules;
mod text;
mod token;
mod tokens;

pub use automaton::Automaton;
pub use lazy::LazyDfa;
#[cfg(feature = "analysis")]
pub use reference::{Simulator, Whole};
pub use rules::Rules;
pub use token::{Fault, Token};
pub use tokens::Scan;

use crate::error::Errors;
use crate::grammar::Grammar;

/// Scans text by a [`Grammar`], building the DFA's states as they are met.
///
/// It yields the tokens that the derive would, and its cache has a bounded size, so it also
/// takes grammars whose whole DFA would be far too large. For the same reason it does not report
/// rules that can never win.
///
/// ```
/// use lexgen_core::{Grammar, LazyLexer, Rule};
///
/// let mut grammar = Grammar::new();
/// grammar.add_rule(Rule::regex(" +").skip());
/// let name = grammar.add_rule(Rule::regex("[a-z]+"));
/// let keyword = grammar.add_rule(Rule::token("let"));
///
/// let mut lexer = LazyLexer::new(&grammar)?;
/// let tokens: Vec<_> = lexer.tokens("let letter").map(|token| (token.rule, token.span)).collect();
/// assert_eq!(tokens, [(Ok(keyword), 0..3), (Ok(name), 4..10)]);
/// # Ok::<(), lexgen_core::Errors>(())
/// ```
#[derive(Debug)]
pub struct LazyLexer {
    rules: std::sync::Arc<Rules>,
    dfa: LazyDfa,
}

impl LazyLexer {
    /// A lexer whose cache holds about 8 MB.
    ///
    /// # Errors
    ///
    /// Every fault in the grammar's patterns, subpatterns and modes.
    pub fn new(grammar: &Grammar) -> Result<Self, Errors> {
        Self::with_cache_size(grammar, 8 << 20)
    }

    /// A lexer that empties its cache whenever that has grown past about `bytes`.
    ///
    /// # Errors
    ///
    /// As for [`LazyLexer::new`].
    pub fn with_cache_size(grammar: &Grammar, bytes: usize) -> Result<Self, Errors> {
        let rules = std::sync::Arc::new(Rules::new(grammar)?);
        Ok(Self { dfa: LazyDfa::new(rules.clone(), bytes), rules })
    }

    /// The tokens of `source`, without those of skip rules.
    ///
    /// A grammar over text takes each byte that is not valid UTF-8 for unexpected input.
    pub fn tokens<'a>(&'a mut self, source: &'a (impl AsRef<[u8]> + ?Sized)) -> Tokens<'a> {
        Tokens(Scan::new(&self.rules, &mut self.dfa, source.as_ref()))
    }

    /// About how many bytes the cache holds now.
    pub fn cache_size(&self) -> usize {
        self.dfa.size()
    }
}

/// The iterator of [`LazyLexer::tokens`].
pub struct Tokens<'a>(Scan<'a, LazyDfa>);

impl Tokens<'_> {
    #[doc(hidden)]
    pub fn matched_by_pattern(&mut self, token: &Token) -> std::ops::Range<usize> {
        self.0.matched_by_pattern(token)
    }
}

impl Iterator for Tokens<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        self.0.next()
    }
}

impl std::fmt::Debug for Tokens<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Tokens").finish_non_exhaustive()
    }
}
