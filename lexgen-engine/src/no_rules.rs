//! The automaton of an enum that the derive has rejected, so that one mistake gives one message.

use core::marker::PhantomData;

use lexgen_format::code::NO_MATCH;
use lexgen_format::split::Thread;

use super::{Automaton, Found, Pass, Running, Tables};

/// Stands in for a grammar that has errors, in a program that will not be built.
pub struct NoRules<R = ()>(PhantomData<R>);

impl<R: Running> Automaton for NoRules<R> {
    type Memory = ();
    type Masking = ();
    type History = ();
    type Running = R;
    type Threads = [Thread<u16>; 0];

    const TABLES: &'static Tables = &Tables::EMPTY;
    const NEEDS_CARE: bool = false;

    fn find<P: Pass>(_: &[u8], at: usize, _: u8, _: &mut ()) -> Found {
        Found { code: NO_MATCH, start: at, end: at }
    }
}
