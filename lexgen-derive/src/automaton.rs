//! The `Automaton` impl, as source text. It has none of the user's tokens in it.

use lexgen_attrs::Definition;
use lexgen_core::ModeId;
use lexgen_core::compile::Compiled;
use lexgen_core::plan::{self, Plan, RunGroups};
use lexgen_core::tables::{FirstBytes, Image, Loops, Masks};
use proc_macro2::TokenStream;

use crate::codes::Codes;
use crate::direct::Printer;
use crate::literal::Statics;
use crate::{groups, history, runs, tables};

/// Imports in a block hide whatever the user's module has under these names.
const IMPORTS: &str = "use __rt::{bool, u8, u32, usize, Automaton, Found, Pass, CAREFUL, NO_MATCH, \
    Classes, Groups, Keywords, MaskLayout, Masks, ModeTable, Predicate, Recovery, Tables, Trail, \
    TruthTable, WideRun, Lanes};";

const FIND_BY_TABLES: &str = "#[inline(always)]
    fn find<P: Pass>(__bytes: &[u8], __at: usize, __mode: u8, __memo: &mut Memory) -> Found {
        __rt::find_by_tables::<Self, P>(__bytes, __at, __mode, __memo)
    }";

pub struct Emitted {
    /// The items that define `__Automaton`.
    pub items: TokenStream,
    pub has_masks: bool,
}

/// Defines `__Automaton`. Without `plans` its fast path is the runtime's, which reads the tables.
pub fn emit(
    definition: &Definition,
    compiled: &Compiled,
    plans: Option<&[Plan]>,
    codes: &Codes,
) -> Emitted {
    let image = Image::new(compiled, &codes.of_rule);
    let mut statics = Statics::default();
    let mut items = tables::emit(&definition.grammar, compiled, &image, &mut statics);
    let find = plans.map_or(FIND_BY_TABLES.to_owned(), |plans| {
        let runs = RunGroups::new(plans);
        let mut arms = String::new();
        for (index, plan) in plans.iter().enumerate() {
            let (mode, statics, runs) = (ModeId::new(index), &mut statics, &runs);
            items += &Printer::function(compiled, &image, codes, mode, plan, statics, runs);
            let pattern = if index + 1 < plans.len() { index.to_string() } else { "_".to_owned() };
            arms += &format!("{pattern} => scan_{index}::<P>(__bytes, __at, __memo),");
        }
        runs::functions(&runs, &mut items, &mut statics);
        let inline = if plan::is_small(plans) { "inline(always)" } else { "inline" };
        format!(
            "#[{inline}]
            fn find<P: Pass>(__bytes: &[u8], __at: usize, __mode: u8, __memo: &mut Memory) -> Found {{
                match __mode {{ {arms} }}
            }}"
        )
    });
    let shortcuts = match plans {
        Some(_) => String::new(),
        None => {
            let first_bytes = FirstBytes::new(compiled, &codes.of_rule);
            tables::first_bytes(&first_bytes, &mut statics)
                + &tables::loops(&Loops::new(compiled), &mut statics)
        }
    };
    // Unoptimised, the masks are several times slower than the DFA. Cargo builds a macro with debug
    // assertions when it builds its user so, which is the only sign of the profile that a macro has.
    let masks =
        (!cfg!(debug_assertions)).then(|| Masks::new(compiled, &codes.of_rule, plans.is_some()));
    let masks = masks.flatten();
    let has_masks = masks.is_some();
    let masks = match masks {
        Some(masks) => format!(
            "type Masking = __rt::WithMasks; const MASKS: &'static Masks = &{};",
            tables::masks(&masks, &mut statics)
        ),
        None => "type Masking = ();".to_owned(),
    };
    let groups = groups::emit(definition, compiled, &image, &mut statics);
    let (running, history) = (
        groups::running_type(definition),
        history::emit(definition, &compiled.patterns.starts, codes),
    );
    statics.emit(&mut items);
    let memory = match image.overruns {
        0 => "()".to_owned(),
        states => format!("__rt::Memo<[usize; usize::div_ceil({states}, usize::BITS as usize)]>"),
    };
    let threads = compiled.tail_states;
    let source = format!(
        "pub struct __Automaton;
        const _: () = {{
            {IMPORTS}
            {items}
            type Memory = {memory};
            impl Automaton for __Automaton {{
                type Memory = Memory;
                type Threads = [__rt::Thread<__rt::u16>; {threads}];
                const TABLES: &'static Tables = TABLES;
                const NEEDS_CARE: bool = {};
                type Running = {running};
                {history}
                {groups}
                {masks}
                {shortcuts}
                {find}
            }}
        }};",
        compiled.needs_care(),
    );
    // The compiler's own tokeniser is optimised even where this macro is not.
    let items: proc_macro::TokenStream = source.parse().expect("the emitter writes valid tokens");
    Emitted { items: items.into(), has_masks }
}
