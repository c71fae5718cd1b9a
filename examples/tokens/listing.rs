//! Reads a file and lists its tokens, for any lexer of text.

use std::ffi::OsString;
use std::fmt::Debug;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;

use lexgen::{Error, Lexer, Locator};

/// The exit status when the input has errors.
pub const FAULTY: u8 = 1;
/// The exit status after a wrong call, or when the file cannot be read or the list not written.
pub const FAILED: u8 = 2;

/// Lists the tokens of a source. It is a function, since a token's type may borrow from the source.
pub type Lister = fn(&str, &mut dyn Write, &mut dyn Write) -> io::Result<u8>;

/// Lists the tokens of the file that the command line names, or else those of `sample`.
pub fn main(sample: &str, list: Lister) -> ExitCode {
    let arguments = Vec::from_iter(std::env::args_os().skip(1));
    run(&arguments, sample, list, BufWriter::new(io::stdout().lock()), io::stderr()).into()
}

pub fn run(
    arguments: &[OsString],
    sample: &str,
    list: Lister,
    mut out: impl Write,
    mut log: impl Write,
) -> u8 {
    let source = match arguments {
        [] => Ok(sample.to_owned()),
        [path] => read(Path::new(path)),
        _ => Err("expected one file, or none for a sample".to_owned()),
    };
    let status = source.and_then(|source| match list(&source, &mut out, &mut log) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(0),
        listed => listed.map_err(|error| format!("cannot write the tokens: {error}")),
    });
    status.unwrap_or_else(|message| {
        // If this fails too, the status is all that is left to tell it.
        let _ = writeln!(log, "error: {message}");
        FAILED
    })
}

fn read(path: &Path) -> Result<String, String> {
    let name = path.display();
    let bytes = std::fs::read(path).map_err(|error| format!("cannot read {name}: {error}"))?;
    String::from_utf8(bytes).map_err(|error| match error.as_bytes() {
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => format!("{name} is UTF-16; save it as UTF-8"),
        _ => {
            format!("{name} is not UTF-8: bad byte at offset {}", error.utf8_error().valid_up_to())
        }
    })
}

pub fn list<'s, T>(source: &'s str, out: &mut dyn Write, log: &mut dyn Write) -> io::Result<u8>
where
    T: Lexer<'s, Source = str, Error = Error, Extras = ()> + Debug,
{
    let (mut locator, mut status) = (Locator::new(source), 0);
    for (token, span) in T::lexer(source).spanned() {
        match token {
            Ok(token) => {
                let (place, token) =
                    (locator.position(span.start).to_string(), format!("{token:?}"));
                writeln!(out, "{place:<7} {token:<14} {:?}", &source[span])?;
            }
            Err(error) => {
                out.flush()?;
                writeln!(log, "error: {}", locator.locate(error, span))?;
                status = FAULTY;
            }
        }
    }
    out.flush()?;
    Ok(status)
}
