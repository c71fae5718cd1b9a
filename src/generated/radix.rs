//! Integer fields under `radix = N`.
//!
//! Of a variant's several fields only the integers are read so, and only the type checker knows which
//! those are. So generated code names items of [`InRadix`], for which lookup prefers the inherent ones,
//! which only integers have, to those of [`NoInteger`].

use core::convert::Infallible;
use core::marker::PhantomData;
use core::num::NonZero;

use super::field::Conversion;
use super::group_field::{GroupField, group_field};
use crate::scanner::Sealed;

/// The field for `digits`. It fails with no cause, which makes `InvalidValue`.
#[inline(always)]
pub fn integer_field<F: Integer, S: Sealed + ?Sized>(
    digits: Option<&S>,
    radix: u32,
) -> Result<F, Conversion<Option<Infallible>>> {
    F::read(digits.map(S::bytes), radix).ok_or(Conversion::of(None))
}

/// One of several fields, of type `F`.
pub struct InRadix<F>(PhantomData<F>);

impl<F: Integer> InRadix<F> {
    /// It is read in the radix.
    pub const __IS_INTEGER: bool = true;

    /// The field for `group`.
    #[inline(always)]
    pub fn __field<S: Sealed + ?Sized>(
        group: Option<&S>,
        radix: u32,
    ) -> Result<F, Conversion<Option<Infallible>>> {
        integer_field(group, radix)
    }
}

/// The same items for a field that is no integer.
pub trait NoInteger<F> {
    /// It is filled as without `radix`.
    const __IS_INTEGER: bool = false;

    /// The field for `group`.
    #[inline(always)]
    fn __field<'s, S: ?Sized, How, Cause>(
        group: Option<&'s S>,
        _radix: u32,
    ) -> Result<F, Conversion<Option<Cause>>>
    where
        F: GroupField<'s, S, How, Cause = Cause>,
    {
        group_field(group)
    }
}

impl<F> NoInteger<F> for InRadix<F> {}

#[diagnostic::on_unimplemented(
    message = "`radix` cannot fill a field of type `{Self}`",
    label = "not an integer",
    note = "remove `radix`, or write a callback"
)]
pub trait Integer: Sized {
    /// An optional sign, and then digits with any `_` between them. `None` if they do not fit.
    fn read(text: Option<&[u8]>, radix: u32) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<I: Integer> Integer for Option<I> {
    #[inline(always)]
    fn read(text: Option<&[u8]>, radix: u32) -> Option<Self> {
        if text.is_some() { I::read(text, radix).map(Some) } else { Some(None) }
    }
}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Integer for $integer {
            #[inline]
            fn read(text: Option<&[u8]>, radix: u32) -> Option<Self> {
                let (is_negative, mut digits) = sign_and_digits(text?, radix)?;
                // A negative number is built downwards, since the least has no positive twin.
                digits.try_fold(0, |value: Self, digit| {
                    let (value, digit) = (value.checked_mul(radix as Self)?, digit? as Self);
                    if is_negative { value.checked_sub(digit) } else { value.checked_add(digit) }
                })
            }
        }

        #[diagnostic::do_not_recommend]
        impl Integer for NonZero<$integer> {
            #[inline]
            fn read(text: Option<&[u8]>, radix: u32) -> Option<Self> {
                Self::new(Integer::read(text, radix)?)
            }
        }
    )*};
}

integers!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

/// Whether `text` is negative, and the value of each digit. `None` if it has no digit.
#[inline(always)]
fn sign_and_digits(text: &[u8], radix: u32) -> Option<(bool, impl Iterator<Item = Option<u32>>)> {
    let digits = if let [b'+' | b'-', digits @ ..] = text { digits } else { text };
    let digits = digits.iter().filter(|&&byte| byte != b'_');
    digits.clone().next()?;
    Some((text[0] == b'-', digits.map(move |&byte| char::from(byte).to_digit(radix))))
}
