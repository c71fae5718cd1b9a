//! SQL, with 456 of PostgreSQL's keywords in any case, and `Spanned` inside an iterator of the
//! triples that an LALRPOP parser takes.

use crate::library::{Lexer, Scanner, Spanned, lexer};
use lexgen_bench_grammars::{Lexeme, Tally};
use lexgen_bench_uses::{Caller, Recorder};

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Error {
    #[default]
    Unexpected,
    BadNumber(std::num::ParseFloatError),
}

macro_rules! with_keywords {
    ($($keyword:ident $text:tt)*) => { lexer! {
        #[lexer(error = Error)]
        #[lexer(skip r"[ \t\r\n]+")]
        #[lexer(skip r"--[^\n\x00]*")]
        #[lexer(skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
        pub enum Token<'s> {
            $(#[token($text, ignore(case))] $keyword,)*

            #[regex("[a-zA-Z_][a-zA-Z0-9_$]*")]
            #[regex(r#""([^"]|"")*""#, unquote)]
            Name(&'s str),
            #[regex("'([^']|'')*'", unquote)]
            #[regex(r"[eE]'([^'\\]|''|\\(.|\n))*'", unquote)]
            String(&'s str),
            #[regex(r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?", number)]
            Number(f64),
            #[regex(r"\$[0-9]+", |lexer| lexer.slice()[1..].parse::<u32>().ok())]
            Parameter(u32),
            #[regex(r"\$([a-zA-Z_][a-zA-Z0-9_]*)?\$")]
            DollarQuote,

            #[token("(")] OpenParen,
            #[token(")")] CloseParen,
            #[token("[")] OpenBracket,
            #[token("]")] CloseBracket,
            #[token("{")] OpenBrace,
            #[token("}")] CloseBrace,
            #[token(",")] Comma,
            #[token(";")] Semicolon,
            #[token(".")] Dot,
            #[token(":")] Colon,
            #[token("::")] ColonColon,
            #[token(":=")] ColonEq,
            #[token("=")] Eq,
            #[token("=>")] FatArrow,
            #[token("<>")] LtGt,
            #[token("!=")] Ne,
            #[token("<")] Lt,
            #[token(">")] Gt,
            #[token("<=")] Le,
            #[token(">=")] Ge,
            #[token("+")] Plus,
            #[token("-")] Minus,
            #[token("*")] Star,
            #[token("/")] Slash,
            #[token("%")] Percent,
            #[token("^")] Caret,
            #[token("&")] Amp,
            #[token("|")] Pipe,
            #[token("&&")] AmpAmp,
            #[token("||")] PipePipe,
            #[token("<<")] Shl,
            #[token(">>")] Shr,
            #[token("~")] Tilde,
            #[token("!")] Bang,
            #[token("?")] Question,
            #[token("#")] Hash,
            #[token("->")] Arrow,
            #[token("->>")] LongArrow,
            #[token("#>")] HashArrow,
            #[token("#>>")] HashLongArrow,
            #[token("@>")] AtGt,
            #[token("<@")] LtAt,
            #[token("\\")] Backslash,
            #[token("`")] Backtick,
            #[token("@")] AtSign,
        }
    }};
}

with_keywords! {
    Abort "abort" Absent "absent" Absolute "absolute" Access "access" Action "action" Add "add"
    Admin "admin" After "after" Aggregate "aggregate" Alias "alias" All "all" Also "also"
    Alter "alter" Always "always" Analyse "analyse" Analyze "analyze" And "and" Any "any"
    Array "array" As "as" Asc "asc" Assert "assert" Assertion "assertion" At "at" Atomic "atomic"
    Attach "attach" Attribute "attribute" Backward "backward" Before "before" Begin "begin"
    Between "between" Bigint "bigint" Binary "binary" Bit "bit" Boolean "boolean" Both "both"
    Breadth "breadth" By "by" Cache "cache" Call "call" Called "called" Cascade "cascade"
    Cascaded "cascaded" Case "case" Cast "cast" Catalog "catalog" Chain "chain" Char "char"
    Character "character" Check "check" Class "class" Close "close" Cluster "cluster"
    Coalesce "coalesce" Collate "collate" Collation "collation" Column "column" Columns "columns"
    Comment "comment" Comments "comments" Commit "commit" Committed "committed" Conflict "conflict"
    Constant "constant" Content "content" Continue "continue" Copy "copy" Cost "cost"
    Create "create" Cross "cross" Csv "csv" Cube "cube" Current "current" Cursor "cursor"
    Cycle "cycle" Data "data" Database "database" Datatype "datatype" Day "day" Debug "debug"
    Dec "dec" Decimal "decimal" Declare "declare" Default "default" Defaults "defaults"
    Deferred "deferred" Definer "definer" Delete "delete" Delimiter "delimiter" Depends "depends"
    Depth "depth" Desc "desc" Detach "detach" Detail "detail" Disable "disable" Discard "discard"
    Distinct "distinct" Do "do" Document "document" Domain "domain" Double "double" Drop "drop"
    Dump "dump" Each "each" Edge "edge" Else "else" Elseif "elseif" Elsif "elsif" Empty "empty"
    Enable "enable" Encoding "encoding" Encrypted "encrypted" End "end" Enforced "enforced"
    Enum "enum" Errcode "errcode" Escape "escape" Event "event" Except "except"
    Exception "exception" Exclude "exclude" Excluding "excluding" Exclusive "exclusive"
    Execute "execute" Exists "exists" Exit "exit" Explain "explain" Extension "extension"
    External "external" Extract "extract" False "false" Family "family" Fetch "fetch"
    Filter "filter" Finalize "finalize" First "first" Float "float" Following "following" For "for"
    Force "force" Foreach "foreach" Foreign "foreign" Format "format" Forward "forward"
    Freeze "freeze" From "from" Full "full" Function "function" Functions "functions"
    Generated "generated" Get "get" Global "global" Grant "grant" Granted "granted" Graph "graph"
    Greatest "greatest" Group "group" Grouping "grouping" Groups "groups" Handler "handler"
    Having "having" Header "header" Hint "hint" Hold "hold" Hour "hour" Identity "identity" If "if"
    Ignore "ignore" Ilike "ilike" Immediate "immediate" Immutable "immutable" Implicit "implicit"
    Import "import" In "in" Include "include" Including "including" Increment "increment"
    Indent "indent" Index "index" Indexes "indexes" Info "info" Inherit "inherit"
    Inherits "inherits" Initially "initially" Inline "inline" Inner "inner" Inout "inout"
    Input "input" Insert "insert" Instead "instead" Int "int" Integer "integer"
    Intersect "intersect" Interval "interval" Into "into" Invoker "invoker" Is "is" Isnull "isnull"
    Isolation "isolation" Join "join" Keep "keep" Key "key" Keys "keys" Label "label"
    Language "language" Large "large" Last "last" Lateral "lateral" Leading "leading"
    Leakproof "leakproof" Least "least" Left "left" Level "level" Like "like" Limit "limit"
    Listen "listen" Load "load" Local "local" Localtime "localtime" Location "location" Lock "lock"
    Locked "locked" Log "log" Logged "logged" Loop "loop" Lsn "lsn" Mapping "mapping" Match "match"
    Matched "matched" Maxvalue "maxvalue" Merge "merge" Message "message" Method "method"
    Minute "minute" Minvalue "minvalue" Mode "mode" Month "month" Move "move" Names "names"
    National "national" Natural "natural" Nchar "nchar" Nested "nested" New "new" Next "next"
    Nfc "nfc" Nfd "nfd" Nfkc "nfkc" Nfkd "nfkd" No "no" Node "node" None "none"
    Normalize "normalize" Not "not" Nothing "nothing" Notice "notice" Notify "notify"
    Notnull "notnull" Nowait "nowait" Null "null" Nullif "nullif" Nulls "nulls" Numeric "numeric"
    Object "object" Objects "objects" Of "of" Off "off" Offset "offset" Oids "oids" Old "old"
    Omit "omit" On "on" Only "only" Open "open" Option "option" Options "options" Or "or"
    Order "order" Others "others" Out "out" Outer "outer" Over "over" Overlaps "overlaps"
    Overlay "overlay" Owned "owned" Owner "owner" Parallel "parallel" Parser "parser"
    Partial "partial" Partition "partition" Passing "passing" Password "password" Path "path"
    Perform "perform" Period "period" Placing "placing" Plan "plan" Plans "plans" Policy "policy"
    Portion "portion" Position "position" Preceding "preceding" Precision "precision"
    Prepare "prepare" Prepared "prepared" Preserve "preserve" Primary "primary" Prior "prior"
    Procedure "procedure" Program "program" Property "property" Query "query" Quote "quote"
    Quotes "quotes" Raise "raise" Range "range" Read "read" Real "real" Reassign "reassign"
    Recursive "recursive" Ref "ref" Refresh "refresh" Reindex "reindex" Relative "relative"
    Release "release" Rename "rename" Repack "repack" Replace "replace" Replica "replica"
    Reset "reset" Respect "respect" Restart "restart" Restrict "restrict" Return "return"
    Returning "returning" Returns "returns" Reverse "reverse" Revoke "revoke" Right "right"
    Role "role" Rollback "rollback" Rollup "rollup" Routine "routine" Routines "routines" Row "row"
    Rows "rows" Rowtype "rowtype" Rule "rule" Savepoint "savepoint" Scalar "scalar" Schema "schema"
    Schemas "schemas" Scroll "scroll" Search "search" Second "second" Security "security"
    Select "select" Sequence "sequence" Sequences "sequences" Server "server" Session "session"
    Set "set" Setof "setof" Sets "sets" Share "share" Show "show" Similar "similar" Simple "simple"
    Skip "skip" Slice "slice" Smallint "smallint" Snapshot "snapshot" Some "some" Source "source"
    Split "split" Sql "sql" Sqlstate "sqlstate" Stable "stable" Stacked "stacked" Start "start"
    Statement "statement" Stdin "stdin" Stdout "stdout" Storage "storage" Stored "stored"
    Strict "strict" Strip "strip" Substring "substring" Support "support" Symmetric "symmetric"
    Sysid "sysid" System "system" Table "table" Tables "tables" Target "target" Temp "temp"
    Template "template" Temporary "temporary" Text "text" Then "then" Ties "ties" Time "time"
    Timestamp "timestamp" To "to" Trailing "trailing" Transform "transform" Treat "treat"
    Trigger "trigger" Trim "trim" True "true" Truncate "truncate" Trusted "trusted" Type "type"
    Types "types" Uescape "uescape" Unbounded "unbounded" Union "union" Unique "unique"
    Unknown "unknown" Unlisten "unlisten" Unlogged "unlogged" Until "until" Update "update"
    User "user" Using "using" Vacuum "vacuum" Valid "valid" Validate "validate"
    Validator "validator" Value "value" Values "values" Varchar "varchar" Variadic "variadic"
    Varying "varying" Verbose "verbose" Version "version" Vertex "vertex" View "view" Views "views"
    Virtual "virtual" Volatile "volatile" Wait "wait" Warning "warning" When "when" Where "where"
    While "while" Window "window" With "with" Within "within" Without "without" Work "work"
    Wrapper "wrapper" Write "write" Year "year" Yes "yes" Zone "zone"
}

fn unquote<'s>(lexer: &mut Scanner<'s, Token<'s>>) -> &'s str {
    let quoted = lexer.slice().trim_start_matches(['e', 'E']);
    &quoted[1..quoted.len() - 1]
}

fn number<'s>(lexer: &mut Scanner<'s, Token<'s>>) -> Result<f64, Error> {
    lexer.slice().parse().map_err(Error::BadNumber)
}

struct Triples<'s>(Spanned<'s, Token<'s>>);

impl<'s> Iterator for Triples<'s> {
    type Item = Result<(usize, Token<'s>, usize), (usize, Error, usize)>;

    #[inline(never)]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(|(token, span)| match token {
            Ok(token) => Ok((span.start, token, span.end)),
            Err(error) => Err((span.start, error, span.end)),
        })
    }
}

pub fn scan(source: &str, log: &mut [Lexeme]) -> Tally {
    let (mut recorder, mut caller) = (Recorder::new(log), Caller::default());
    for triple in Triples(Token::lexer(source).spanned()) {
        let (token, span) = match triple {
            Ok((start, token, end)) => (Ok(token), start..end),
            Err((start, error, end)) => (Err(error), start..end),
        };
        recorder.record(&token, &span);
        match token {
            Ok(Token::Name(text)) => caller.name(text, span),
            Ok(Token::String(text)) => caller.text(text, span),
            Ok(Token::Number(value)) => caller.value(value.to_bits(), span),
            Ok(Token::Parameter(index)) => caller.value(index.into(), span),
            Ok(Token::Dot | Token::Eq | Token::Star | Token::ColonColon) => caller.operator(span),
            Ok(Token::OpenBrace | Token::OpenBracket | Token::OpenParen) => caller.open(span),
            Ok(Token::CloseBrace | Token::CloseBracket | Token::CloseParen) => caller.close(span),
            Ok(Token::Comma | Token::Semicolon) => caller.separator(span),
            Ok(_) => caller.keyword(span),
            Err(_) => caller.error(span),
        }
    }
    recorder.finish(caller.checksum())
}
