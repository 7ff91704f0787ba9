//! CSV, workbooks and clipboard text, in and out.

pub mod cell;
pub mod clipboard;
mod number;
mod words;
