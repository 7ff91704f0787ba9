//! The file that a design's list came from, kept so that it is opened only once.

use std::cell::RefCell;
use std::rc::Rc;

use crate::frame::{Frame, Record};
use crate::table::check::OpenFile;
use crate::table::{Choice, ListReading, Remark, UnitList};

pub struct KeptFile {
    /// The check step shares it while the rows are grouped again.
    pub file: Rc<RefCell<OpenFile>>,
    pub name: String,
    /// The fingerprint in each record that this file has served. An undo can bring any of them back.
    pub fingerprints: Vec<String>,
    /// The latest reading, and the list that it gave.
    latest: Option<(ListReading, Rc<Frame>)>,
}

impl KeptFile {
    pub fn new(file: Rc<RefCell<OpenFile>>, name: String) -> Self {
        Self {
            file,
            name,
            fingerprints: Vec::new(),
            latest: None,
        }
    }

    pub fn is_for(&self, record: &Record) -> bool {
        self.fingerprints.contains(&record.fingerprint)
    }

    pub fn keep(&mut self, units: UnitList) -> Rc<Frame> {
        let frame = Rc::new(Frame::new(units));
        self.latest = Some((frame.units.reading.clone(), Rc::clone(&frame)));
        frame
    }

    /// The list as `reading` and `further` choices give it, or what stands in the way.
    pub fn read(
        &mut self,
        reading: &ListReading,
        further: &[Choice],
    ) -> Result<Rc<Frame>, Vec<Remark>> {
        if let Some((latest, frame)) = &self.latest
            && latest == reading
            && further.is_empty()
        {
            return Ok(Rc::clone(frame));
        }
        let choices = reading
            .choices()
            .map_err(|error| vec![error.into()])?
            .into_iter()
            .chain(further.iter().cloned());
        let units = self.file.borrow_mut().read_list(&choices.collect())?;
        let frame = self.keep(units);
        if further.is_empty() {
            // The list may word its reading differently from the record, which will be asked for
            // again.
            self.latest = Some((reading.clone(), Rc::clone(&frame)));
        }
        Ok(frame)
    }
}
