//! What may go wrong with a sample, in the field or in the analysis.

use super::sample::{DrawnStratum, Method, Sample};
use super::select::Pick;
use crate::design::CheckedDesign;
use crate::frame::matching::listed;

pub fn of(sample: &Sample, checked: &CheckedDesign) -> Vec<String> {
    let warnings = [
        lonely_strata(sample),
        small_places(sample),
        mismatched_clusters(sample, checked).map(String::from),
    ];
    warnings.into_iter().flatten().collect()
}

fn lonely_strata(sample: &Sample) -> Option<String> {
    let lonely = sample.strata.iter().filter(|it| sample.is_lonely(it));
    let names = listed(lonely.map(|it| &*it.name))?;
    let (noun, remedy) = match sample.method {
        Method::BySize => (
            "place",
            "Plan more clusters there, or merge the stratum with another",
        ),
        _ => ("unit", "Set a minimum of 2 before you draw"),
    };
    Some(format!(
        "Only one {noun} is drawn in {names}. A variance cannot be estimated from one, and R's survey package stops there by default. {remedy}."
    ))
}

fn small_places(sample: &Sample) -> Option<String> {
    if sample.method != Method::BySize {
        return None;
    }
    let list = &sample.frame.units;
    let is_overdrawn = |&(stratum, pick): &(&DrawnStratum, &Pick)| {
        let size = list.sizes[stratum.part][pick.unit as usize];
        // The share of the stratum's units that one cluster contacts.
        let share = stratum.contacts / stratum.clusters / stratum.units;
        pick.hits * share * stratum.size > size * (1.0 + 1e-9)
    };
    let small = sample.rows().filter(is_overdrawn);
    let names = listed(small.map(|(_, pick)| list.text(pick.unit as usize, sample.id)))?;
    Some(format!(
        "There are fewer units than are to be contacted in {names}. Join small places to their neighbours in the list, and draw again."
    ))
}

fn mismatched_clusters(sample: &Sample, checked: &CheckedDesign) -> Option<&'static str> {
    match (sample.method == Method::BySize, checked.model.has_clusters) {
        (true, false) => {
            Some("The design has no clusters, so each hit on a place stands for one contact there.")
        }
        (false, true) => Some(
            "The design has clusters, but each row of the list counts as one unit, so units are drawn singly. To draw places, give the list a column of sizes.",
        ),
        _ => None,
    }
}
