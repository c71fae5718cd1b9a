//! Sets of bytes, for the tables that vector code reads. It tells apart only the bytes of ASCII.

use crate::alphabet::Alphabet;

/// A set of ASCII bytes: bit `n` for byte `n`.
pub(super) type Bytes = u128;

pub(super) fn members(mut bytes: Bytes) -> impl Iterator<Item = u8> {
    std::iter::from_fn(move || {
        let byte = (bytes != 0).then_some(bytes.trailing_zeros() as u8);
        bytes &= bytes.wrapping_sub(1);
        byte
    })
}

/// A set of bytes, in which those beyond ASCII are all or none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct AnyBytes {
    pub(super) ascii: Bytes,
    pub(super) wide: bool,
}

impl AnyBytes {
    pub(super) fn union(self, other: Self) -> Self {
        Self { ascii: self.ascii | other.ascii, wide: self.wide | other.wide }
    }
}

/// For each class, the bytes with which its symbols can start.
pub(super) fn bytes_of_classes(alphabet: &Alphabet) -> Vec<AnyBytes> {
    let has_wide = |class| alphabet.ranges(class).last().is_some_and(|last| last.1 >= 0x80);
    let mut bytes_of =
        Vec::from_iter(alphabet.classes().map(|it| AnyBytes { ascii: 0, wide: has_wide(it) }));
    (0..0x80).for_each(|byte| bytes_of[alphabet.class_of(byte).index()].ascii |= 1 << byte);
    bytes_of
}
