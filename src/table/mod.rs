//! CSV, workbooks and clipboard text, in and out.

pub mod cell;
pub mod clipboard;
pub mod comparison;
mod number;
mod words;
