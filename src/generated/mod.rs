//! What generated code names, and the pieces that only it calls.
//!
//! Even the standard library's names come from here, since the user's scope may have replaced them.
//! All of this is safe to call: a hand-written `Lexer` can cause wrong tokens or a panic, and no worse.

mod callback_type;
mod field;
mod group_field;
mod outcome;
mod plain;
mod radix;

pub use core::convert::Into;
pub use core::mem::size_of;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, u16, u32, usize};
pub use core::result::Result::{self, Err, Ok};

pub use callback_type::{AnyOtherType, Function, ReturnType};
pub use field::{ByDefault, ByFrom, Conversion, ElseRefuse, field};
pub use group_field::{group_field, optional_group_field};
pub use lexgen_format::code::{CAREFUL, NO_MATCH};
pub use lexgen_format::groups::{Bound, Group, TaggedDfa};
pub use lexgen_format::layout::Layout;
pub use lexgen_format::masks::{Groups, MaskLayout};
pub use lexgen_format::nesting::Delimiters;
pub use lexgen_format::predicate::{Predicate, TruthTable};
pub use lexgen_format::recovery::Recovery;
pub use lexgen_format::rule::Trail;
pub use lexgen_format::split::Thread;
pub use lexgen_format::text::width;
pub use lexgen_format::until::Template;
pub use outcome::{Returned, ReturnedOther, ReturnedWrapped, call, no_such_action};
pub use plain::{ReturnedPlain, without_error};
pub use radix::{InRadix, NoInteger, integer_field};

pub use crate::Lexer;
pub use crate::scanner::{Error, Mode, PlainLexer, PlainScanner, Scanner};
pub use crate::stream::lend::Lend;
pub use lexgen_engine::vector::unchecked::pick;
pub use lexgen_engine::vector::{Lanes, Vector, run, run_in_range, run_to_pair, short_run};
pub use lexgen_engine::{
    Automaton, Classes, Closer, FirstBytes, Found, GroupMatch, Keywords, LastToken, Loops, Masks,
    Memo, Memory, ModeTable, NoRules, Opener, Pass, Role, Roles, RuleGroups, Tables, WideRun,
    WithLines, WithMasks, find_by_tables,
};
