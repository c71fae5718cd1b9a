type Tokens<'s> = lexgen::Peeking<'s, Token<'s>>;

fn tokens(source: &str) -> Tokens<'_> {
    Token::lexer(source).peeking()
}

#[inline(always)]
fn peek<'t, 's>(tokens: &'t mut Tokens<'s>) -> Option<&'t Result<Token<'s>, Error>> {
    tokens.peek()
}

#[inline(always)]
fn take<'s>(tokens: &mut Tokens<'s>) -> Option<(Result<Token<'s>, Error>, Span)> {
    Some((tokens.next()?, tokens.span()))
}
