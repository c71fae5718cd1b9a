use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex(r"a(?<level>=*)\[", until = "]{levle}]")]
    UnknownGroup,
    #[token("b", until = "%}")]
    LoneBrace,
    #[token("c", until = "")]
    Empty,
    #[regex("d(?<tag>#*)", until = "{tag}")]
    MayBeEmpty,
    #[regex("e(?<x>.)", until = "{x}{x}{x}{x}{x}")]
    TooManyGroups,
    #[token("f", until = "end", ignore(case))]
    IgnoresCase,
    #[token("g", until = ";", followed_by = "x")]
    LooksAhead,
    #[nested("(", ")", until = ";")]
    Nested,
    #[token("h", commit = true)]
    NothingToCommitTo,
    #[token("i", until = ";", commit)]
    BareCommit,
}

#[derive(Lexer)]
enum CutShort {
    #[token("--[", until = "]", commit = true)]
    Long,
    #[token("--[x]y")]
    Hidden,
}

fn main() {}
