// What several lexers share.
subpattern word = "[a-z]+",
skip " +",
skip(r"--\[(?<level>=*)\[", until = "]{level}]"),
include = "tests/behaviour/common.lex",
