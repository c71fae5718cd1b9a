//! Streams give the tokens of the whole text, however it is cut.
#![cfg(feature = "std")]

mod callbacks;
mod cost;
mod cuts;
mod errors;
mod feed;
mod methods;
mod support;
mod types;
