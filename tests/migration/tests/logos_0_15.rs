//! Programs for logos 0.15, beside their migrations.

extern crate logos_0_15 as logos;

mod agreement;

include!(concat!(env!("OUT_DIR"), "/logos_0_15.rs"));
