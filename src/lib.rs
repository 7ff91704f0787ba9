//! Exact optimal sample allocation for stratified surveys.

// Each front uses part of the core, so only a build with both can tell what is unused.
#![cfg_attr(
    not(all(feature = "cli", feature = "page")),
    allow(dead_code, unused_imports)
)]

mod design;
mod figure;

mod solve;
