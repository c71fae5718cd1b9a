/// Its methods stay out of line, as they would in a parser that calls them from many places.
struct Parser<'s, 'l> {
    tokens: Tokens<'s>,
    recorder: Recorder<'l>,
}

impl<'s> Parser<'s, '_> {
    #[inline(never)]
    fn peek(&mut self) -> Option<&Result<Token<'s>, Error>> {
        peek(&mut self.tokens)
    }

    #[inline(never)]
    fn bump(&mut self) -> Span {
        let Some((token, span)) = take(&mut self.tokens) else { return 0..0 };
        self.recorder.record(&token, &span);
        span
    }
}

#[inline(never)]
pub fn scan(source: &str, log: &mut [Lexeme]) -> Tally {
    let mut parser = Parser { tokens: tokens(source), recorder: Recorder::new(log) };
    let mut caller = Caller::default();
    while let Some(token) = parser.peek() {
        match *token {
            /* arms */
        }
    }
    parser.recorder.finish(caller.checksum())
}
