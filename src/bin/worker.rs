//! The entry point of the worker that reads and writes tables for the page.

fn main() {
    stratacalc::run_worker();
}
