//! The automaton as data: what the table back end runs on, and the careful path of both.

mod ascii;
mod classes;
mod first_bytes;
mod image;
mod keyword_image;
mod loops;
mod masks;
mod pack;
mod states;

pub use classes::{ClassTable, bitmap};
pub use first_bytes::FirstBytes;
pub use image::Image;
pub use keyword_image::KeywordImage;
pub use loops::Loops;
pub use masks::Masks;
pub use pack::{Fallback, Packed, Row};
