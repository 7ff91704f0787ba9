//! The record of a draw: all that it takes to draw the same units again, and to analyse them.

use super::columns::Layout;
use super::scripts::{self, SampleFile};
use crate::figure::{self, count, exact};
use crate::frame::draw::{DrawnStratum, Method, Sample};

/// How many strata the record lists. The sample itself has the figures of all.
const MAX_LISTED: usize = 2000;

pub struct Account {
    /// One sentence on what has been drawn.
    pub summary: String,
    pub method: String,
    /// How to use the weights.
    pub weights: String,
    pub warnings: Vec<String>,
    pub r: String,
    pub stata: String,
    /// The seed, the identifier and the list, each with its label.
    pub facts: Vec<(&'static str, String)>,
    strata: String,
}

impl Account {
    /// `list` is the name of the file that the sample came from, and `saved_as` its own.
    pub fn new(sample: &Sample, list: &str, saved_as: &str, is_workbook: bool) -> Self {
        let (frame, layout) = (sample.frame, Layout::new(sample));
        let file = SampleFile {
            name: saved_as,
            is_workbook,
        };
        let rows = count(frame.len() as f64, "row", "rows");
        let list = if list.is_empty() {
            "A table with no name"
        } else {
            list
        };
        let facts = vec![
            ("Seed", sample.seed.to_string()),
            ("Identifier", frame.units.title(sample.id)),
            (
                "List",
                format!("{list}, {rows}, fingerprint {}", frame.fingerprint()),
            ),
            (
                "Random numbers",
                "SipHash-2-4 of each identifier, keyed by the seed".into(),
            ),
            (
                "Drawn with",
                concat!("stratacalc ", env!("CARGO_PKG_VERSION")).into(),
            ),
        ];
        let listed = sample
            .strata
            .iter()
            .take(MAX_LISTED)
            .map(|stratum| describe(sample, stratum));
        let unlisted = sample.strata.len().saturating_sub(MAX_LISTED);
        let rest = (unlisted > 0).then(|| format!("and {} more", exact(unlisted as f64)));
        Self {
            summary: summary(sample),
            method: method(sample),
            weights: weights(sample).into(),
            warnings: sample
                .warnings
                .iter()
                .chain(&layout.note)
                .cloned()
                .collect(),
            r: scripts::r(&layout, file),
            stata: scripts::stata(&layout, file),
            facts,
            strata: Vec::from_iter(listed.chain(rest)).join("\n"),
        }
    }

    /// Every part with its label. A part may have several lines.
    pub fn entries(&self) -> Vec<(&'static str, &str)> {
        let mut entries = vec![("Sample", &*self.summary), ("Method", &self.method)];
        entries.extend(self.facts.iter().map(|(label, text)| (*label, &**text)));
        entries.push(("Weights", &self.weights));
        entries.extend(self.warnings.iter().map(|warning| ("Warning", &**warning)));
        entries.extend([
            ("In R", &*self.r),
            ("In Stata", &*self.stata),
            ("Strata", &*self.strata),
        ]);
        entries
    }

    pub fn text(&self) -> String {
        let entry = |(label, text): (&str, &str)| match text.contains('\n') {
            true => format!("\n{label}:\n{text}\n"),
            false => format!("{label}: {text}\n"),
        };
        self.entries().into_iter().map(entry).collect()
    }
}

fn summary(sample: &Sample) -> String {
    let total = |of: &dyn Fn(&DrawnStratum) -> f64| sample.strata.iter().map(of).sum::<f64>();
    let (contacts, strata) = (
        total(&|it| it.contacts),
        figure::strata(sample.strata.len()),
    );
    let units = count(contacts, "unit", "units");
    match (sample.method, total(&|it| it.reserves() as f64)) {
        (Method::BySize, _) => format!(
            "{} in {}, from {strata}, with {units} to contact.",
            count(total(&|it| it.clusters), "cluster", "clusters"),
            count(sample.row_count() as f64, "place", "places"),
        ),
        (_, 0.0) => format!("{units} to contact, from {strata}."),
        (_, reserves) => format!(
            "{units} to contact, from {strata}, and {} in reserve.",
            exact(reserves)
        ),
    }
}

fn method(sample: &Sample) -> String {
    let titles = sample
        .order_by
        .iter()
        .map(|&at| sample.frame.units.title(at));
    let order = match sample.order_by.len() {
        0 => "random order".into(),
        count => format!("order of {}", figure::list(titles, count)),
    };
    match sample.method {
        Method::SimpleRandom => "Simple random sampling without replacement in each stratum".into(),
        Method::Systematic => {
            format!("Systematic sampling in each stratum, in {order}, from a random start")
        }
        Method::BySize => format!(
            "Systematic sampling of places with probability proportional to size, in {order}"
        ),
    }
}

fn weights(sample: &Sample) -> &'static str {
    match sample.method {
        Method::BySize => {
            "A weight is that of each unit contacted in the place, before nonresponse. The record says how many to contact in each cluster."
        }
        Method::Systematic => {
            "Weights are before nonresponse. The lines for R and Stata treat the sample as simple random, which usually overstates its variance."
        }
        Method::SimpleRandom if sample.strata.iter().any(|stratum| stratum.reserves() > 0) => {
            "Weights are before nonresponse. Release reserves in order of rank. A stratum's weight is then its fpc divided by all units released."
        }
        Method::SimpleRandom => "Weights are before nonresponse.",
    }
}

fn describe(sample: &Sample, stratum: &DrawnStratum) -> String {
    let extra = match (sample.method, stratum.reserves()) {
        (Method::BySize, _) => {
            let clusters = count(stratum.clusters, "cluster", "clusters");
            let each = (stratum.contacts / stratum.clusters).floor();
            match stratum.contacts - each * stratum.clusters {
                0.0 => format!(", in {clusters} of {}", exact(each)),
                larger => format!(
                    ", in {clusters}: {} in the first {}, and {} in the rest",
                    exact(each + 1.0),
                    exact(larger),
                    exact(each)
                ),
            }
        }
        (_, 0) => String::new(),
        (_, reserves) => format!(", and {} in reserve", exact(reserves as f64)),
    };
    let name = crate::export::printable(&figure::shorten(&stratum.name, 200));
    format!(
        "{name}: {} of {}{extra}",
        exact(stratum.contacts),
        figure::brief(stratum.units, 9)
    )
}
