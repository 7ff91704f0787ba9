//! A checked design that is ready to solve, and the cache that makes a series of them quick.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use super::answer::{Allocation, Answer, Ray};
use super::estimates::Estimates;
use super::problems::Problems;
use super::requirements::Requirements;
use super::status::Status;
use super::term::Variant;
use crate::design::{Bound, BoundCauses, CheckedDesign, Design, Fault, Goal, MAX_SCENARIOS};
use crate::solve::Effort;
use crate::solve::pause::Boxed;
use crate::solve::single::{Constraint, OutOfReach, Problem, RelaxedSolution, Term};

/// A precision is the root of a variance, rounded. A variance this close above it still meets it.
const ROUNDING: f64 = 1e-13;

/// How many layouts are kept: enough for a design, the what-ifs that explain it and a pinned one.
const MAX_KEPT: usize = 5;

/// How many final answers are kept: enough for every scenario and the latest few designs.
const MAX_ANSWERS: usize = MAX_SCENARIOS + 8;

type Expanded = Result<Option<Requirements>, Vec<Fault>>;

/// The steps that differ with the kind of design. They are pointers, so that a program links only
/// the solvers that it names.
#[derive(Clone, Copy)]
pub(super) struct Solvers {
    /// A short way from one layout to that of a design much like it.
    pub derive: fn(&Problems, &Design) -> Option<Problems>,
    pub expand: fn(&CheckedDesign, &Problems) -> Expanded,
    pub solve: fn(&Planner, Effort) -> Boxed<'_, Answer>,
}

/// Final answers by their designs, without labels.
type Answers = RefCell<Vec<(Design, Answer)>>;

/// Makes planners, and reuses the work of the latest ones where it still holds. In both lists the
/// most recently used is last.
#[derive(Clone)]
pub struct Planners {
    kept: Rc<RefCell<Vec<Rc<Problems>>>>,
    answers: Option<Rc<Answers>>,
    solvers: Solvers,
}

impl Planners {
    pub(super) fn with(solvers: Solvers) -> Self {
        Self {
            kept: Rc::default(),
            answers: None,
            solvers,
        }
    }

    /// The same, keeping final answers too.
    pub fn remembering(self) -> Self {
        Self {
            answers: Some(Rc::default()),
            ..self
        }
    }

    /// Checks a design, or lists its faults.
    pub fn of(&self, design: &Design) -> Result<Planner, Vec<Fault>> {
        let mut kept = self.kept.borrow_mut();
        let problems = match kept.iter().position(|it| it.design.has_same_model(design)) {
            Some(at) => kept.remove(at),
            None => {
                let derived = kept
                    .iter()
                    .rev()
                    .find_map(|it| (self.solvers.derive)(it, design));
                Rc::new(derived.map_or_else(|| Problems::new(design), Ok)?)
            }
        };
        if kept.len() == MAX_KEPT {
            kept.remove(0);
        }
        kept.push(Rc::clone(&problems));
        let checked = CheckedDesign::new(design, Arc::clone(&problems.model))?;
        let requirements = (self.solvers.expand)(&checked, &problems)?.map(Rc::new);
        Ok(Planner {
            checked,
            problems,
            requirements,
            planners: self.clone(),
        })
    }
}

/// A design that holds no mistake, with the problems that it poses.
#[derive(Clone)]
pub struct Planner {
    pub checked: CheckedDesign,
    problems: Rc<Problems>,
    /// None for a design that one λ decides.
    pub(super) requirements: Option<Rc<Requirements>>,
    planners: Planners,
}

impl Planner {
    pub fn design(&self) -> &Design {
        &self.checked.design
    }

    /// A final answer that is remembered serves for any effort.
    pub async fn solve(&self, effort: Effort) -> Answer {
        let solve = || (self.planners.solvers.solve)(self, effort);
        let Some(answers) = &self.planners.answers else {
            return solve().await;
        };
        let (title, currency, scenarios) = Default::default();
        let key = Design {
            title,
            currency,
            scenarios,
            ..self.design().clone()
        };
        let at = answers.borrow().iter().position(|(other, _)| *other == key);
        let answer = match at {
            Some(at) => answers.borrow_mut().remove(at).1,
            None if effort == Effort::Quick => return solve().await,
            None => solve().await,
        };
        let mut answers = answers.borrow_mut();
        if answers.len() >= MAX_ANSWERS {
            answers.remove(0);
        }
        answers.push((key, answer.clone()));
        answer
    }

    pub fn bound_causes(&self) -> &[BoundCauses] {
        &self.problems.causes
    }

    pub fn estimates(&self) -> &Estimates {
        self.problems.estimates(&self.checked)
    }

    /// The problem whose C(λ) passes through the relaxed optimum of a design with targets.
    pub fn along(&self, ray: &Ray) -> Problem {
        let problem = self.allocation_problem();
        Problem::new(ray.a.iter().enumerate().map(|(h, &a)| Term {
            a,
            ..problem.term(h)
        }))
    }

    /// The planner of another design, unless that holds a mistake.
    pub fn of(&self, design: &Design) -> Option<Self> {
        self.planners.of(design).ok()
    }

    /// The planner of this design after a change, unless that makes a mistake.
    pub fn changed(&self, change: &dyn Fn(&mut Design)) -> Option<Self> {
        let mut design = Design {
            scenarios: Vec::new(),
            ..self.design().clone()
        };
        change(&mut design);
        self.of(&design)
    }

    pub fn with_goal(&self, goal: Goal) -> Option<Self> {
        self.changed(&|design| design.goal = goal)
    }

    pub fn variant(&self) -> Variant {
        Variant::of(self.design())
    }

    pub fn problem(&self, variant: Variant) -> &Problem {
        self.problems.get(&self.checked, variant)
    }

    /// The problem that decides the allocation, to which λ belongs.
    pub fn allocation_problem(&self) -> &Problem {
        self.problem(self.variant())
    }

    /// The problem with the stated spreads and costs, which gives a plan's precision and cost.
    pub fn stated_problem(&self) -> &Problem {
        self.problem(Variant::default())
    }

    /// C(λ), in the unit of the budget or the total.
    pub fn spend_at(&self, lambda: f64) -> f64 {
        self.checked.fixed_spend() + self.allocation_problem().cost_at(lambda)
    }

    /// The least budget or total that covers the minimums.
    pub fn least_spend(&self) -> f64 {
        self.allocation_problem()
            .least_cost(self.checked.fixed_spend())
    }

    /// The variance, with the stated spreads, of the relaxed allocation at λ.
    pub fn variance_at(&self, lambda: f64) -> f64 {
        let problem = self.allocation_problem();
        match self.variant().follows_rule {
            true => self
                .stated_problem()
                .variance(&problem.allocation_at(lambda)),
            false => problem.variance_at(lambda),
        }
    }

    /// What the goal asks of the solver.
    pub fn constraint(&self) -> Constraint {
        let (goal, model) = (self.design().goal, &self.checked.model);
        match (goal, model.precision_scale(goal)) {
            (_, Some(scale)) => {
                let standard_error = goal.value() / scale;
                Constraint::Variance(standard_error * standard_error * (1.0 + ROUNDING))
            }
            (Goal::SampleSize(total), _) if !model.has_clusters => Constraint::Total(total),
            // Whole clusters seldom add up to a total, so it is a limit, like a budget.
            _ => Constraint::Budget {
                budget: goal.value(),
                fixed: self.checked.fixed_spend(),
            },
        }
    }

    /// The relaxed answer to a constraint. Its variance, and a limit on it, are in the stated
    /// spreads.
    pub fn solve_relaxed(&self, constraint: Constraint) -> Result<RelaxedSolution, OutOfReach> {
        let problem = self.allocation_problem();
        if !self.variant().follows_rule {
            return problem.solve_relaxed(constraint);
        }
        let lambda = match constraint {
            Constraint::Variance(most) => {
                let needs = self.variance_at(0.0);
                if needs > most {
                    return Err(OutOfReach { needs });
                }
                problem.first_relaxed_passing(&|n| self.stated_problem().variance(n) <= most)
            }
            _ => problem.solve_relaxed(constraint)?.lambda,
        };
        let at = lambda.unwrap_or(f64::INFINITY);
        Ok(RelaxedSolution {
            lambda,
            cost: problem.cost_at(at),
            variance: self.variance_at(at),
        })
    }

    /// An allocation in interviews as one in steps.
    pub fn in_steps(&self, n: &[f64]) -> Vec<f64> {
        match self.problems.steps(&self.checked) {
            Some(sizes) => n.iter().zip(sizes).map(|(n, size)| n / size).collect(),
            None => n.to_vec(),
        }
    }

    /// The relaxed allocation at λ.
    pub fn allocation_at(&self, lambda: f64) -> Allocation {
        let n = self.allocation_problem().allocation_at(lambda);
        self.allocation(n.clone(), &n).0
    }

    /// An allocation in steps as one in interviews, and the interviews in strata with t > 0.
    ///
    /// A bound holds a stratum when both this allocation and the `relaxed` one rest on it.
    pub fn allocation(&self, steps: Vec<f64>, relaxed: &[f64]) -> (Allocation, f64) {
        let (problem, causes) = (self.stated_problem(), self.bound_causes());
        let (mut statuses, mut free) = (Vec::with_capacity(steps.len()), 0.0);
        let sizes = self.problems.steps(&self.checked);
        let mut n = steps;
        for (h, n) in n.iter_mut().enumerate() {
            let ((min, max), k) = (problem.bounds(h), *n);
            *n *= sizes.map_or(1.0, |sizes| sizes[h]);
            let status = Status::between(min, max, relaxed[h]);
            // As in `between`, arithmetic stands in for branches that would be mispredicted.
            free += *n
                * f64::from(u8::from(
                    (status == Status::Free) | (status == Status::AtMaximum),
                ));
            let has_left_bound = (status == Status::AtMinimum) & (k != min)
                | (status == Status::AtMaximum) & (k != max);
            // Bounds that meet without a lock or a take-all rule mean that the maximum decides.
            let is_capped = min == max
                && !matches!(causes[h].min, Bound::Locked | Bound::TakeAll | Bound::Empty);
            statuses.push(match is_capped {
                true => Status::AtMaximum,
                false => [status, Status::Free][usize::from(has_left_bound)],
            });
        }
        (Allocation { n, statuses }, free)
    }
}
