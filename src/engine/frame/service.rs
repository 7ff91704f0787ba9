//! The engine's list, and the work on it that the page and the command line share.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::kept::KeptFile;
use super::searches::Searches;
use crate::design::Design;
use crate::frame::classes::Cutter;
use crate::frame::draw::{Sample, draw};
use crate::frame::{Frame, FrameError, Matching, Record, regroup};
use crate::plan::Planners;
use crate::solve::Effort;
use crate::table::check::OpenFile;
use crate::table::{Remark, UnitList};

/// What stands in the way, with any choices that would get round it.
pub struct Obstacle(pub Vec<Remark>);

impl From<FrameError> for Obstacle {
    fn from(error: FrameError) -> Self {
        Self(vec![error.to_string().into()])
    }
}

pub(super) type Result<T> = std::result::Result<T, Obstacle>;

/// The one list that the engine keeps, and what its views remember between requests.
#[derive(Default)]
pub struct Lists {
    kept: RefCell<Option<KeptFile>>,
    searches: RefCell<Option<Rc<Searches>>>,
    pub(super) shown_group: Cell<usize>,
    /// What there is to say about the latest command, and the design to say it with.
    remarks: RefCell<Option<(Design, Vec<Remark>)>>,
}

impl Lists {
    /// Keeps a list that has just been imported, and gives its design with the record of it.
    /// `before` has the design and the record that the list had, if it has been grouped again.
    pub fn keep(
        &self,
        file: Rc<RefCell<OpenFile>>,
        name: &str,
        units: UnitList,
        before: Option<(&Design, &Record)>,
    ) -> Design {
        let mut kept = KeptFile::new(file, name.into());
        let frame = kept.keep(units);
        let record = Record::new(&frame, name);
        // After the rows are grouped again, an undo goes back to a design with the same file.
        let earlier = self
            .kept
            .take()
            .filter(|earlier| Rc::ptr_eq(&earlier.file, &kept.file));
        kept.fingerprints = earlier
            .map(|earlier| earlier.fingerprints)
            .unwrap_or_default();
        kept.fingerprints.push(record.fingerprint.clone());
        self.replace(kept);
        match before {
            Some((design, old)) => {
                regroup(design, &frame, old, &record.with_draw(old.draw.clone()))
            }
            None => record.stored_in(&frame.units.design),
        }
    }

    /// Keeps a file if it is the very list that `design` is waiting for, and says whether it is.
    pub fn recognise(&self, design: &Design, file: &Rc<RefCell<OpenFile>>, name: &str) -> bool {
        let record = Record::of(design).ok().flatten();
        let Some(record) = record.filter(|it| it.file == name && self.file_of(it).is_none()) else {
            return false;
        };
        let mut kept = KeptFile::new(Rc::clone(file), name.into());
        let frame = kept.read(&record.read, &[]);
        let is_awaited = frame.is_ok_and(|frame| frame.fingerprint() == record.fingerprint);
        if is_awaited {
            kept.fingerprints.push(record.fingerprint);
            self.replace(kept);
        }
        is_awaited
    }

    /// Has the views show `remarks`, until the design changes or there are other remarks.
    pub(super) fn set_remarks(&self, design: &Design, remarks: Vec<Remark>) {
        let remarks = (!remarks.is_empty()).then(|| (design.clone(), remarks));
        self.remarks.replace(remarks);
    }

    pub(super) fn remarks(&self, design: &Design) -> Vec<Remark> {
        let mut remarks = self.remarks.borrow_mut();
        remarks.take_if(|it| it.0 != *design);
        remarks.as_ref().map_or(Vec::new(), |it| it.1.clone())
    }

    pub(super) fn replace(&self, kept: KeptFile) {
        self.kept.replace(Some(kept));
        self.searches.take();
        self.shown_group.set(0);
    }

    /// The file that is kept for a record, and its name.
    pub fn file_of(&self, record: &Record) -> Option<(Rc<RefCell<OpenFile>>, String)> {
        let kept = self.kept.borrow();
        let kept = kept.as_ref().filter(|kept| kept.is_for(record))?;
        Some((Rc::clone(&kept.file), kept.name.clone()))
    }

    /// Does `work` on the file that is kept for a record. Without one, the obstacle has no remarks,
    /// since the view then asks for the file.
    pub(super) fn with_kept<T>(
        &self,
        record: &Record,
        work: impl FnOnce(&mut KeptFile) -> Result<T>,
    ) -> Result<T> {
        let mut kept = self.kept.borrow_mut();
        work(
            kept.as_mut()
                .filter(|kept| kept.is_for(record))
                .ok_or(Obstacle(Vec::new()))?,
        )
    }

    /// The list, read as a record says.
    pub fn frame(&self, record: &Record) -> Result<Rc<Frame>> {
        self.with_kept(record, |kept| {
            kept.read(&record.read, &[]).map_err(Obstacle)
        })
    }

    /// What has been searched for the cutter's design and list. A change to either starts afresh.
    pub(super) fn searches(&self, frame: &Rc<Frame>, cutter: &Cutter) -> Rc<Searches> {
        let mut searches = self.searches.borrow_mut();
        searches.take_if(|it| !it.are_for(frame, cutter));
        Rc::clone(searches.get_or_insert_with(|| Rc::new(Searches::new(frame, cutter))))
    }

    /// Makes the size classes that a design awaits, if any, and gives what to say about them.
    pub async fn cut(&self, design: Design, planners: &Planners) -> Result<(Design, Vec<String>)> {
        let Some(record) = Record::of(&design)?.filter(Record::awaits_cuts) else {
            return Ok((design, Vec::new()));
        };
        let frame = self.frame(&record)?;
        let cutter = Cutter::new(&design, &frame, &record, &record, planners)?;
        let found = self.searches(&frame, &cutter).best(&cutter).await?;
        let verdict = cutter
            .verdict(&found.cuts, &found, Effort::Full)
            .await
            .sentence(&cutter.uncut.checked);
        let notes = cutter
            .short_groups(&found.cuts)
            .into_iter()
            .chain([verdict])
            .collect();
        Ok((cutter.design_with(&found.cuts), notes))
    }
}

/// The sample for the plan of a design.
pub async fn sample<'a>(
    frame: &'a Frame,
    record: &Record,
    design: &Design,
    planners: &Planners,
    effort: Effort,
) -> std::result::Result<Sample<'a>, FrameError> {
    let matching = Matching::new(design, frame, record);
    draw(frame, &matching, &record.draw, planners, effort).await
}
