//! For tests: memory in which a read past either end of a slice is a crash.

#![allow(unsafe_code)]

use libc::{MAP_ANON, MAP_FAILED, MAP_PRIVATE, PROT_NONE, PROT_READ, PROT_WRITE};

/// A page between two that cannot be read. It is never unmapped.
pub struct Fenced(&'static mut [u8]);

impl Fenced {
    pub fn new() -> Self {
        // SAFETY: the mapping is fresh and stays for good, and the slice is its middle page, which
        // has been made readable and writable.
        unsafe {
            let size = libc::sysconf(libc::_SC_PAGESIZE) as usize;
            let anywhere = core::ptr::null_mut();
            let pages = libc::mmap(anywhere, 3 * size, PROT_NONE, MAP_PRIVATE | MAP_ANON, -1, 0);
            assert_ne!(pages, MAP_FAILED);
            let middle = pages.byte_add(size);
            assert_eq!(libc::mprotect(middle, size, PROT_READ | PROT_WRITE), 0);
            Self(core::slice::from_raw_parts_mut(middle.cast(), size))
        }
    }

    /// Calls `test` with a copy of `bytes` at the page's start, and then with one at its end.
    pub fn at_either_edge(&mut self, bytes: &[u8], test: impl Fn(&[u8])) {
        for start in [0, self.0.len() - bytes.len()] {
            let copy = &mut self.0[start..][..bytes.len()];
            copy.copy_from_slice(bytes);
            test(copy);
        }
    }
}
