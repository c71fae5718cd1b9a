//! Programs for logos 0.14, beside their migrations.

extern crate logos_0_14 as logos;

mod agreement;

include!(concat!(env!("OUT_DIR"), "/logos_0_14.rs"));
