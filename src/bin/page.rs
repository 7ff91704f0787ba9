//! The page's entry point.

fn main() {
    stratacalc::run_page();
}
