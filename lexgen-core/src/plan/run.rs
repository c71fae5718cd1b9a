//! Self-loops as tests that a vector can make on all its bytes at once.

/// Past this many tests, a table lookup for each byte is quicker on tokens of usual length.
const MOST_TESTS: usize = 7;

/// A set of bytes that a state loops on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    /// A byte is in the set if it passes any of these, or none of them if `inverted`.
    pub tests: Vec<ByteTest>,
    /// Whether the tests describe the bytes that end the run.
    pub inverted: bool,
    /// How the end of the run is found.
    pub search: Search,
}

/// How the end of a run is found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Search {
    /// A vector at a time.
    Vectors,
    /// The same after a test of one byte, since the run is likely to be empty.
    Probed,
    /// The same as `Probed`, after any spaces have been passed a word at a time.
    Indented,
    /// A word at a time, since the set is this small range of ASCII and its runs are short.
    Words(u8, u8),
    /// By vectors that look for these two bytes. The first is the only one outside the set, and
    /// need not end the run unless the second follows.
    Pair(u8, u8),
}

/// Whether `byte | fold` is in `low..=high`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ByteTest {
    /// `0x20` to test both cases at once, and otherwise 0.
    pub fold: u8,
    /// The least byte that passes.
    pub low: u8,
    /// The greatest.
    pub high: u8,
}

impl Run {
    /// The cheapest tests for `set`, if it has any bytes and the tests are few.
    pub(super) fn new(set: &[bool; 256]) -> Option<Self> {
        let size = set.iter().filter(|&&member| member).count();
        if size == 0 {
            return None;
        }
        let (direct, inverse) = (tests(set), tests(&set.map(|member| !member)));
        let inverted = cost(&inverse) <= cost(&direct);
        let tests = if inverted { inverse } else { direct };
        let search = match tests[..] {
            [ByteTest { fold: 0, low, high: high @ ..0x80 }] if !inverted && size <= 16 => {
                Search::Words(low, high)
            }
            _ if size <= 8 => Search::Probed,
            _ => Search::Vectors,
        };
        (tests.len() <= MOST_TESTS).then_some(Self { tests, inverted, search })
    }

    /// This run where it may be cut short. A carriage return seldom follows another blank, so it
    /// is worth no test of its own.
    pub(super) fn of_blanks(self) -> Self {
        let fewer =
            Self::new(&std::array::from_fn(|byte| byte != 0x0D && self.contains(byte as u8)));
        fewer.filter(|fewer| fewer.tests.len() < self.tests.len()).unwrap_or(self)
    }

    /// Whether it is like the body of a string or a comment, which takes all bytes but a few.
    pub fn is_usually_long(&self) -> bool {
        self.inverted
    }

    /// The bytes that continue the run, as inclusive ranges.
    pub fn ranges(&self) -> Vec<(u32, u32)> {
        super::ranges(&(0..=255).filter(|&byte| self.contains(byte as u8)).collect::<Vec<_>>())
    }

    /// Whether `byte` continues the run.
    pub fn contains(&self, byte: u8) -> bool {
        let passes = |test: &ByteTest| (test.low..=test.high).contains(&(byte | test.fold));
        self.tests.iter().any(passes) != self.inverted
    }
}

/// In vector instructions.
fn cost(tests: &[ByteTest]) -> usize {
    tests
        .iter()
        .map(|test| 2 + usize::from(test.low < test.high) + usize::from(test.fold != 0))
        .sum()
}

fn tests(set: &[bool; 256]) -> Vec<ByteTest> {
    let mut ranges: Vec<ByteTest> = Vec::new();
    for byte in (0..=255).filter(|&byte| set[usize::from(byte)]) {
        match ranges.last_mut() {
            Some(last) if last.high + 1 == byte => last.high = byte,
            _ => ranges.push(ByteTest { fold: 0, low: byte, high: byte }),
        }
    }
    // Two ranges that differ only in bit 5 are one test.
    let upper_of = |test: &ByteTest| {
        let in_one_half = test.low & 0x20 != 0 && test.low >> 5 == test.high >> 5;
        in_one_half.then(|| ByteTest { fold: 0, low: test.low - 0x20, high: test.high - 0x20 })
    };
    let mut tests: Vec<ByteTest> = Vec::new();
    for range in ranges {
        match tests.iter().position(|&earlier| Some(earlier) == upper_of(&range)) {
            Some(upper) => tests[upper] = ByteTest { fold: 0x20, ..range },
            None => tests.push(range),
        }
    }
    tests
}

#[cfg(test)]
mod tests {
    use super::*;

    fn run(member: impl Fn(u8) -> bool) -> Option<Run> {
        let run = Run::new(&std::array::from_fn(|byte| member(byte as u8)))?;
        assert!((0..=255).all(|byte| run.contains(byte) == member(byte)), "{run:?}");
        Some(run)
    }

    #[test]
    fn both_cases_of_a_name_are_one_test() {
        assert_eq!(
            run(|byte| byte.is_ascii_alphanumeric() || byte == b'_').unwrap().tests.len(),
            3
        );
    }

    #[test]
    fn a_string_body_tests_for_its_ends() {
        let run = run(|byte| byte != b'"' && byte != b'\\').unwrap();
        assert_eq!((run.inverted, run.tests.len(), run.search), (true, 2, Search::Vectors));
    }

    #[test]
    fn white_space_is_probed_and_a_scattered_set_is_not_vectorised() {
        assert_eq!(run(|byte| byte.is_ascii_whitespace()).unwrap().search, Search::Probed);
        assert_eq!(run(|byte| byte % 3 == 0), None);
    }

    #[test]
    fn digits_go_a_word_at_a_time() {
        assert_eq!(run(|byte| byte.is_ascii_digit()).unwrap().search, Search::Words(b'0', b'9'));
        assert_eq!(run(|byte| byte.is_ascii_lowercase()).unwrap().search, Search::Vectors);
    }

    #[test]
    fn any_two_ranges_keep_their_bytes() {
        let bounds = [0, 1, 0x1F, 0x20, 0x21, 0x3F, 0x40, 0x5F, 0x60, 0x7F, 0x80, 0xDF, 0xFF];
        for low in bounds {
            for high in bounds.into_iter().filter(|&high| high >= low) {
                for shift in [0, 0x20, 0x21] {
                    let within = |byte: u8| (low..=high).contains(&byte);
                    assert!(run(|byte| within(byte) || within(byte.wrapping_sub(shift))).is_some());
                }
            }
        }
    }
}
