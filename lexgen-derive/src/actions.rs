//! The methods of the `Lexer` impl that run callbacks, fill fields, change modes and make errors.

use lexgen_attrs::{Definition, Shape, Variant};
use lexgen_core::{Layout, ModeChange, ModeId};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Expr, Lifetime};

use crate::callback::{call, unfinished};
use crate::codes::Codes;
use crate::fields::Fields;
use crate::hygiene::{after, before, own, spanning, variable};
use crate::user_items::mode_name;
use crate::{groups, history};

pub struct Actions<'a> {
    definition: &'a Definition,
    lifetime: &'a Lifetime,
    /// The variable that holds `&mut Scanner`.
    scanner: Ident,
    /// The lexer's error type.
    error: TokenStream,
    callbacks_have_groups: bool,
}

impl<'a> Actions<'a> {
    pub fn new(definition: &'a Definition, lifetime: &'a Lifetime) -> Self {
        let error = quote!(<Self as __rt::Lexer<#lifetime>>::Error);
        Self {
            definition,
            lifetime,
            scanner: variable("__scanner"),
            error,
            callbacks_have_groups: groups::callbacks_have_groups(definition),
        }
    }

    pub fn methods(&self, codes: &Codes) -> TokenStream {
        let Self { definition, lifetime, scanner, error, .. } = self;
        let scanner = quote!(#scanner: &mut __rt::Scanner<#lifetime, Self>);
        let fault = variable("__fault");
        let make_error = self.make_error(&fault);
        let mut methods = self.act(codes);
        methods.extend(quote! {
            #[inline]
            fn __error(#scanner, #fault: __rt::Error) -> #error {
                use __rt::{AnyOtherType as _, ByDefault as _, ByFrom as _};
                #make_error
            }
        });
        if let Some(variant) = definition.unmatched {
            let token = self.fields().of_text(&definition.variants[variant]);
            methods.extend(quote! {
                #[inline]
                fn __unmatched(#scanner, _: __rt::Error) -> __rt::Result<Self, #error> {
                    use __rt::{ByFrom as _, ElseRefuse as _};
                    #token
                }
            });
        }
        if let Some(variant) = definition.eof {
            let name = own(&definition.variants[variant].name);
            methods.extend(quote! {
                #[inline]
                fn __eof() -> __rt::Option<Self> {
                    __rt::Some(Self::#name {})
                }
            });
        }
        if history::is_kept(definition) {
            methods.extend(self.for_history());
        }
        methods
    }

    /// `__variant` and `__made`.
    fn for_history(&self) -> TokenStream {
        let Self { definition, lifetime, scanner, error, .. } = self;
        let names = definition.variants.iter().map(|variant| own(&variant.name));
        let (indices, part) = (0..definition.variants.len(), variable("__part"));
        let made = definition.variants.iter().filter_map(|variant| {
            let pattern = match variant.layout? {
                Layout::Newline => quote!(Newline),
                Layout::Indent => quote!(Indent),
                Layout::Dedent => quote!(Dedent),
                _ => return None,
            };
            let token = self.fields().of_text(variant);
            Some(quote!(__rt::Layout::#pattern => __rt::Some(#token),))
        });
        quote! {
            #[inline(always)]
            fn __variant(&self) -> __rt::usize {
                match *self { #(Self::#names { .. } => #indices,)* }
            }

            #[inline(always)]
            fn __made(
                #scanner: &mut __rt::Scanner<#lifetime, Self>,
                #part: __rt::Layout,
            ) -> __rt::Option<__rt::Result<Self, #error>> {
                use __rt::{ByFrom as _, ElseRefuse as _};
                match #part { #(#made)* _ => __rt::None }
            }
        }
    }

    /// `__act`, with an arm for each code that has an action.
    fn act(&self, codes: &Codes) -> TokenStream {
        let Self { definition, lifetime, scanner, error, .. } = self;
        let arms = codes.actions.iter().enumerate().map(|(index, &rule)| {
            let code = Literal::usize_unsuffixed(codes.plain.len() + index);
            let (change, item) = (self.change_mode(rule), self.item(rule));
            // A dropped rule's action never runs, and is here only to be type-checked.
            let guard = codes.is_dropped(rule).then(|| quote!(if false));
            quote! { #code #guard => { #change #item } }
        });
        let called = (0..definition.actions.len()).filter(|&rule| self.calls_back(rule));
        let (types, own_codes): (Vec<Ident>, Vec<u32>) =
            called.map(|rule| (return_type(rule), u32::from(codes.of_rule[rule]))).unzip();
        let wrapped = if definition.plain.is_some() {
            quote!(ReturnedPlain)
        } else {
            quote!(ReturnedWrapped)
        };
        let prelude = quote! {
            use __rt::{
                AnyOtherType as _, ByFrom as _, ElseRefuse as _, ReturnedOther as _,
                #wrapped as _,
            };
            #(let #types = &__rt::ReturnType::<_, #error>::UNKNOWN;)*
        };
        let code = variable("__code");
        let mut dispatch = quote!(match #code { #(#arms)* _ => __rt::no_such_action() });
        if definition.plain.is_some() {
            dispatch = quote!(__rt::without_error(#scanner, |#scanner| #dispatch));
        }
        let scanner_type = quote!(&mut __rt::Scanner<#lifetime, Self>);
        let item = quote!(__rt::Option<__rt::Result<Self, #error>>);
        let act =
            quote!(#[inline(always)] fn __act(#scanner: #scanner_type, #code: __rt::u32) -> #item);
        let has_blocks = definition.grammar.layout_rule(Layout::Indent).is_some();
        if types.is_empty() || !has_blocks && definition.grammar.rules.iter().any(|rule| rule.skip)
        {
            return quote!(#act { #prelude #dispatch });
        }
        // The types of the callbacks decide whether this lexer passes over a byte-order mark, and
        // which matches begin a line.
        let skips = variable("__skips");
        quote! {
            #act {
                <Self as __rt::Lexer<#lifetime>>::__act_or_inspect::<true>(
                    __rt::Some(#scanner), #code, &mut false,
                )
            }

            #[inline(always)]
            fn __act_or_inspect<const __ACT: __rt::bool>(
                #scanner: __rt::Option<#scanner_type>,
                #code: __rt::u32,
                #skips: &mut __rt::bool,
            ) -> #item {
                #prelude
                if __ACT {
                    let #scanner = #scanner?;
                    return #dispatch;
                }
                #(*#skips |= #types.__is_skip() && (#code == #own_codes || #code == __rt::NO_MATCH);)*
                __rt::None
            }
        }
    }

    /// Whether the rule's action calls a callback. After an error in either, it does not.
    fn calls_back(&self, rule: usize) -> bool {
        let action = &self.definition.actions[rule];
        let shape = action.variant.map(|variant| &self.definition.variants[variant].shape);
        !matches!(action.callback, None | Some(Expr::Verbatim(_)))
            && !matches!(shape, Some(Shape::Several(_)))
    }

    fn change_mode(&self, rule: usize) -> TokenStream {
        let Self { definition, scanner, .. } = self;
        let path = |mode: ModeId| {
            let (modes, mode) = (mode_name(definition), own(&definition.modes[mode.index()]));
            quote!(#modes::#mode)
        };
        match definition.grammar.rules[rule].change {
            ModeChange::Stay => TokenStream::new(),
            ModeChange::Pop => quote!(__rt::Scanner::pop_mode(#scanner);),
            ModeChange::Goto(mode) => {
                let mode = path(mode);
                quote!(__rt::Scanner::set_mode(#scanner, #mode);)
            }
            ModeChange::Push(mode) => {
                let mode = path(mode);
                quote! {
                    if let __rt::Err(__fault) = __rt::Scanner::push_mode(#scanner, #mode) {
                        return __rt::Some(__rt::Err(__rt::Scanner::__fail(#scanner, __fault)));
                    }
                }
            }
        }
    }

    /// An `Option` of the rule's token or error.
    fn item(&self, rule: usize) -> TokenStream {
        let action = &self.definition.actions[rule];
        let variant = action.variant.map(|variant| &self.definition.variants[variant]);
        match (&action.callback, variant) {
            (Some(Expr::Verbatim(tokens)), _) => unfinished(tokens, &self.scanner),
            (Some(callback), _) => self.with_callback(rule, callback, variant),
            (None, None) => quote!(__rt::None),
            (None, Some(variant)) => {
                let token = match action.is_bare() {
                    true => self.fields().of_text(variant),
                    false => self.fields().of_groups(
                        variant,
                        action,
                        groups::index_of(self.definition, rule),
                    ),
                };
                quote!(__rt::Some(#token))
            }
        }
    }

    fn with_callback(
        &self,
        rule: usize,
        callback: &Expr,
        variant: Option<&Variant>,
    ) -> TokenStream {
        let make = match variant.map(|variant| (own(&variant.name), &variant.shape)) {
            None => quote!(|()| __rt::None::<Self>),
            Some((name, Shape::Unit)) => quote!(|()| __rt::Some(Self::#name {})),
            Some((name, Shape::Field(member, ty))) => {
                quote!(|__field: #ty| __rt::Some(Self::#name { #member: __field }))
            }
            Some((_, Shape::Several(_))) => return quote!(__rt::None),
        };
        let (scanner, item, returns) = (&self.scanner, variable("__item"), return_type(rule));
        let (start, end, call) = (before(callback), after(callback), self.call(callback));
        let arguments = quote_spanned!(end=> (__rt::ReturnType::of(#returns, #call), #make));
        let scanner = spanning(scanner, callback);
        // Left to inference, `Self` would be taken from a wrong result, and give several errors.
        let (enter, leave) = self.around_callback(rule);
        quote_spanned! {start=>
            #enter
            let #item = __rt::Returned::new #arguments.__finish::<Self>(#scanner);
            #leave
            #returns.__infer_error();
            #item
        }
    }

    /// The statements that tell `Scanner::capture` whose callback is running, if any can have groups.
    fn around_callback(&self, rule: usize) -> (TokenStream, TokenStream) {
        if !self.callbacks_have_groups {
            return Default::default();
        }
        let (scanner, outer) = (&self.scanner, variable("__outer"));
        let index =
            groups::index_of(self.definition, rule).map_or(quote!(None), |it| quote!(Some(#it)));
        (
            quote!(let #outer = __rt::Scanner::__enter_callback(#scanner, __rt::#index);),
            quote!(__rt::Scanner::__leave_callback(#scanner, #outer);),
        )
    }

    fn call(&self, callback: &Expr) -> TokenStream {
        call(callback, &self.scanner, self.definition.plain.is_some())
    }

    fn fields(&self) -> Fields<'_> {
        let Self { scanner, error, lifetime, .. } = self;
        Fields { scanner, error, source: quote!(<Self as __rt::Lexer<#lifetime>>::Source) }
    }

    fn make_error(&self, fault: &Ident) -> TokenStream {
        let Self { definition, scanner, error, .. } = self;
        match (&definition.error_callback, &definition.error) {
            (Some(Expr::Verbatim(tokens)), _) => unfinished(tokens, scanner),
            (Some(callback), _) => {
                let call = self.call(callback);
                quote_spanned!(before(callback)=> __rt::Into::into(#call))
            }
            (None, Some(ty)) => quote_spanned! {before(ty)=>
                __rt::Conversion::to::<#error>(__rt::Conversion::of(#fault)).__error(#scanner)
            },
            (None, None) => quote!(#fault),
        }
    }
}

/// The variable that stands for the return type of the rule's callback.
fn return_type(rule: usize) -> Ident {
    variable(&format!("__returns_{rule}"))
}
