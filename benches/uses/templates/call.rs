#[inline(never)]
fn next<'s>(lexer: &mut Scanner<'s, Token<'s>>) -> Option<Result<Token<'s>, Error>> {
    lexer.next()
}

#[inline(never)]
pub fn scan(source: &str, log: &mut [Lexeme]) -> Tally {
    let (mut recorder, mut caller) = (Recorder::new(log), Caller::default());
    let mut lexer = Token::lexer(source);
    while let Some(token) = next(&mut lexer) {
        let span = lexer.span();
        recorder.record(&token, &span);
        match token {
            /* arms */
        }
    }
    recorder.finish(caller.checksum())
}
