//! The strata as columns of numbers, laid out for vector arithmetic.

use wide::f64x4 as Lanes;

/// One stratum's part in the variance and the cost.
#[derive(Clone, Copy, PartialEq, Debug)]
pub struct Term {
    /// W·S·√d: 0, or from 1e-70 to 1e18.
    pub a: f64,
    /// The cost of one interview, from 1e-6 to 1e12.
    pub cost: f64,
    /// A whole number, at least 1. An empty stratum has `a`, `min` and `max` all 0.
    pub min: f64,
    /// A whole number from `min` to [`MAX_SAMPLE`](crate::solve::MAX_SAMPLE).
    pub max: f64,
    /// f/N: 0 with replacement, and at most 1/`max` without.
    pub inverse_size: f64,
}

/// The number of strata in one vector, which is called a block.
const WIDTH: usize = 4;

// The place of each column in the allocation.
const A: usize = 0;
const COST: usize = 1;
const MIN: usize = 2;
const MAX: usize = 3;
const INVERSE_SIZE: usize = 4;
const RATE: usize = 5;
const COLUMNS: usize = 6;

/// A column for each field of [`Term`], and one for the *rate* a/√c.
///
/// They share one allocation, which an allocator can reuse for the next problem. Several smaller
/// ones tend to be given back to the system, and then cost a page fault for each page.
pub struct TermColumns {
    /// The number of strata.
    len: usize,
    /// The length of a column, which is padded with empty strata to a whole number of blocks.
    stride: usize,
    values: Vec<f64>,
}

/// The columns cut into blocks. All have the same length, so a pass needs no bounds checks.
pub struct ColumnBlocks<'a> {
    pub a: &'a [[f64; WIDTH]],
    pub cost: &'a [[f64; WIDTH]],
    pub min: &'a [[f64; WIDTH]],
    pub max: &'a [[f64; WIDTH]],
    pub inverse_size: &'a [[f64; WIDTH]],
    pub rate: &'a [[f64; WIDTH]],
}

impl TermColumns {
    pub fn new(terms: impl ExactSizeIterator<Item = Term>) -> Self {
        let len = terms.len();
        let stride = len.next_multiple_of(WIDTH);
        let mut values = vec![0.0; COLUMNS * stride];
        for (h, term) in terms.enumerate() {
            values[A * stride + h] = term.a;
            values[COST * stride + h] = term.cost;
            values[MIN * stride + h] = term.min;
            values[MAX * stride + h] = term.max;
            values[INVERSE_SIZE * stride + h] = term.inverse_size;
        }
        Self::with_rates(len, stride, values)
    }

    fn with_rates(len: usize, stride: usize, mut values: Vec<f64>) -> Self {
        // The padding needs a positive cost, so that its rate is 0 and not NaN.
        values[COST * stride..][len..stride].fill(1.0);
        let (given, rates) = values.split_at_mut(RATE * stride);
        let blocks = |column: usize| given[column * stride..].as_chunks::<WIDTH>().0;
        let inputs = blocks(A).iter().zip(blocks(COST));
        for (rate, (&a, &cost)) in rates.as_chunks_mut().0.iter_mut().zip(inputs) {
            *rate = (Lanes::from(a) / Lanes::from(cost).sqrt()).to_array();
        }
        Self {
            len,
            stride,
            values,
        }
    }

    pub fn with_minimums(&self, minimums: &[f64]) -> Self {
        let mut values = self.values.clone();
        values[MIN * self.stride..][..self.len].copy_from_slice(minimums);
        Self { values, ..*self }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn a(&self, h: usize) -> f64 {
        self.value(A, h)
    }

    pub fn cost(&self, h: usize) -> f64 {
        self.value(COST, h)
    }

    pub fn min(&self, h: usize) -> f64 {
        self.value(MIN, h)
    }

    pub fn max(&self, h: usize) -> f64 {
        self.value(MAX, h)
    }

    pub fn inverse_size(&self, h: usize) -> f64 {
        self.value(INVERSE_SIZE, h)
    }

    pub fn rate(&self, h: usize) -> f64 {
        self.value(RATE, h)
    }

    pub fn costs(&self) -> &[f64] {
        &self.values[COST * self.stride..][..self.len]
    }

    pub fn minimums(&self) -> &[f64] {
        &self.values[MIN * self.stride..][..self.len]
    }

    #[inline(always)]
    pub fn blocks(&self) -> ColumnBlocks<'_> {
        let (blocks, count) = (self.values.as_chunks().0, self.stride / WIDTH);
        let column = |column: usize| &blocks[column * count..][..count];
        ColumnBlocks {
            a: column(A),
            cost: column(COST),
            min: column(MIN),
            max: column(MAX),
            inverse_size: column(INVERSE_SIZE),
            rate: column(RATE),
        }
    }

    #[inline(always)]
    fn value(&self, column: usize, h: usize) -> f64 {
        debug_assert!(h < self.len);
        self.values[column * self.stride + h]
    }
}

/// Adds the lanes of a vector in an order that does not depend on the platform.
pub fn sum_lanes(lanes: Lanes) -> f64 {
    let [a, b, c, d] = lanes.to_array();
    (a + c) + (b + d)
}
