//! The core's table for a choice by the next byte.

pub use lexgen_core::plan::{Dispatch, LIKELY};
