//! The worker that reads and writes tables.

#[derive(Clone, Copy)]
pub enum Format {
    Csv,
    Xlsx,
}

pub async fn export(_: &crate::design::Design, _: Format) -> Result<Vec<u8>, String> {
    Err("Tables cannot be written yet.".into())
}
