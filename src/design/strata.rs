//! The rows of a design, shared between its copies.

use std::ops::Index;
use std::sync::Arc;

use super::Stratum;

const CHUNK: usize = 256;

/// A list of strata whose clone is one pointer and whose edit copies one chunk of pointers,
/// so that undo steps and scenarios cost next to nothing at any size.
#[derive(Clone, Debug, Default)]
pub struct Strata(Arc<Vec<Arc<Vec<Arc<Stratum>>>>>);

impl Strata {
    pub fn len(&self) -> usize {
        let last = self.0.last();
        last.map_or(0, |last| (self.0.len() - 1) * CHUNK + last.len())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn get(&self, row: usize) -> Option<&Stratum> {
        self.0.get(row / CHUNK)?.get(row % CHUNK).map(Arc::as_ref)
    }

    pub fn get_mut(&mut self, row: usize) -> Option<&mut Stratum> {
        let chunk = Arc::make_mut(&mut self.0).get_mut(row / CHUNK)?;
        Arc::make_mut(chunk).get_mut(row % CHUNK).map(Arc::make_mut)
    }

    pub fn push(&mut self, stratum: impl Into<Arc<Stratum>>) {
        let chunks = Arc::make_mut(&mut self.0);
        match chunks.last_mut() {
            Some(last) if last.len() < CHUNK => Arc::make_mut(last).push(stratum.into()),
            _ => chunks.push(Arc::new(vec![stratum.into()])),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = &Stratum> + Clone {
        self.shared().map(Arc::as_ref)
    }

    /// The rows as shared pointers, to build another order or selection from.
    pub fn shared(&self) -> impl Iterator<Item = &Arc<Stratum>> + Clone {
        self.0.iter().flat_map(|chunk| chunk.iter())
    }
}

impl Index<usize> for Strata {
    type Output = Stratum;

    fn index(&self, row: usize) -> &Stratum {
        &self.0[row / CHUNK][row % CHUNK]
    }
}

/// Shared parts are equal without being read.
impl PartialEq for Strata {
    fn eq(&self, other: &Self) -> bool {
        let mut chunks = self.0.iter().zip(other.0.iter());
        Arc::ptr_eq(&self.0, &other.0)
            || (self.0.len() == other.0.len() && chunks.all(|(a, b)| Arc::ptr_eq(a, b) || a == b))
    }
}

impl<T: Into<Arc<Stratum>>> FromIterator<T> for Strata {
    fn from_iter<I: IntoIterator<Item = T>>(rows: I) -> Self {
        let mut strata = Self::default();
        rows.into_iter().for_each(|row| strata.push(row));
        strata
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_edit_leaves_the_copy_alone_and_shares_the_rest() {
        let before: Strata = (0..1000).map(|h| Stratum::named(&h.to_string())).collect();
        let mut after = before.clone();
        *after.get_mut(700).unwrap() = Stratum::named("edited");
        assert_eq!((before[700].name(), after[700].name()), ("700", "edited"));
        assert_eq!(after.len(), 1000);
        assert_ne!(before, after);
        let pairs = before.shared().zip(after.shared());
        assert_eq!(pairs.filter(|(a, b)| Arc::ptr_eq(a, b)).count(), 999);
    }
}
