//! Programs for logos 0.13, beside their migrations.

extern crate logos_0_13 as logos;

mod agreement;

include!(concat!(env!("OUT_DIR"), "/logos_0_13.rs"));
