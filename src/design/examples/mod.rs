//! The designs in the Examples menu.

mod one_outcome;
mod with_targets;

use one_outcome::{blank, states};
pub use one_outcome::{business, northeast, omnibus};
pub use with_targets::{establishments, households};

use super::{Design, Field, Strata};

/// A design to start from.
pub struct Example {
    pub name: &'static str,
    /// What it shows, and where its figures come from.
    pub about: &'static str,
    pub design: fn() -> Design,
}

pub const EXAMPLES: [Example; 7] = [
    Example {
        name: "Northeast, by spread",
        about: "The paper's Table 2: small states held at a minimum. \
                American Community Survey, 2014.",
        design: northeast,
    },
    Example {
        name: "Northeast, omnibus",
        about: "The paper's Table 3: many questions, so every spread counts as equal.",
        design: omnibus,
    },
    Example {
        name: "Health survey of the US states",
        about: "An effective 2,500 a state, as in the BRFSS. US Census Bureau populations, 2019; \
                design effects and costs are made up.",
        design: states,
    },
    Example {
        name: "Business survey",
        about: "Unequal costs, with the largest firms all taken. Made-up figures.",
        design: business,
    },
    Example {
        name: "Household survey, by region",
        about: "Two indicators to ±5 points in each region, in town and outside, in clusters. Made-up figures.",
        design: households,
    },
    Example {
        name: "Establishments, four indicators",
        about: "The best estimate of revenue, with three CV targets. Example 5.2 of Valliant, Dever and Kreuter, \
                Practical Tools for Designing and Weighting Survey Samples.",
        design: establishments,
    },
    Example {
        name: "Blank start",
        about: "An empty grid to type or paste your own strata into.",
        design: blank,
    },
];

/// The settings that a table of other strata takes over from `design`: those that its owner chose.
///
/// `start` is the example that this piece of work began as, if it did. A setting that is still as
/// that example had it must not shape the user's own plan. Nor can anything that names the old
/// strata's outcomes or groupings.
pub fn settings_to_keep(design: &Design, start: Option<&Design>) -> Design {
    let mut kept = Design::new(design.goal, Strata::default());
    let usual = kept.clone();
    let start = start.unwrap_or(&usual);
    fn keep<T: Clone + PartialEq>(kept: &mut T, now: &T, start: &T) {
        if now != start {
            kept.clone_from(now);
        }
    }
    keep(&mut kept.confidence, &design.confidence, &start.confidence);
    keep(
        &mut kept.assume_equal_sd,
        &design.assume_equal_sd,
        &start.assume_equal_sd,
    );
    keep(&mut kept.method, &design.method, &start.method);
    keep(&mut kept.fixed_cost, &design.fixed_cost, &start.fixed_cost);
    keep(&mut kept.currency, &design.currency, &start.currency);
    for field in Field::all() {
        if design.defaults.get(field) != start.defaults.get(field) {
            kept.defaults.set(field, design.defaults.get(field));
        }
    }
    kept
}

/// The example that a design is, or is an edited copy of. A copy has the example's title, or still
/// has the name or the size of most of its strata.
pub fn origin(design: &Design) -> Option<Design> {
    let is_origin = |example: &Design| {
        let (own, theirs) = (&design.strata, &example.strata);
        let is_kept = |&row: &usize| {
            let is_same = |other| {
                own.name(other) == theirs.name(row)
                    || own.number(other, Field::Size) == theirs.number(row, Field::Size)
            };
            own.len() <= 2 * theirs.len() && !theirs.is_blank(row) && (0..own.len()).any(is_same)
        };
        let has_title = !example.title.is_empty() && example.title == design.title;
        has_title || 2 * (0..theirs.len()).filter(is_kept).count() > theirs.len()
    };
    let examples = EXAMPLES.iter().map(|example| (example.design)());
    // The omnibus example has the strata of the first, and differs in this setting.
    examples
        .filter(is_origin)
        .max_by_key(|example| example.assume_equal_sd == design.assume_equal_sd)
}
