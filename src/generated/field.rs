//! Fields that have no callback, and the user's error for a fault.

use core::marker::PhantomData;
use core::str::FromStr;

use crate::Lexer;
use crate::scanner::{Error, Scanner, Sealed, Source};

/// The field for `slice`. The error is `None` where bytes are no text to parse.
#[inline(always)]
pub fn field<'s, F, S: Source + ?Sized, How, Cause>(
    slice: &'s S,
) -> Result<F, Conversion<Option<Cause>>>
where
    F: Field<'s, S, How, Cause = Cause>,
{
    F::from_slice(slice).map_err(Conversion::of)
}

/// A type that a slice of `S` fills. `How` only keeps the two ways apart.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` needs a callback",
    label = "neither `&{S}` nor `FromStr`",
    note = "a field with no callback gets the matched text if it is a `&{S}`, a `Cow` or a `Box` of that, and else `FromStr` of it"
)]
pub trait Field<'s, S: ?Sized, How>: Sized {
    type Cause;

    fn from_slice(slice: &'s S) -> Result<Self, Option<Self::Cause>>;
}

pub enum Borrowed {}
pub enum Parsed {}

#[diagnostic::do_not_recommend]
impl<'s: 'a, 'a, S: ?Sized> Field<'s, S, Borrowed> for &'a S {
    type Cause = core::convert::Infallible;

    #[inline(always)]
    fn from_slice(slice: &'s S) -> Result<Self, Option<Self::Cause>> {
        Ok(slice)
    }
}

#[cfg(feature = "alloc")]
mod owned {
    use alloc::{borrow::Cow, boxed::Box, rc::Rc, vec::Vec};

    use super::{Borrowed, Field};

    macro_rules! converted {
        ($($source:ty: $($field:ty),*;)*) => {$($(
            #[diagnostic::do_not_recommend]
            impl<'s: 'a, 'a> Field<'s, $source, Borrowed> for $field {
                type Cause = core::convert::Infallible;

                #[inline]
                fn from_slice(slice: &'s $source) -> Result<Self, Option<Self::Cause>> {
                    Ok(slice.into())
                }
            }
        )*)*};
    }

    converted! {
        str: Cow<'a, str>, Box<str>, Rc<str>;
        [u8]: Cow<'a, [u8]>, Box<[u8]>, Rc<[u8]>, Vec<u8>;
    }

    #[cfg(target_has_atomic = "ptr")]
    converted! {
        str: alloc::sync::Arc<str>;
        [u8]: alloc::sync::Arc<[u8]>;
    }
}

#[diagnostic::do_not_recommend]
impl<'s, S: Sealed + ?Sized, F: FromStr> Field<'s, S, Parsed> for F {
    type Cause = F::Err;

    #[inline]
    fn from_slice(slice: &'s S) -> Result<Self, Option<F::Err>> {
        slice.text().ok_or(None)?.parse().map_err(Some)
    }
}

/// A cause on its way to the error type `E`. Method lookup takes `From` where there is one.
pub struct Conversion<Cause, E = ()>(Option<Cause>, PhantomData<E>);

impl<Cause> Conversion<Cause> {
    /// A fault of the scanner's own, or why a field could not be filled.
    #[inline(always)]
    pub fn of(cause: Cause) -> Self {
        Self(Some(cause), PhantomData)
    }

    /// Names the error type.
    #[inline(always)]
    pub fn to<E>(self) -> Conversion<Cause, E> {
        Conversion(self.0, PhantomData)
    }
}

/// The error type converts from the cause.
pub trait ByFrom<E> {
    /// The error.
    fn __error<'s, T: Lexer<'s, Error = E>>(self, scanner: &mut Scanner<'s, T>) -> E;
}

impl<E: From<Error>> ByFrom<E> for Conversion<Error, E> {
    #[inline(always)]
    fn __error<'s, T: Lexer<'s, Error = E>>(self, _: &mut Scanner<'s, T>) -> E {
        self.0.unwrap_or_default().into()
    }
}

impl<Cause, E: From<Cause>> ByFrom<E> for Conversion<Option<Cause>, E> {
    #[inline(always)]
    fn __error<'s, T: Lexer<'s, Error = E>>(self, scanner: &mut Scanner<'s, T>) -> E {
        self.0.flatten().map_or_else(|| scanner.__fail(Error::InvalidValue), E::from)
    }
}

/// The error type does not convert from a field's parse error.
pub trait ElseRefuse<E> {
    /// The error.
    fn __error<'s, T: Lexer<'s, Error = E>>(self, scanner: &mut Scanner<'s, T>) -> E;
}

impl<Cause, E> ElseRefuse<E> for &Conversion<Option<Cause>, E> {
    #[inline(always)]
    fn __error<'s, T: Lexer<'s, Error = E>>(self, scanner: &mut Scanner<'s, T>) -> E {
        scanner.__fail(Error::InvalidValue)
    }
}

/// The error type does not convert from [`Error`].
pub trait ByDefault<E> {
    /// The error.
    fn __error<S>(self, scanner: S) -> E
    where
        E: DefaultError;
}

impl<E> ByDefault<E> for &Conversion<Error, E> {
    #[inline(always)]
    fn __error<S>(self, _: S) -> E
    where
        E: DefaultError,
    {
        E::default()
    }
}

#[diagnostic::on_unimplemented(
    message = "the scanner cannot make a `{Self}` where no rule matches",
    label = "neither `Default` nor `From<lexgen::Error>`",
    note = "implement one of the two, or write `error({Self}, callback)`"
)]
pub trait DefaultError: Sized {
    fn default() -> Self;
}

#[diagnostic::do_not_recommend]
impl<E: Default> DefaultError for E {
    #[inline(always)]
    fn default() -> Self {
        Default::default()
    }
}
