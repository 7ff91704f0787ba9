//! A thousand surveys: the overall estimate under each design.

use std::cell::RefCell;
use std::rc::Rc;

use super::context::Context;
use super::piles::{PILING_TIME, arrived, empty_figure, figure_and_table};
use super::wording::compared;
use crate::design::examples;
use crate::lesson::figures::piles::Piles;
use crate::lesson::place::Place;
use crate::lesson::prose::prose;
use crate::lesson::scene::{Cases, Link, Scene};
use crate::lesson::simulation::{Pile, Simulation};
use crate::lesson::survey::{Survey, Unsuitable};

/// The `case` in which the business example is simulated.
pub const BUSINESS: usize = 1;
/// Below this ratio of variances, two piles are hard to tell apart by eye.
const VISIBLE_RATIO: f64 = 1.3;

/// The case, the seed, and whether the survey is the paper's.
type Key = (usize, usize, bool);

/// Builds the step, and keeps its latest piles, so that they are not simulated again in every frame.
pub struct SimulationStep {
    business: Result<Survey, Unsuitable>,
    latest: RefCell<Option<(Key, Rc<[Pile; 3]>)>>,
}

impl SimulationStep {
    pub fn new() -> Self {
        Self {
            business: Survey::new(&examples::business()),
            latest: RefCell::default(),
        }
    }

    pub fn scene(&self, context: &Context) -> Result<Scene, Unsuitable> {
        let (place, is_business) = (context.place, context.place.case == BUSINESS);
        let survey = match is_business {
            true => self.business.as_ref().map_err(|reason| *reason)?,
            false => context.survey,
        };
        survey.require_spreads()?;
        let simulation = Simulation::new(survey, place.stage)?;
        let key = (place.case, place.stage, survey.is_paper);
        let piles = match self.latest.take() {
            Some((known, piles)) if known == key => piles,
            _ => Rc::new(simulation.overall()?),
        };
        self.latest.replace(Some((key, Rc::clone(&piles))));

        let [simple, proportional, optimal] = [0, 1, 2].map(|at| piles[at].variance.unwrap_or(0.0));
        let (truth, reach) = (simulation.truth(), 3.6 * simple.max(proportional).sqrt());
        let empty = Piles {
            grain: if survey.is_proportion {
                1.0 / piles[0].interviews
            } else {
                0.0
            },
            ..empty_figure(
                survey,
                truth,
                (truth - reach, truth + reach),
                "Overall estimate".into(),
            )
        };
        let (figure, table) = figure_and_table(survey, &*piles, &|_| Some(arrived(context)), empty);
        let mut finding = prose!(
            "By the formulas, the variance of a simple random sample is {} that of optimal \
             allocation.",
            compared(simple, optimal)
        );
        let is_slight = simple < VISIBLE_RATIO * optimal;
        if is_slight {
            finding = finding
                + prose!(
                    " That is hard to see. A business survey, where a few firms are huge, gains far more."
                );
        }
        let show_business = Link {
            label: "Try a business survey",
            to: Place {
                case: BUSINESS,
                ..place
            },
        };
        let mut notes = vec![
            "A simulated standard error differs a little from the formula's, by chance.".into(),
        ];
        if is_business {
            notes.push(
                "This made-up survey estimates the mean turnover of firms in six sizes.".into(),
            );
        }
        Ok(Scene {
            text: prose!(
                "<p>Variance says how much the estimate would change if you repeated the survey. Each \
                 pile holds 1,000 simulated repeats, all with about the same budget. A \
                 <b>simple random</b> sample ignores the strata.</p>\
                 <p>The narrower a pile, the better its design. The line under it reaches one \
                 <b>standard error</b> each way, which is the square root of [V].</p>"
            ),
            finding,
            notes,
            table: Some(table),
            buttons: vec![Link {
                label: "Run again",
                to: place.at_stage(place.stage + 1),
            }],
            cases: Some(Cases {
                label: "Strata to simulate",
                names: vec![
                    if context.survey.is_paper {
                        "The nine states"
                    } else {
                        "Your strata"
                    },
                    "A business survey",
                ],
                chosen: usize::from(is_business),
            }),
            next: is_slight.then_some(show_business),
            duration: PILING_TIME,
            ..Scene::new(
                "Run the survey a thousand times",
                "1,000 estimates under each design",
                move |size| figure.chart(size),
            )
        })
    }
}
