//! A lossless rowan tree, from one enum of token and node kinds. Its argument is the text.

use lexgen::{Lexer, LocatedError, Locator, Peeking};
use rowan::{GreenNodeBuilder, Language, SyntaxNode};

/// With no skip rule and an `unmatched` variant, every byte is in a token.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[lexer(display)]
#[repr(u16)]
enum Kind {
    #[regex(r"[\s\u{FEFF}]+")]
    Space,
    #[nested("/*", "*/")]
    Comment,
    #[regex("[0-9]+")]
    Number,
    #[token("+")]
    Plus,
    #[token("*")]
    Star,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[lexer(unmatched, display = "invalid text")]
    Invalid,
    #[lexer(eof, display = "the end")]
    End,

    // Nodes, which have no rule.
    Sum,
    Product,
    Group,
    Error,
    Root,
}

use Kind::*;

const KINDS: [Kind; Root as usize + 1] = [
    Space, Comment, Number, Plus, Star, Open, Close, Invalid, End, Sum, Product, Group, Error, Root,
];

impl Language for Kind {
    type Kind = Self;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> Self {
        KINDS[usize::from(raw.0)]
    }

    fn kind_to_raw(kind: Self) -> rowan::SyntaxKind {
        rowan::SyntaxKind(kind as u16)
    }
}

const MAX_DEPTH: usize = 100;

struct Parser<'s> {
    tokens: Peeking<'s, Kind>,
    tree: GreenNodeBuilder<'static>,
    locator: Locator<'s>,
    errors: Vec<LocatedError<String>>,
}

impl Parser<'_> {
    /// Moves spaces and comments into the tree, and looks at the token after them.
    fn peek(&mut self) -> Kind {
        while self.take_if(|kind| matches!(kind, Space | Comment)) {}
        self.tokens.peek().map_or(End, |kind| kind.unwrap_or(Invalid))
    }

    fn take_if(&mut self, wanted: impl FnOnce(&Kind) -> bool) -> bool {
        let Some(kind) = self.tokens.next_if(wanted) else { return false };
        self.tree.token(Kind::kind_to_raw(kind), self.tokens.slice());
        true
    }

    fn take(&mut self, kind: Kind) -> bool {
        self.peek() == kind && self.take_if(|_| true)
    }

    fn complain(&mut self, expected: &str) {
        let message = format!("expected {expected}, found {}", self.peek());
        self.errors.push(self.locator.locate(message, self.tokens.peek_span()));
    }

    /// Operands with `operator` between them, in a `node` if there are several.
    fn chain(&mut self, node: Kind, operator: Kind, operand: impl Fn(&mut Self)) {
        self.peek();
        let start = self.tree.checkpoint();
        operand(self);
        if self.peek() == operator {
            self.tree.start_node_at(start, Kind::kind_to_raw(node));
            while self.take(operator) {
                operand(self);
            }
            self.tree.finish_node();
        }
    }

    fn sum(&mut self, depth: usize) {
        self.chain(Sum, Plus, |parser| parser.chain(Product, Star, |parser| parser.atom(depth)));
    }

    fn atom(&mut self, depth: usize) {
        if self.peek() == Open && depth < MAX_DEPTH {
            self.tree.start_node(Kind::kind_to_raw(Group));
            self.take(Open);
            self.sum(depth + 1);
            if !self.take(Close) {
                self.complain(")");
            }
            self.tree.finish_node();
        } else if !self.take(Number) {
            self.complain(if depth < MAX_DEPTH { "an operand" } else { "a number at this depth" });
            self.take(Invalid);
        }
    }
}

fn parse(source: &str) -> (SyntaxNode<Kind>, Vec<LocatedError<String>>) {
    let mut parser = Parser {
        tokens: Kind::lexer(source).peeking(),
        tree: GreenNodeBuilder::new(),
        locator: Locator::new(source),
        errors: Vec::new(),
    };
    parser.tree.start_node(Kind::kind_to_raw(Root));
    parser.sum(0);
    if parser.peek() != End {
        parser.complain("an operator");
        parser.tree.start_node(Kind::kind_to_raw(Error));
        while parser.take_if(|&kind| kind != End) {}
        parser.tree.finish_node();
    }
    parser.tree.finish_node();
    (SyntaxNode::new_root(parser.tree.finish()), parser.errors)
}

fn main() {
    let source = std::env::args().nth(1).unwrap_or("1 + 2 * /* three */ 3".into());
    let (tree, errors) = parse(&source);
    print!("{tree:#?}");
    errors.iter().for_each(|error| eprintln!("{error}"));
}

#[test]
fn kinds_are_listed_in_order() {
    assert!(KINDS.iter().enumerate().all(|(index, &kind)| kind as usize == index));
}

#[test]
fn nodes_follow_precedence() {
    let (tree, errors) = parse(" 1+2 */* /**/ */(3)");
    let nodes: Vec<_> = tree.descendants().map(|node| format!("{} {node}", node.kind())).collect();
    assert_eq!(nodes[1..], ["Sum 1+2 */* /**/ */(3)", "Product 2 */* /**/ */(3)", "Group (3)"]);
    assert_eq!(errors, []);
}

#[test]
fn errors_have_positions() {
    let errors: Vec<_> = parse("€ +\n(2").1.iter().map(ToString::to_string).collect();
    assert_eq!(
        errors,
        ["1:1: expected an operand, found invalid text", "2:3: expected ), found the end"]
    );
}

#[test]
fn the_tree_holds_every_byte_of_any_text() {
    let pieces = ["1", "+", "*", "/", "(", ")", "\r\n", "€", "\u{FEFF}", "\0"];
    for number in 0..10_000 {
        let source = [1, 10, 100, 1000].map(|place| pieces[number / place % 10]).concat();
        assert_eq!(parse(&source).0.to_string(), source);
    }
    let deep = "(".repeat(10_000);
    assert_eq!(parse(&deep).0.to_string(), deep);
}
