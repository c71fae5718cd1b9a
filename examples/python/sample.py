"""A sample with "one" of each
kind of token."""

import sys  # a comment after a statement


@decorated
def größe(items, *, scale=1.5e-3) -> int:
    total = 0x_FF + 0o17 + 0b1 + 1_000 + .5 + 2.j
        # A comment does not indent.
    for item in [
  1,  # Nor does a line in brackets.

            2]:
        if item >= 2 and \
not item:
            total **= rb'\'' + f"{item!r}" + '' + '''a''b'''

    return total[...]

class Tabs:
	def method(self):
		while (n := self.n) != 0: pass
