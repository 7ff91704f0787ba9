//! Small operations on numbers and columns, which give the same bits on every platform.

/// 2⁵², from which an `f64` has no fraction. Adding it to a smaller number rounds that number to a
/// whole one.
pub const NO_FRACTION: f64 = (1u64 << 52) as f64;

/// The greater of the two, and `floor` if `value` is NaN.
#[inline(always)]
pub fn at_least(value: f64, floor: f64) -> f64 {
    if value > floor { value } else { floor }
}

/// The lesser of the two, and `ceiling` if `value` is NaN.
#[inline(always)]
pub fn at_most(value: f64, ceiling: f64) -> f64 {
    if value < ceiling { value } else { ceiling }
}

/// The nearest whole number to a `value` from 0 to 2⁵², without a library call.
#[inline(always)]
pub fn nearest_whole(value: f64) -> f64 {
    (value + NO_FRACTION) - NO_FRACTION
}

/// `value as f64` to within two roundings, without a library call.
#[inline(always)]
pub fn to_f64(value: i128) -> f64 {
    let low = value as i64;
    let high = ((value - i128::from(low)) >> 64) as i64;
    high as f64 * (1u128 << 64) as f64 + low as f64
}

/// The sum of whole `values`, none of them negative. It equals their sum from left to right.
pub fn sum_whole(values: &[f64]) -> f64 {
    let total = sum_whole_terms(values, values, |value, _| value);
    if total < NO_FRACTION {
        total
    } else {
        values.iter().sum()
    }
}

/// Σ `term`(a, b) over two columns, for terms that are whole and not negative.
///
/// A total under 2⁵² is exact in any order, so this keeps four partial sums, which the processor
/// can add at the same time.
#[inline(always)]
pub fn sum_whole_terms(a: &[f64], b: &[f64], term: impl Fn(f64, f64) -> f64) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (a, b) in a.iter().zip(b) {
        for lane in 0..4 {
            sums[lane] += term(a[lane], b[lane]);
        }
    }
    for (&a, &b) in a_rest.iter().zip(b_rest) {
        sums[0] += term(a, b);
    }
    sums[0] + sums[1] + sums[2] + sums[3]
}

/// The `values` in `rows`, in that order.
pub fn gather<T: Copy>(values: &[T], rows: &[u32]) -> Vec<T> {
    rows.iter().map(|&row| values[row as usize]).collect()
}

/// Writes `part` into `rows` of `values`, which is the reverse of [`gather`].
pub fn scatter(part: &[f64], rows: &[u32], values: &mut [f64]) {
    for (&value, &row) in part.iter().zip(rows) {
        values[row as usize] = value;
    }
}
