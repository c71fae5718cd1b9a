pub fn scan(source: &str, log: &mut [Lexeme]) -> Tally {
    // The list keeps its memory between runs, so that page faults are not what is measured.
    type List = lexgen::TokenList<Token, Error>;
    thread_local!(static LIST: std::cell::RefCell<List> = Default::default());
    LIST.with_borrow_mut(|list| {
        list.clear();
        Token::lexer(source).tokenize_into(list);
        let room = log.len();
        let mut recorder = Recorder::new(log);
        for (token, span) in list.iter().take(room) {
            recorder.record(token, &span);
        }
        Tally { count: list.len(), checksum: 0 }
    })
}
