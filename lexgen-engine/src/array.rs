//! Arrays whose length depends on the grammar.

use lexgen_format::split::Thread;

/// An array whose length the derive has chosen, so that the scanner needs no heap.
pub trait Array<T>: Copy + AsRef<[T]> + AsMut<[T]> + Send + Sync + 'static {
    /// All zero, or all `None`.
    const EMPTY: Self;
}

impl<const N: usize> Array<usize> for [usize; N] {
    const EMPTY: Self = [0; N];
}

impl<const N: usize> Array<Thread<u16>> for [Thread<u16>; N] {
    const EMPTY: Self = [None; N];
}
