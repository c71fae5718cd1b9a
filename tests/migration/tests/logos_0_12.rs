//! Programs for logos 0.12, beside their migrations.

extern crate logos_0_12 as logos;

mod agreement;

include!(concat!(env!("OUT_DIR"), "/logos_0_12.rs"));
