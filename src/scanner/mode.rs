//! The current mode, and those that have been pushed.

use core::fmt::Debug;
use core::hash::Hash;

use lexgen_format::MODE_STACK;

use super::Error;

/// A depth that a stack of modes seldom passes.
const SHALLOW: usize = 16;

/// A lexer's modes, numbered from 0.
pub trait Mode: Copy + Eq + Hash + Debug + Send + Sync + 'static {
    /// Room for the modes that are pushed: 255 bytes, or none if there is only one mode.
    #[doc(hidden)]
    type __Stack: Copy + AsRef<[u8]> + AsMut<[u8]> + Send + Sync;
    #[doc(hidden)]
    const __EMPTY: Self::__Stack;
    #[doc(hidden)]
    const __ALL: &'static [Self];

    #[doc(hidden)]
    fn __index(self) -> u8;
}

impl Mode for () {
    type __Stack = [u8; 0];
    const __EMPTY: [u8; 0] = [];
    const __ALL: &'static [Self] = &[()];

    #[inline(always)]
    fn __index(self) -> u8 {
        0
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Modes<M: Mode> {
    pub(crate) current: M,
    depth: u8,
    pushed: M::__Stack,
}

impl<M: Mode> Modes<M> {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self { current: M::__ALL[0], depth: 0, pushed: M::__EMPTY }
    }

    /// An assignment that leaves out most of the stack's unused room.
    #[inline(always)]
    pub(crate) fn copy_from(&mut self, other: &Self) {
        (self.current, self.depth) = (other.current, other.depth);
        let to = self.pushed.as_mut().first_chunk_mut::<SHALLOW>();
        match (to, other.pushed.as_ref().first_chunk()) {
            (Some(to), Some(from)) if other.depth() <= SHALLOW => *to = *from,
            _ => self.pushed = other.pushed,
        }
    }

    pub(crate) fn depth(&self) -> usize {
        self.depth.into()
    }

    #[inline]
    pub(crate) fn push(&mut self, mode: M) -> Result<(), Error> {
        if self.depth() == MODE_STACK {
            return Err(Error::ModeStackFull);
        }
        if let Some(slot) = self.pushed.as_mut().get_mut(usize::from(self.depth)) {
            *slot = self.current.__index();
        }
        (self.current, self.depth) = (mode, self.depth + 1);
        Ok(())
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<M> {
        self.depth = self.depth.checked_sub(1)?;
        let index = self.pushed.as_ref().get(usize::from(self.depth)).map_or(0, |&index| index);
        Some(core::mem::replace(&mut self.current, M::__ALL[usize::from(index)]))
    }
}

#[cfg(feature = "alloc")]
impl<M: Mode> Modes<M> {
    /// Appends the current mode, the depth and the pushed modes to `out`.
    #[inline]
    pub(super) fn save(&self, out: &mut alloc::vec::Vec<u8>) {
        out.extend_from_slice(&[self.current.__index(), self.depth]);
        out.extend_from_slice(self.pushed.as_ref().get(..self.depth()).unwrap_or(&[]));
    }

    /// Takes what [`Self::save`] has written from the front of `saved`, and returns the rest.
    pub(super) fn restore<'a>(&mut self, saved: &'a [u8]) -> &'a [u8] {
        (self.current, self.depth) = (M::__ALL[usize::from(saved[0])], saved[1]);
        let (pushed, rest) = saved[2..].split_at(self.depth().min(self.pushed.as_ref().len()));
        self.pushed.as_mut()[..pushed.len()].copy_from_slice(pushed);
        rest
    }
}
