//! Programs for logos 0.16, beside their migrations.

extern crate logos_0_16 as logos;

mod agreement;

include!(concat!(env!("OUT_DIR"), "/logos_0_16.rs"));
