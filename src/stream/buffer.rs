//! Where a stream keeps its bytes.

/// The memory of a [`Feed`](super::Feed): an array or a `&mut [u8]`, which keep their size, or a
/// `Vec<u8>`, which grows. What it holds at first does not matter.
///
/// It cannot be implemented outside this crate.
pub trait Buffer: sealed::Sealed {}

impl<const N: usize> Buffer for [u8; N] {}
impl<const N: usize> Buffer for &mut [u8; N] {}
impl Buffer for &mut [u8] {}
#[cfg(feature = "std")]
impl Buffer for std::vec::Vec<u8> {}

pub(super) mod sealed {
    /// The bytes change only through `as_mut`, and `grow` keeps them. `Buffered` relies on that.
    pub trait Sealed: AsRef<[u8]> + AsMut<[u8]> {
        const GROWS: bool = false;

        /// Makes it at least `len` bytes long, if it can.
        fn grow(&mut self, _len: usize) {}
    }

    impl<const N: usize> Sealed for [u8; N] {}
    impl<const N: usize> Sealed for &mut [u8; N] {}
    impl Sealed for &mut [u8] {}

    #[cfg(feature = "std")]
    impl Sealed for std::vec::Vec<u8> {
        const GROWS: bool = true;

        fn grow(&mut self, len: usize) {
            const LEAST: usize = 4096;
            self.reserve_exact(len.max(LEAST).saturating_sub(self.len()));
            self.resize(self.capacity(), 0);
        }
    }
}
