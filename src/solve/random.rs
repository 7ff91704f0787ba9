//! Seeded random numbers that are the same on every platform.
//!
//! There are two generators because released results depend on the sequence of each. New code should
//! use [`Random`], which is the better one.

/// SplitMix64 (Steele, Lea and Flood, 2014).
pub struct Random(pub u64);

impl Random {
    /// Uniform from 0 up to 1.
    pub fn share(&mut self) -> f64 {
        self.0 = self.0.wrapping_add(GOLDEN_RATIO);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        to_share(z ^ (z >> 31))
    }
}

/// A linear congruential generator with Knuth's constants. It steers the neighbourhood search for
/// targets, so another generator would change the plans of large designs.
pub struct Congruential(u64);

impl Congruential {
    pub fn new(seed: u64) -> Self {
        // Near seeds would otherwise give near first numbers.
        Self(seed.wrapping_mul(GOLDEN_RATIO))
    }

    /// Uniform from 0 up to 1.
    pub fn share(&mut self) -> f64 {
        self.0 = (self.0.wrapping_mul(6364136223846793005)).wrapping_add(1442695040888963407);
        to_share(self.0)
    }

    /// An index into a list of this length, or 0 if it is empty.
    pub fn below(&mut self, len: usize) -> usize {
        (self.share() * len as f64) as usize
    }
}

/// 2⁶⁴ divided by the golden ratio, whose multiples are spread evenly.
const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;

/// The highest 53 `bits` as a fraction.
fn to_share(bits: u64) -> f64 {
    (bits >> 11) as f64 / (1u64 << 53) as f64
}
