type Item<'s> = (Result<Token<'s>, ()>, Span);

/// Adds the layout of Python's language reference to a lexer that returns every line end.
struct Layout<'s> {
    lexer: Scanner<'s, Token<'s>>,
    brackets: usize,
    line_start: usize,
    line_has_token: bool,
    /// The columns of the open blocks.
    levels: Vec<usize>,
    /// The first token of a line and its column, held back while blocks open or close.
    held: Option<(Item<'s>, usize)>,
}

impl<'s> Layout<'s> {
    #[inline(never)]
    fn next(&mut self) -> Option<Item<'s>> {
        if self.held.is_some() {
            return self.release();
        }
        while let Some(token) = self.lexer.next() {
            let (token, span) = (token.map_err(|_: Error| ()), self.lexer.span());
            match token {
                Ok(Token::Newline) if self.brackets > 0 => continue,
                Ok(Token::Newline) => {
                    self.line_start = span.end;
                    if std::mem::take(&mut self.line_has_token) {
                        return Some((token, span));
                    }
                    continue;
                }
                Ok(Token::OpenParen | Token::OpenBracket | Token::OpenBrace) => self.brackets += 1,
                Ok(Token::CloseParen | Token::CloseBracket | Token::CloseBrace) => {
                    self.brackets = self.brackets.saturating_sub(1);
                }
                _ => {}
            }
            if std::mem::replace(&mut self.line_has_token, true) {
                return Some((token, span));
            }
            let column = column(&self.lexer.source().as_bytes()[self.line_start..span.start]);
            if column == self.level() {
                return Some((token, span));
            }
            let here = span.start..span.start;
            self.held = Some(((token, span), column));
            if column < self.level() {
                return self.release();
            }
            self.levels.push(column);
            return Some((Ok(Token::Indent), here));
        }
        let end = self.lexer.source().len();
        if std::mem::take(&mut self.line_has_token) {
            return Some((Ok(Token::Newline), end..end));
        }
        self.levels.pop().map(|_| (Ok(Token::Dedent), end..end))
    }

    /// Closes a block, or returns the held token once its column is reached.
    fn release(&mut self) -> Option<Item<'s>> {
        let ((token, span), column) = self.held.clone()?;
        if column < self.level() {
            self.levels.pop();
            return Some((Ok(Token::Dedent), span.start..span.start));
        }
        self.held = None;
        // A dedent to a column that was never opened is an error.
        Some((if column == self.level() { token } else { Err(()) }, span))
    }

    fn level(&self) -> usize {
        self.levels.last().copied().unwrap_or(0)
    }
}

fn column(indentation: &[u8]) -> usize {
    let mut column = 0;
    for byte in indentation {
        match byte {
            b' ' => column += 1,
            b'\t' => column += 8 - column % 8,
            b'\x0C' => column = 0,
            _ => break,
        }
    }
    column
}

#[inline(never)]
pub fn scan(source: &str, log: &mut [Lexeme]) -> Tally {
    let (mut recorder, mut caller) = (Recorder::new(log), Caller::default());
    let mut layout = Layout {
        lexer: Token::lexer(source),
        brackets: 0,
        line_start: 0,
        line_has_token: false,
        levels: Vec::new(),
        held: None,
    };
    while let Some((token, span)) = layout.next() {
        recorder.record(&token, &span);
        match token {
            /* arms */
        }
    }
    recorder.finish(caller.checksum())
}
