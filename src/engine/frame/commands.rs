//! Carries out what the page's controls ask for.

use std::cell::RefCell;
use std::rc::Rc;

use super::job::Job;
use super::kept::KeptFile;
use super::message::FrameReply;
use super::service::{Obstacle, Result, sample};
use crate::design::{Design, MAX_CLASSES};
use crate::figure::{exact, shorten};
use crate::frame::classes::{Placement, rebuild};
use crate::frame::output::{self, Account, SampleFormat};
use crate::frame::pane::{Axis, Command};
use crate::frame::{DrawSettings, FrameError};
use crate::solve::Effort;
use crate::table::check::{FileContents, OpenFile};
use crate::table::{Choice, Offer, Remark};

fn changed(design: Design) -> FrameReply {
    FrameReply::Changed(Box::new(design))
}

fn whole<T: std::str::FromStr>(
    typed: &str,
    what: &'static str,
    example: &'static str,
) -> Result<T> {
    let not_whole = || FrameError::NotWhole {
        what,
        typed: shorten(typed, 40),
        example,
    };
    Ok(typed.trim().parse().map_err(|_| not_whole())?)
}

impl Job<'_> {
    pub fn open(&self, name: String, bytes: Vec<u8>) -> Result<FrameReply> {
        let choices = self
            .record
            .read
            .choices()
            .map_err(FrameError::from)?
            .into_iter()
            .collect();
        match OpenFile::open(bytes, &choices, &mut |share| (self.progress)(share))
            .map_err(FrameError::from)?
        {
            FileContents::Design(_) => Err(Obstacle(vec![Remark::new(
                "That is a design file. Open the list of units here.",
            )])),
            FileContents::Table(file) => {
                let mut kept = KeptFile::new(Rc::new(RefCell::new(file)), name);
                kept.fingerprints.push(self.record.fingerprint.clone());
                self.lists.replace(kept);
                Ok(FrameReply::Unchanged)
            }
        }
    }

    pub async fn carry_out(&self, command: Command, value: &str) -> Result<FrameReply> {
        let mut draw = self.record.draw.clone();
        let column = Some(value.to_owned()).filter(|it| !it.is_empty());
        match command {
            Command::Reread(choices) => return self.reread(choices).await,
            Command::CutColumn => return self.reread(vec![Choice::Cut(value.into())]).await,
            Command::Classes(count) => return self.use_best(count.or(value.parse().ok())).await,
            Command::Round(_) | Command::DragCut { .. } | Command::TypeCut { .. } => {
                return self.move_cuts(&command, value);
            }
            Command::Save(format) => return self.save(format).await,
            Command::ShowGroup => self.lists.shown_group.set(value.parse().unwrap_or(0)),
            Command::Identifier => draw.id = column,
            Command::Seed => draw.seed = whole(value, "seed", "2024")?,
            Command::Reserve if value.trim().is_empty() => draw.reserve = 0,
            Command::Reserve => draw.reserve = whole(value, "number of reserves", "5")?,
            Command::Order => return Ok(self.set_order(column)),
        }
        Ok(match draw == self.record.draw {
            true => FrameReply::Unchanged,
            false => changed(self.record.with_draw(draw).stored_in(self.design)),
        })
    }

    /// Draws in the order of `column`, or at random. If that rules out the reserves, it says so.
    fn set_order(&self, column: Option<String>) -> FrameReply {
        let old = &self.record.draw;
        let draw = DrawSettings {
            reserve: if column.is_some() { 0 } else { old.reserve },
            order_by: Vec::from_iter(column),
            ..old.clone()
        };
        let loses_reserves = draw.reserve != old.reserve;
        let design = self.record.with_draw(draw).stored_in(self.design);
        if loses_reserves {
            let words = format!(
                "The reserves per stratum have gone from {} to 0. A systematic draw has none, because a larger sample would not hold the smaller one.",
                exact(old.reserve.into())
            );
            self.lists.set_remarks(&design, vec![words.into()]);
        }
        changed(design)
    }

    /// Makes the strata from the kept file, and finds cuts for each group that cannot keep its own.
    async fn reread(&self, further: Vec<Choice>) -> Result<FrameReply> {
        let old = &self.record;
        // If the reading fails, these choices are not recorded. So each way out that is offered
        // must carry them too.
        let with_further = |mut remark: Remark| {
            let repeat = |offer: &Offer| {
                Offer::new(
                    &*offer.label,
                    &[&further[..], &offer.choices.unpack()].concat(),
                )
            };
            remark.offers = remark.offers.iter().map(repeat).collect();
            remark
        };
        let (frame, new) = self.lists.with_kept(old, |kept| {
            let frame = kept
                .read(&old.read, &further)
                .map_err(|remarks| Obstacle(remarks.into_iter().map(with_further).collect()))?;
            kept.fingerprints.push(frame.fingerprint());
            let new = old.clone().for_list(&frame, &kept.name);
            Ok((frame, new))
        })?;
        let mut cuts = old.surviving_cuts(&new, &frame);
        if new.read.cut.is_some() && cuts.contains(&None) {
            let cutter = self.cutter(&frame, &new)?;
            // If the column allows too few classes, it is still chosen, and the view says what to
            // do.
            if let Ok(best) = self.lists.searches(&frame, &cutter).best(&cutter).await {
                for (cuts, best) in cuts.iter_mut().zip(best.cuts) {
                    cuts.get_or_insert(best);
                }
            }
        }
        let cuts = Vec::from_iter(cuts.into_iter().map(Option::unwrap_or_default));
        let new = new.with_cuts(&frame, &cuts);
        Ok(changed(rebuild(self.design, &frame, old, &new)))
    }

    async fn use_best(&self, classes: Option<usize>) -> Result<FrameReply> {
        let (frame, mut new) = (self.lists.frame(&self.record)?, self.record.clone());
        new.classes = classes.map(|count| count.clamp(1, MAX_CLASSES));
        let cutter = self.cutter(&frame, &new)?;
        let found = self.lists.searches(&frame, &cutter).best(&cutter).await?;
        Ok(changed(cutter.design_with(&found.cuts)))
    }

    fn move_cuts(&self, command: &Command, value: &str) -> Result<FrameReply> {
        let frame = self.lists.frame(&self.record)?;
        let cutter = self.cutter(&frame, &self.record)?;
        let mut cuts = self.record.cuts(&frame);
        let has_cut = |group: usize, at| cuts.get(group).is_some_and(|cuts| at < cuts.len());
        match *command {
            Command::Round(digits) => cuts = cutter.rounded(&cuts, digits),
            Command::TypeCut { group, at } if has_cut(group, at) => {
                cuts[group] = cutter.moved(group, &cuts[group], at, Placement::Typed(value))?;
            }
            Command::DragCut { group, at } if has_cut(group, at) => {
                let to = Axis::of(&frame.sorted()[group])
                    .value_at(whole::<u32>(value, "step", "500")?.into(), cuts[group][at]);
                cuts[group] = cutter.moved(group, &cuts[group], at, Placement::Near(to))?;
            }
            // The control belongs to cuts that have been replaced since.
            _ => return Ok(FrameReply::Unchanged),
        }
        Ok(changed(cutter.design_with(&cuts)))
    }

    async fn save(&self, format: SampleFormat) -> Result<FrameReply> {
        let frame = self.lists.frame(&self.record)?;
        let sample = sample(
            &frame,
            &self.record,
            self.design,
            self.planners,
            Effort::Full,
        )
        .await?;
        let is_workbook = format == SampleFormat::Xlsx;
        // The record on its own describes the CSV file.
        let described = self.sample_name(if is_workbook {
            format
        } else {
            SampleFormat::Csv
        });
        let account = Account::new(&sample, &self.list_name(), &described, is_workbook);
        let mut bytes = output::write(&sample, &account, format, self.progress).await?;
        // Excel takes a CSV file for UTF-8 only if it starts with a byte-order mark.
        if format == SampleFormat::Csv && !bytes.is_ascii() {
            bytes.splice(..0, "\u{feff}".bytes());
        }
        Ok(FrameReply::File {
            name: self.sample_name(format),
            bytes,
        })
    }
}
