//! The automaton as data: what the table back end runs on, and the careful path of both.

mod ascii;
mod classes;
mod image;
mod keyword_image;
mod loops;
mod masks;
mod pack;

pub use classes::{ClassTable, bitmap};
pub use image::Image;
pub use keyword_image::KeywordImage;
pub use loops::Loops;
pub use masks::Masks;
pub use pack::{Fallback, Packed, Row};
