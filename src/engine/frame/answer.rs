//! Hands each of the page's requests to the views or to the commands.

use super::job::Job;
use super::message::{FrameReply, FrameRequest};
use super::service::{Lists, Obstacle};
use crate::design::Design;
use crate::frame::pane::Command;
use crate::frame::{FrameError, Record};
use crate::plan::Planners;

impl Lists {
    pub async fn answer(
        &self,
        design: &Design,
        request: FrameRequest,
        planners: &Planners,
        progress: &dyn Fn(f64),
    ) -> Result<FrameReply, FrameError> {
        let Some(record) = Record::of(design)? else {
            return Ok(FrameReply::View(Vec::new()));
        };
        let job = Job {
            lists: self,
            design,
            record,
            planners,
            progress,
        };
        if !matches!(request, FrameRequest::Show(..)) {
            self.set_remarks(design, Vec::new());
        }
        let done = match request {
            FrameRequest::Show(view, effort) => return Ok(job.show(view, effort).await),
            FrameRequest::Open { name, bytes } => job.open(name, bytes),
            FrameRequest::Do { command, value } => match Command::from_text(&command) {
                Some(command) => job.carry_out(command, &value).await,
                None => Ok(FrameReply::Unchanged),
            },
        };
        Ok(done.unwrap_or_else(|Obstacle(remarks)| {
            self.set_remarks(design, remarks);
            FrameReply::Unchanged
        }))
    }
}
