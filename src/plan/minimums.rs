//! Finds a design's minimums from those of an earlier one, without reading every row again.

use crate::design::{Bound, BoundCauses, Design, Entry, Field, Reader};
use crate::solve::float::at_most;
use crate::solve::single::Problem;

/// Under any of these, a row's minimum depends on more than the minimum that it states.
const INDIRECT: [Field; 4] = [
    Field::MinEffective,
    Field::MaxMoe,
    Field::MaxCv,
    Field::ClusterSize,
];

/// The minimums of `design` and their causes, given the `problem` and the `causes` of an `earlier`
/// design that differs from it only in the Minimum field.
///
/// None if it differs in more, might hold a mistake, or needs every row read anyway.
pub fn moved(
    earlier: &Design,
    problem: &Problem,
    causes: &[BoundCauses],
    design: &Design,
) -> Option<(Vec<f64>, Vec<BoundCauses>)> {
    let common = match design.defaults.get(Field::Min) {
        Entry::Empty => 1.0,
        Entry::Number(min) if Field::Min.allows(min) => min.ceil().max(1.0),
        _ => return None,
    };
    if !is_near(earlier, design) {
        return None;
    }
    let (reader, before) = (Reader::new(design), Reader::new(earlier));
    let (mut minimums, mut causes) = (vec![0.0; problem.len()], causes.to_vec());
    for (h, (min, causes)) in minimums.iter_mut().zip(&mut causes).enumerate() {
        let (term, own) = (problem.term(h), reader.own(h, Field::Min));
        let is_unedited = own == before.own(h, Field::Min);
        (*min, *causes) = if is_unedited && (own.is_some() || causes.min != Bound::Min) {
            (term.min, *causes)
        } else if is_unedited && term.a > 0.0 {
            (at_most(common, term.max), causes.asking(common, term.max))
        } else {
            // An edited row is read again. So is one with no spread, which is valid only while it is
            // taken whole. If the maximum has changed, the edit turned a blank row into a stratum.
            let row = reader.try_row(h).ok().filter(|row| row.max == term.max)?;
            own.is_none_or(|own| Field::Min.allows(own))
                .then(|| (row.min, row.causes()))?
        };
    }
    Some((minimums, causes))
}

/// Whether [`moved`] can get from one design to the other.
fn is_near(earlier: &Design, design: &Design) -> bool {
    // A whole column that comes or goes would change every row, and text in one is a mistake.
    let min_column = |design: &Design| {
        design
            .strata
            .cells(Field::Min)
            .map(|cells| cells.has_text())
    };
    let without_min = |design: &Design| {
        let mut design = design.clone();
        design.clear_fields(&[Field::Min]);
        design
    };
    min_column(earlier) == min_column(design)
        && design.outcomes.len() <= 1
        && !design.defaults.has(Field::Lock)
        && !INDIRECT.into_iter().any(|field| design.states(field))
        && without_min(earlier).has_same_model(&without_min(design))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::select;

    use super::super::problems::Problems;
    use super::super::term::Variant;
    use crate::design::{CheckedDesign, Design, Entry, Field, Goal, Stratum};
    use crate::testing::seeded;

    fn minimum() -> impl Strategy<Value = Entry<'static>> {
        let numbers = [0.0, 1.0, 2.5, 7.0, 12.0, 40.0, -1.0].map(Entry::Number);
        prop_oneof![8 => select(numbers.to_vec()), 3 => Just(Entry::Empty), 1 => Just(Entry::Text("x"))]
    }

    /// Up to `most` of the cells that bear on a minimum, added to `row`.
    fn with_cells(row: Stratum, most: usize) -> impl Strategy<Value = Stratum> {
        let cells = [
            (Field::Min, 7.0),
            (Field::Min, 12.0),
            (Field::Max, 7.0),
            (Field::Lock, 5.0),
            (Field::TakeAll, 1.0),
            (Field::Size, 0.0),
            (Field::Size, 12.0),
            (Field::Cost, 2.5),
            (Field::ResponseRate, 0.5),
            (Field::Replacement, 1.0),
            (Field::Sd, 0.0),
            (Field::MinEffective, 9.0),
            (Field::ClusterSize, 4.0),
        ];
        proptest::collection::vec(select(cells.to_vec()), 0..=most).prop_map(move |cells| {
            cells
                .into_iter()
                .fold(row.clone(), |row, (field, x)| row.with(field, x))
        })
    }

    fn design() -> impl Strategy<Value = Design> {
        let usual = Stratum::default()
            .with(Field::Size, 30.0)
            .with(Field::Sd, 2.0);
        let row = prop_oneof![
            8 => with_cells(usual, 2),
            1 => Just(Stratum::default()),
            1 => Just(Stratum::default().with(Field::Size, 7.0)),
        ];
        let defaults = with_cells(Stratum::default().with(Field::Min, 7.0), 1);
        (proptest::collection::vec(row, 1..5), defaults).prop_map(|(rows, defaults)| Design {
            defaults,
            ..Design::new(Goal::SampleSize(50.0), rows.into_iter().collect())
        })
    }

    /// All that a layout holds, in the variants that a total uses.
    fn described(problems: &Problems) -> String {
        let checked = CheckedDesign::new(&problems.design, problems.model.clone()).unwrap();
        let variants = [Variant::default(), Variant::of(&problems.design)].map(|variant| {
            let problem = problems.get(&checked, variant);
            let terms = Vec::from_iter((0..problem.len()).map(|h| problem.term(h)));
            (terms, problem.lambda_bounds(), problem.least_cost(0.0))
        });
        format!("{:?}", (&problems.model, &problems.causes, variants))
    }

    proptest! {
        #![proptest_config(seeded(31, 3000))]

        #[test]
        fn moved_minimums_are_those_of_a_fresh_layout(earlier in design(), row in 0..8_usize, min in minimum()) {
            let Ok(problems) = Problems::new(&earlier) else { return Ok(()) };
            described(&problems);
            let mut design = earlier;
            match row < design.strata.len() {
                true => design.strata.set(row, Field::Min, min),
                false => design.defaults.set(Field::Min, min),
            }
            if let Some(moved) = problems.with_minimums_of(&design) {
                prop_assert_eq!(Ok(described(&moved)), Problems::new(&design).map(|it| described(&it)));
            }
        }
    }

    #[test]
    fn both_sliders_of_a_plain_design_take_the_short_way() {
        let mut design = crate::design::examples::northeast();
        design.strata.set(0, Field::Min, Entry::Number(60.0));
        let problems = Problems::new(&design).unwrap();
        design.set_default_min(70.0);
        let problems = problems.with_minimums_of(&design).unwrap();
        assert_eq!(problems.model.least_sample, 60.0 + 8.0 * 70.0);
        design.strata.set(0, Field::Min, Entry::Number(20.0));
        let problems = problems.with_minimums_of(&design).unwrap();
        assert_eq!(problems.model.least_sample, 20.0 + 8.0 * 70.0);
    }
}
