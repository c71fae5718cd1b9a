//! Scopes in which the usual names are missing, or mean something else.

#[no_implicit_prelude]
mod no_prelude {
    include!("every_feature.rs");
}

#[allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]
#[allow(clippy::upper_case_acronyms)]
mod shadowed {
    macro_rules! shadow {
        ($($name:ident)*) => { $(struct $name;)* };
    }
    shadow!(Option Some None Result Ok Err Default Into From Iterator Clone Copy Sized FnOnce);
    shadow!(bool char str u8 u16 u32 u64 usize core std lexgen);
    // The runtime's names, and those that a scanner might give its variables.
    shadow!(Lexer Scanner Error Skip Mode Automaton Found Pass Tables Classes Keywords Trail P T);
    shadow!(TABLES CLASSES CAREFUL NO_MATCH KEYWORDS_0 scan_0 run_0);
    shadow!(at start end len bytes code mode state scanner field fault f v);

    macro_rules! matches {
        () => {};
    }
    macro_rules! unreachable {
        () => {};
    }

    include!("every_feature.rs");
}

#[allow(dead_code, non_upper_case_globals)]
mod constants_named_like_variables {
    macro_rules! constants {
        ($($name:ident)*) => { $(const $name: () = ();)* };
    }
    constants!(_scanner _fault _field _cause _f);

    include!("every_feature.rs");
}

#[allow(dead_code)]
mod blanket_traits {
    macro_rules! traits {
        ($($method:ident)*) => {
            trait ByValue: Sized { $(fn $method(self) {})* }
            trait ByReference { $(fn $method(&self) {})* }
        };
    }
    traits!(finish error to of open unwrap item into pad get copied push_mode pop_mode set_mode);
    impl<T> ByValue for T {}
    impl<T: ?Sized> ByReference for T {}

    include!("every_feature.rs");
}

mod variants_in_scope {
    use Rich::*;

    const _: Rich<'_> = End;

    include!("every_feature.rs");
}
