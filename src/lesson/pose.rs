//! Poses a design as the paper's problem, or says why it cannot be.

use super::survey::{Allocation, Group, Stratum, Survey, Unsuitable};
use crate::design::{Design, Goal, Method, examples};
use crate::explain::text;
use crate::figure;
use crate::plan::{Planner, Planners};
use crate::solve::single::Problem;

/// The most strata that the lesson takes. One frame of a motion solves some fifty problems of this size.
pub const MAX_STRATA: usize = 2000;
/// A name longer than this would push a step's text off the screen.
const MAX_NAME: usize = 28;
/// Beyond these, the lesson's numbers are too long to read and its figures are empty space.
const MAX_INTERVIEWS: f64 = 1e9;
const MAX_LAMBDA_RATIO: f64 = 1e14;

/// The paper's example names its states by their postal codes, which few readers abroad know.
const NORTHEAST: [&str; 9] = [
    "Connecticut",
    "Maine",
    "Massachusetts",
    "New Hampshire",
    "New Jersey",
    "New York",
    "Pennsylvania",
    "Rhode Island",
    "Vermont",
];
/// The region that takes a target in that example, as rows of it.
const NEW_ENGLAND: [usize; 6] = [0, 1, 2, 3, 7, 8];

pub const TOO_MANY: Unsuitable = "has more than 2,000 strata";
const HAS_FAULT: Unsuitable = "is unfinished or holds a mistake";

impl Survey {
    pub fn new(stated: &Design) -> Result<Self, Unsuitable> {
        if stated.strata.len() > MAX_STRATA {
            return Err(TOO_MANY);
        } else if matches!(stated.goal, Goal::Targets(_)) {
            return Err("has targets and no budget");
        }
        let design = Design {
            targets: Vec::new(),
            scenarios: Vec::new(),
            ..stated.clone()
        };
        let planner = Planners::without_search().of(&design);
        let planner = planner.map_err(|_| HAS_FAULT)?;
        let (model, reader) = (&planner.checked.model, planner.checked.reader());
        let rows = Vec::from_iter((0..design.strata.len()).filter(|&h| reader.row(h).size > 0.0));
        if rows.len() < 2 {
            return Err("has only one stratum");
        } else if model.has_clusters {
            return Err("has clusters, which the paper leaves out");
        } else if design.method != Method::Optimal {
            return Err("follows a rule and not the optimum");
        }

        let paper = examples::northeast();
        let is_northeast = design.strata == paper.strata;
        let stratum = |&h: &usize| Stratum {
            name: match is_northeast {
                true => NORTHEAST[h].into(),
                false => figure::shorten(&design.strata.label(h), MAX_NAME),
            },
            share: reader.row(h).size / model.population,
            mean: reader.row(h).main.mean,
            term: planner.allocation_problem().term(h),
        };
        let strata = Vec::from_iter(rows.iter().map(stratum));
        let problem = Problem::new(strata.iter().map(|stratum| stratum.term));
        let bounds = problem.lambda_bounds();
        let bounds = bounds.ok_or("has no stratum that gains from more interviews")?;
        let budget = budget(&planner)?;
        let interviews: f64 = Allocation::best(&problem, budget).n.iter().sum();
        if strata.iter().filter(|it| it.can_move()).count() < 2 {
            return Err("has only one stratum that gains from more interviews");
        } else if interviews > MAX_INTERVIEWS || bounds.1 > bounds.0 * MAX_LAMBDA_RATIO {
            return Err("has numbers too far apart to draw");
        }

        let is_stated = |&h: &usize| reader.row(h).main.is_stated;
        Ok(Self {
            strata,
            problem,
            budget,
            lambda_bounds: bounds,
            regions: match is_northeast {
                true => vec![("New England".into(), NEW_ENGLAND.into())],
                false => regions(&design, &rows),
            },
            has_spreads: !takes_equal_spreads(&planner) && rows.iter().all(is_stated),
            has_design_effects: rows.iter().any(|&h| reader.row(h).main.deff != 1.0),
            is_proportion: model.main().is_proportion,
            is_paper: design.has_same_model(&paper)
                && budget == paper.goal.value()
                && !stated.has_targets(),
            notes: notes(stated, &planner),
            currency: match planner.checked.counts_interviews() {
                true => String::new(),
                false => design.currency.clone(),
            },
            z: model.z,
        })
    }
}

fn takes_equal_spreads(planner: &Planner) -> bool {
    planner.design().assume_equal_sd || !planner.checked.model.has_precision()
}

/// What the goal leaves for interviews. For a precision, that is what the precision costs.
fn budget(planner: &Planner) -> Result<f64, Unsuitable> {
    let goal = planner.design().goal;
    let net = figure::decimal_difference(goal.value(), planner.checked.fixed_spend());
    match planner.solve_relaxed(planner.constraint()) {
        Ok(relaxed) if goal.minimises_cost() => Ok(figure::round_up_to(relaxed.cost, 4)),
        // The planner has decided in exact decimals that the minimums are affordable.
        Ok(_) => Ok(net.max(planner.allocation_problem().least_cost(0.0))),
        Err(_) if net > 0.0 && !goal.minimises_cost() => Ok(net),
        Err(_) => Err("has a goal that is out of reach"),
    }
}

fn regions(design: &Design, rows: &[usize]) -> Vec<Group> {
    /// Each is solved in turn until one can take a target, so their number is kept small.
    const MAX_TRIED: usize = 8;
    let Some(grouping) = design.groupings.first() else {
        return Vec::new();
    };
    let group = |label: String| {
        let members = (0..rows.len()).filter(|&at| design.domain_of(rows[at], 0) == label);
        (figure::shorten(&label, MAX_NAME), members.collect())
    };
    Vec::from_iter(design.labels(grouping, MAX_TRIED).into_iter().map(group))
}

fn notes(design: &Design, planner: &Planner) -> Vec<String> {
    let (checked, mut notes) = (&planner.checked, Vec::new());
    if checked.counts_interviews() {
        notes.push("Your goal is a number of interviews, so each costs 1.".into());
    } else if design.goal.minimises_cost() {
        notes.push("The budget is what your precision goal costs in interviews.".into());
    } else if design.fixed_cost > 0.0 {
        let fixed = text::money(checked, design.fixed_cost);
        notes.push(format!("The budget is net of your fixed cost of {fixed}."));
    }
    if takes_equal_spreads(planner) {
        notes.push("Your design takes all spreads as equal.".into());
    }
    if design.has_targets() || design.outcomes.len() > 1 {
        let aside = "The lesson follows your main outcome, and sets any targets aside.";
        notes.push(aside.into());
    }
    notes
}
