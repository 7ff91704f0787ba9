//! Copies of a design with weaker requirements, for asking what those cost.

use super::{Design, Entry, Field, OutcomeReader, Reader};
use crate::figure;

impl Design {
    /// The same design with a minimum of 1 throughout.
    ///
    /// A stratum that is taken whole and states no spread stays whole, since nothing says what a
    /// sample of it would be worth.
    pub(crate) fn without_minimums(&self) -> Self {
        let mut weaker = self.clone();
        weaker.clear_fields(&Field::MINIMUMS);
        let reader = Reader::new(self);
        let outcomes: Vec<_> = (0..self.outcome_count())
            .map(|at| OutcomeReader::new(self, at))
            .collect();
        let has_take_all = self.states(Field::TakeAll);
        for row in 0..self.strata.len() {
            let lacks_spread = outcomes.iter().any(|outcome| outcome.lacks_spread(row));
            if lacks_spread && reader.size(row) > Some(0.0) {
                weaker.strata.set(row, Field::TakeAll, Entry::Number(1.0));
            } else if has_take_all && self.value_of(row, Field::TakeAll) == Some(1.0) {
                // Taking all also turns replacement off. That is not a minimum, so it stays off.
                weaker
                    .strata
                    .set(row, Field::Replacement, Entry::Number(0.0));
            }
        }
        weaker
    }

    /// Weakens one kind of minimum by a factor above 1, in the defaults and in each row that is
    /// not locked. Numbers of interviews are divided by it, and limits on precision multiplied.
    pub(crate) fn relax(&mut self, field: Field, factor: f64) {
        let relaxed = |value: Option<f64>| -> Entry {
            let weaker = |value: f64| match field {
                Field::MaxMoe | Field::MaxCv => figure::round_up_to(value * factor, 3),
                _ => (value / factor).floor().max(1.0),
            };
            value.map(weaker).into()
        };
        self.defaults
            .set(field, relaxed(self.defaults.number(field)));
        let own_rows = self
            .strata
            .cells(field)
            .map_or(0, |cells| cells.numbers().len());
        for row in 0..own_rows {
            if field != Field::Min || !self.strata.is_locked(row) {
                let entry = relaxed(self.strata.number(row, field));
                self.strata.set(row, field, entry);
            }
        }
    }
}
