//! One request about the list of a design, and what its commands and its views share.

use super::service::Lists;
use crate::design::Design;
use crate::frame::classes::Cutter;
use crate::frame::output::SampleFormat;
use crate::frame::{Frame, FrameError, Record};
use crate::plan::Planners;

pub struct Job<'a> {
    pub lists: &'a Lists,
    pub design: &'a Design,
    pub record: Record,
    pub planners: &'a Planners,
    pub progress: &'a dyn Fn(f64),
}

impl Job<'_> {
    /// A cutter of the design, whose cuts go into `record`.
    pub fn cutter<'a>(
        &'a self,
        frame: &'a Frame,
        record: &'a Record,
    ) -> Result<Cutter<'a>, FrameError> {
        Cutter::new(self.design, frame, &self.record, record, self.planners)
    }

    /// The name of the file that is open.
    pub fn list_name(&self) -> String {
        self.lists
            .file_of(&self.record)
            .map(|it| it.1)
            .unwrap_or_default()
    }

    /// The name under which the sample is saved.
    pub fn sample_name(&self, format: SampleFormat) -> String {
        let list = self.list_name();
        let stem = list.rsplit_once('.').map_or(&*list, |it| it.0);
        let words = stem
            .split(|c: char| !c.is_alphanumeric() && c != '_')
            .filter(|word| !word.is_empty());
        let ending = match format {
            SampleFormat::Csv => "sample.csv",
            SampleFormat::Xlsx => "sample.xlsx",
            SampleFormat::Record => "sample-record.txt",
        };
        Vec::from_iter(words.take(8).chain([ending])).join("-")
    }
}
