//! Matches the names in a target with the design's outcomes, groupings and domains.

use std::cell::OnceCell;
use std::collections::HashMap;

use crate::design::{BY_STRATUM, Design, Target};

use crate::table::header::{self, numbered_outcome};
use crate::table::message::{Remark, Topic, quoted, quoted_list};
use crate::table::source::identity;
use crate::table::words::{self, is_among};

/// How many of the design's names a message lists.
const MAX_LISTED: usize = 12;
/// Words that stand for every outcome or domain, and the nouns that may follow them.
const EACH: &str = "all each every any both";
const NOUNS: &str = "indicator indicators outcome outcomes variable variables domain domains";
/// Words that stand for the whole population.
const WHOLE: &str = "overall total national whole everyone population country sample the all none";

pub struct DesignNames<'a> {
    design: &'a Design,
    /// For each grouping and then for the strata, its labels by their identities.
    domains: Vec<OnceCell<HashMap<String, String>>>,
}

/// Whether a text is such as “all”, “every indicator” or, for the grouping Region, “all regions”.
fn means_each(text: &str, grouping: &str) -> bool {
    let (first, rest) = text.split_once(' ').unwrap_or((text, ""));
    let is_grouping = !grouping.is_empty() && header::key(rest).starts_with(&header::key(grouping));
    is_among(first, EACH) && (rest.is_empty() || is_among(rest, NOUNS) || is_grouping)
}

fn means_whole(text: &str) -> bool {
    words::split(text).all(|word| is_among(word, WHOLE))
}

/// The one of `names` that is `wanted`, exactly or else but for case and punctuation.
fn find<'a>(
    mut names: impl Iterator<Item = &'a String> + Clone,
    wanted: &str,
) -> Option<&'a String> {
    let key = header::key(wanted);
    let exact = names.clone().find(|name| *name == wanted);
    exact.or_else(|| names.find(|name| !key.is_empty() && header::key(name) == key))
}

impl<'a> DesignNames<'a> {
    pub fn new(design: &'a Design) -> Self {
        let domains = vec![OnceCell::new(); design.groupings.len() + 1];
        Self { design, domains }
    }

    /// Spells each of a target's names as the design does.
    ///
    /// # Errors
    /// With the first name that the design lacks. The target keeps that name as it was written.
    pub fn resolve(&self, target: &mut Target) -> Result<(), Remark> {
        let outcome = self.resolve_outcome(&mut target.outcome);
        let place = self.resolve_grouping(&mut target.by);
        outcome.and(place.and_then(|()| self.resolve_domain(target)))
    }

    fn resolve_outcome(&self, outcome: &mut Option<String>) -> Result<(), Remark> {
        let Some(wanted) = outcome.as_deref() else {
            return Ok(());
        };
        let names = self.design.outcomes.iter().map(|outcome| &outcome.name);
        // `Y2`, `M2` and `S2` are the outcome called Y2, or else the second.
        let number = wanted
            .trim_start_matches(['y', 'Y', 'm', 'M', 's', 'S'])
            .parse::<u32>()
            .ok();
        let numbered = |number: u32| {
            let by_place = || names.clone().nth((number as usize).checked_sub(1)?);
            find(names.clone(), &numbered_outcome(number)).or_else(by_place)
        };
        match find(names.clone(), wanted).or_else(|| number.and_then(numbered)) {
            Some(name) => *outcome = Some(name.clone()),
            None if number == Some(1) || means_each(wanted, "") => *outcome = None,
            None => {
                let known = match names.len() {
                    0 => "Its one outcome has no name, so name none.".into(),
                    _ => format!("Use one of {}.", quoted_list(names, MAX_LISTED)),
                };
                return Err(
                    format!("The design has no outcome {}. {known}", quoted(wanted)).into(),
                );
            }
        }
        Ok(())
    }

    fn grouping(&self, wanted: &str) -> Option<String> {
        let is_stratum = is_among(wanted, "stratum strata");
        let found = find(self.design.groupings.iter(), wanted).cloned();
        found.or(is_stratum.then(|| BY_STRATUM.into()))
    }

    fn resolve_grouping(&self, by: &mut Option<String>) -> Result<(), Remark> {
        let Some(wanted) = by.as_deref() else {
            return Ok(());
        };
        let after_each = wanted
            .split_once(' ')
            .filter(|(first, _)| is_among(first, "each every by"));
        let bare = after_each.map_or(wanted, |(_, rest)| rest);
        match self.grouping(wanted).or_else(|| self.grouping(bare)) {
            Some(name) => *by = Some(name),
            None if means_whole(wanted) => *by = None,
            None => {
                let groupings = self.design.groupings.iter().map(String::as_str);
                let known = quoted_list(groupings.chain([BY_STRATUM]), MAX_LISTED);
                let wanted = quoted(wanted);
                let text =
                    format!("The design has no grouping {wanted}. It can be divided by {known}.");
                return Err(Remark::new(text).about(Topic::Groupings));
            }
        }
        Ok(())
    }

    /// The labels of the grouping at a place, or of the strata after the last.
    fn labels(&self, at: usize) -> &HashMap<String, String> {
        self.domains[at].get_or_init(|| {
            let (design, mut labels) = (self.design, HashMap::new());
            for row in 0..design.strata.len() {
                let label = match at < design.groupings.len() {
                    true => design.domain_of(row, at).into(),
                    false => design.strata.label(row),
                };
                // The exact spelling is a key too, in case two labels differ only in their case.
                labels
                    .entry(identity(&label))
                    .or_insert_with(|| label.clone());
                labels.insert(label.clone(), label);
            }
            labels.remove("");
            labels
        })
    }

    fn resolve_domain(&self, target: &mut Target) -> Result<(), Remark> {
        let Some(wanted) = target.domain.clone() else {
            return Ok(());
        };
        let groupings = &self.design.groupings;
        let name = |at: usize| groupings.get(at).map_or(BY_STRATUM, String::as_str);
        let label = |at: usize| {
            let labels = self.labels(at);
            Some((
                at,
                labels
                    .get(&wanted)
                    .or_else(|| labels.get(&identity(&wanted)))?,
            ))
        };
        let places = (0..=groupings.len())
            .filter(|&at| target.by.as_deref().is_none_or(|by| by == name(at)));
        let mut found: Vec<(usize, &String)> = places.clone().filter_map(label).collect();
        // A domain of a grouping comes before a stratum of the same name.
        if found.len() > 1 {
            found.retain(|&(at, _)| at < groupings.len());
        }
        let domain = quoted(&wanted);
        let problem = match (&found[..], &target.by) {
            (&[(at, label)], _) => {
                (target.by, target.domain) = (Some(name(at).into()), Some(label.clone()));
                return Ok(());
            }
            // “Each region” may stand in the column of domains.
            ([], None) if self.resolve_grouping(&mut target.domain).is_ok() => {
                target.by = target.domain.take();
                return Ok(());
            }
            ([], Some(by)) if means_each(&wanted, by) => {
                target.domain = None;
                return Ok(());
            }
            ([], Some(_)) if means_whole(&wanted) => {
                (target.by, target.domain) = (None, None);
                return Ok(());
            }
            ([], Some(by)) => {
                let mut known: Vec<&String> =
                    places.flat_map(|at| self.labels(at).values()).collect();
                known.sort_unstable();
                known.dedup();
                format!(
                    "{} has no domain {domain}. Use one of {}.",
                    quoted(by),
                    quoted_list(known, MAX_LISTED)
                )
            }
            ([], None) => format!("No grouping has a domain {domain}. Check its spelling."),
            _ => format!("Several groupings have a domain {domain}. Say which one is meant."),
        };
        Err(problem.into())
    }
}
