//! The automaton as data: what the table back end runs on, and the careful path of both.

mod classes;
mod image;
mod keyword_image;
mod pack;

pub use classes::{ClassTable, bitmap};
pub use image::Image;
pub use keyword_image::KeywordImage;
pub use pack::{Fallback, Packed, Row};
