//! Fields that `capture(..)` fills from groups.

use core::marker::PhantomData;

use super::field::{Conversion, Field};

/// The field for a group that takes part in every match.
#[inline(always)]
pub fn group_field<'s, F, S: ?Sized, How, Cause>(
    group: Option<&'s S>,
) -> Result<F, Conversion<Option<Cause>>>
where
    F: GroupField<'s, S, How, Cause = Cause>,
{
    F::from_group(group).map_err(Conversion::of)
}

/// Does nothing but check the type of the field for a group that can be absent.
#[inline(always)]
pub fn optional_group_field<F: Optional>() {}

/// A [`Field`], or an `Option` of one.
#[diagnostic::on_unimplemented(
    message = "a group cannot fill a field of type `{Self}`",
    label = "neither `&{S}` nor `FromStr`, nor an `Option` of one",
    note = "remove `capture`, and write a callback that calls `lex.capture(\"name\")`"
)]
pub trait GroupField<'s, S: ?Sized, How>: Sized {
    type Cause;

    fn from_group(group: Option<&'s S>) -> Result<Self, Option<Self::Cause>>;
}

pub struct Bare<How>(PhantomData<How>);
pub struct InOption<How>(PhantomData<How>);

#[diagnostic::do_not_recommend]
impl<'s, S: ?Sized, How, F: Field<'s, S, How>> GroupField<'s, S, Bare<How>> for F {
    type Cause = F::Cause;

    #[inline(always)]
    fn from_group(group: Option<&'s S>) -> Result<Self, Option<F::Cause>> {
        F::from_slice(group.ok_or(None)?)
    }
}

#[diagnostic::do_not_recommend]
impl<'s, S: ?Sized, How, F: Field<'s, S, How>> GroupField<'s, S, InOption<How>> for Option<F> {
    type Cause = F::Cause;

    #[inline(always)]
    fn from_group(group: Option<&'s S>) -> Result<Self, Option<F::Cause>> {
        group.map(F::from_slice).transpose()
    }
}

#[diagnostic::on_unimplemented(
    message = "this field's group can be absent from a match, and `{Self}` cannot",
    label = "write `Option<{Self}>`"
)]
pub trait Optional {}

#[diagnostic::do_not_recommend]
impl<F> Optional for Option<F> {}
