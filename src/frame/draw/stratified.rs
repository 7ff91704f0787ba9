//! From a design and its list to a sample: solves the design, and selects in each stratum.

use super::sample::{DrawnStratum, Method, Sample};
use super::{order, random, select, warnings};
use crate::design::{CheckedDesign, Fault, SizeKind};
use crate::figure::{self, exact, round_to};
use crate::frame::error::{FrameError, Result};
use crate::frame::list::Frame;
use crate::frame::matching::{Matching, listed};
use crate::frame::record::DrawSettings;
use crate::plan::Planners;
use crate::solve::Effort;
use crate::solve::pause::pause;
use crate::table::quoted;

/// How many strata a message gives figures for.
const MAX_DETAILED: usize = 4;

/// Draws the contacts that the plan of the matched design asks for.
pub async fn draw<'a>(
    frame: &'a Frame,
    matching: &Matching<'_>,
    settings: &DrawSettings,
    planners: &Planners,
    effort: Effort,
) -> Result<Sample<'a>> {
    let design = matching.design;
    let planner = planners
        .of(design)
        .map_err(|faults| FrameError::Design(Fault::list(&faults, design)))?;
    let answer = planner.solve(effort).await;
    let plan = answer.into_plan().ok_or(FrameError::NoPlan)?;
    let checked = &planner.checked;

    let method = method(frame, settings, checked)?;
    let id = settings.id.as_deref().ok_or(FrameError::NoIdentifier)?;
    let find = |name: &str| Ok(frame.units.find(name)?);
    let order_by = settings.order_by.iter().map(|name| find(name));
    let mut sample = Sample {
        frame,
        method,
        seed: settings.seed,
        id: find(id)?,
        order_by: order_by.collect::<Result<_>>()?,
        strata: Vec::new(),
        warnings: Vec::new(),
    };
    matching.require_all_in_list()?;

    let mut order = order::at_random(frame, sample.id, settings.seed)?;
    for &column in sample.order_by.iter().rev() {
        pause().await;
        order::sort_by_column(frame, column, &mut order);
    }
    pause().await;
    let members = members(frame, matching, &order);
    let left_out = matching.left_out(&|at| !members[at].is_empty());
    sample.warnings.extend(left_out);
    select_in_strata(
        &mut sample,
        matching,
        &members,
        checked,
        plan.n(),
        settings.reserve,
    )?;
    sample.warnings.extend(warnings::of(&sample, checked));
    Ok(sample)
}

/// The method that the list and the settings call for, unless they conflict.
fn method(frame: &Frame, settings: &DrawSettings, checked: &CheckedDesign) -> Result<Method> {
    let has_shares =
        checked.design.size_is == Some(SizeKind::Share) || checked.model.units.is_none();
    match Method::of(frame, settings) {
        Method::BySize if settings.reserve > 0 => Err(FrameError::PlaceReserves),
        Method::BySize if has_shares => Err(FrameError::Shares),
        Method::Systematic if settings.reserve > 0 => Err(FrameError::SystematicReserves),
        method => Ok(method),
    }
}

/// Adds each stratum of the plan to `sample`, with the contacts for its `n` interviews. Where the
/// plan and the list disagree, this adds a warning, or fails if the list has too few units.
fn select_in_strata(
    sample: &mut Sample,
    matching: &Matching,
    members: &[Vec<u32>],
    checked: &CheckedDesign,
    n: &[f64],
    reserve: u32,
) -> Result<()> {
    // Each row of the plan in order, with its place among the list's strata.
    let rows = matching.rows.iter().enumerate();
    let mut planned = Vec::from_iter(rows.filter_map(|(at, &row)| Some((row?, at))));
    planned.sort_unstable();

    let (list, reader) = (&sample.frame.units, checked.reader());
    let (mut short, mut resized, mut unsampled) = (Vec::new(), Vec::new(), Vec::new());
    for (h, at) in planned {
        let (row, name, units) = (reader.row(h), &matching.names[at], &members[at]);
        let part = at % list.sizes.len().max(1);
        let sizes = list.sizes.get(part);
        let size = sizes.map_or(units.len() as f64, |sizes| {
            round_to(units.iter().map(|&it| sizes[it as usize]).sum(), 15)
        });
        if (row.size - size).abs() > 1e-9 * size {
            let (name, found, planned) = (quoted(name), exact(size), exact(row.size));
            resized.push(format!(
                "{name} ({found} in the list, {planned} in the plan)"
            ));
        }
        let contacts = row.contacts(n[h]);
        if contacts == 0.0 {
            unsampled.extend((size > 0.0).then_some(&**name));
            continue;
        } else if size == 0.0 || (sizes.is_none() && contacts > size) {
            let (name, contacts, size) = (quoted(name), exact(contacts), exact(size));
            short.push(format!("{name} ({contacts} of {size})"));
            continue;
        }
        let clusters = if row.cluster_size > 1.0 {
            row.clusters(n[h])
        } else {
            contacts
        };
        let start = random::start(sample.seed, name);
        let picks = match (sizes, sample.method) {
            (Some(sizes), _) => select::by_size(units, sizes, clusters, start),
            (None, Method::Systematic) => select::systematic(units, contacts as usize, start),
            (None, _) => select::first(units, contacts as usize, reserve),
        };
        let unit_area = checked.design.unit_area.filter(|_| sizes.is_some());
        sample.strata.push(DrawnStratum {
            name: name.clone(),
            units: size / unit_area.unwrap_or(1.0),
            contacts,
            clusters,
            part,
            size,
            picks,
        });
    }

    let detailed =
        |all: Vec<String>| figure::list(all.iter().take(MAX_DETAILED).cloned(), all.len());
    if !short.is_empty() {
        return Err(FrameError::TooFewUnits(detailed(short)));
    }
    if let Some(strata) = listed(unsampled) {
        sample
            .warnings
            .push(format!("The plan takes nobody from {strata}."));
    }
    if !resized.is_empty() {
        let strata = detailed(resized);
        sample.warnings.push(format!(
            "The plan was made for other sizes in {strata}. The weights use those of the list."
        ));
    }
    Ok(())
}

/// The units of each of the list's strata, in `order`. A place is in a stratum for each column of
/// sizes in which it has more than 0.
fn members(frame: &Frame, matching: &Matching, order: &[u32]) -> Vec<Vec<u32>> {
    let (list, mut members) = (&frame.units, vec![Vec::new(); matching.names.len()]);
    // The strata are looked up in file order first, which is far kinder to the processor's cache.
    let first_stratum = |(unit, &group): (usize, &u32)| {
        let group = group as usize * list.sizes.len().max(1);
        let class = list.cut.as_ref().map_or(0, |cut| {
            matching.cuts[group].partition_point(|&least| least <= cut.values[unit])
        });
        (matching.starts[group] + class) as u32
    };
    let strata: Vec<u32> = list.groups.iter().enumerate().map(first_stratum).collect();
    for &unit in order {
        let first = strata[unit as usize] as usize;
        if list.sizes.is_empty() {
            members[first].push(unit);
        }
        for (part, sizes) in list.sizes.iter().enumerate() {
            members[first + part].extend((sizes[unit as usize] > 0.0).then_some(unit));
        }
    }
    members
}
