"""Prints the tokens that CPython's `tokenize` finds in the given files, or in its own library.

Each file is a line with its length in bytes and its path, then its text as UTF-8, then a line of
`KIND START END` triples with byte offsets. A file that `tokenize` rejects is only counted.
"""

import io
import pathlib
import sys
import sysconfig
import tokenize


def read(path):
    """The file's text, with its line ends as they are, and its byte-order mark if it has one."""
    data = path.read_bytes()
    encoding, _ = tokenize.detect_encoding(io.BytesIO(data).readline)
    return ("\ufeff" if encoding == "utf-8-sig" else ""), data.decode(encoding)


def triples(mark, text):
    lines = io.StringIO(text, newline="\n").readlines() + ["", ""]
    starts = [len(mark.encode())]
    for line in lines:
        starts.append(starts[-1] + len(line.encode()))

    def offset(row, column):
        return starts[row - 1] + len(lines[row - 1][:column].encode())

    for kind, _, start, end, _ in tokenize.generate_tokens(iter(lines).__next__):
        if kind == tokenize.ERRORTOKEN:
            raise SyntaxError
        # NL is a line end that ends no statement, which the lexer skips.
        if kind != tokenize.NL:
            # An INDENT covers the blanks before the first token; the lexer's is empty after them.
            start = end if kind == tokenize.INDENT else start
            # With no last line end, the end of the text is the start of a line that is not there.
            if kind in (tokenize.DEDENT, tokenize.ENDMARKER) and not lines[start[0] - 1].strip():
                start = end = (len(lines), 0)
            yield f"{tokenize.tok_name[kind]} {offset(*start)} {offset(*end)}"


def main():
    if sys.version_info >= (3, 12):
        sys.exit("this needs Python 3.11 or older, in which an f-string is one token")
    library = pathlib.Path(sysconfig.get_path("stdlib")).rglob("*.py")
    library = sorted(path for path in library if "site-packages" not in path.parts)
    rejected = 0
    for path in list(map(pathlib.Path, sys.argv[1:])) or library:
        try:
            mark, text = read(path)
            tokens = ",".join(triples(mark, text))
        except (SyntaxError, UnicodeDecodeError, tokenize.TokenError):
            rejected += 1
            continue
        source = (mark + text).encode()
        sys.stdout.buffer.write(f"{len(source)} {path}\n".encode() + source + f"{tokens}\n".encode())
    print(f"tokenize rejects {rejected} files", file=sys.stderr)


main()
