type Tokens<'s> = std::iter::Peekable<logos::SpannedIter<'s, Token<'s>>>;

fn tokens(source: &str) -> Tokens<'_> {
    Token::lexer(source).spanned().peekable()
}

#[inline(always)]
fn peek<'t, 's>(tokens: &'t mut Tokens<'s>) -> Option<&'t Result<Token<'s>, Error>> {
    tokens.peek().map(|(token, _)| token)
}

#[inline(always)]
fn take<'s>(tokens: &mut Tokens<'s>) -> Option<(Result<Token<'s>, Error>, Span)> {
    tokens.next()
}
