//! For serde: long lists as one block of bytes, which is many times faster than item by item.
//!
//! The page decodes these for every answer of a drag. It is compiled for size, where plain loops
//! are much faster than chains of iterators.

use serde::{Deserialize, Deserializer, Serializer};

/// Numbers. The first byte of a block gives the width of each: 2 bytes if all are small and whole, as
/// samples nearly always are, and otherwise 8.
pub mod numbers {
    use super::{Deserialize, Deserializer, Serializer};

    pub fn serialize<S: Serializer>(numbers: &[f64], out: S) -> Result<S::Ok, S::Error> {
        let mut bytes = vec![2; 1 + 2 * numbers.len()];
        for (short, &number) in bytes[1..].as_chunks_mut().0.iter_mut().zip(numbers) {
            *short = (number as u16).to_le_bytes();
            if f64::from(number as u16).to_bits() != number.to_bits() {
                bytes = vec![8];
                numbers
                    .iter()
                    .for_each(|number| bytes.extend(number.to_le_bytes()));
                break;
            }
        }
        out.serialize_bytes(&bytes)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(input: D) -> Result<Vec<f64>, D::Error> {
        Ok(match <&[u8]>::deserialize(input)? {
            [2, bytes @ ..] => {
                let (mut numbers, mut at) = (vec![0.0; bytes.len() / 2], 0);
                while at < numbers.len() {
                    numbers[at] = u16::from_le_bytes([bytes[2 * at], bytes[2 * at + 1]]).into();
                    at += 1;
                }
                numbers
            }
            [_, bytes @ ..] => bytes
                .as_chunks()
                .0
                .iter()
                .map(|&block| f64::from_le_bytes(block))
                .collect(),
            [] => Vec::new(),
        })
    }
}

/// Statuses, at one byte each.
pub mod statuses {
    use super::{Deserialize, Deserializer, Serializer};
    use crate::plan::status::Status;

    pub fn serialize<S: Serializer>(statuses: &[Status], out: S) -> Result<S::Ok, S::Error> {
        out.serialize_bytes(&Vec::from_iter(statuses.iter().map(|&status| status as u8)))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(input: D) -> Result<Vec<Status>, D::Error> {
        let bytes = <&[u8]>::deserialize(input)?;
        let (mut statuses, mut at) = (vec![Status::Free; bytes.len()], 0);
        while at < bytes.len() {
            statuses[at] = Status::ALL[usize::from(bytes[at]) % Status::ALL.len()];
            at += 1;
        }
        Ok(statuses)
    }
}

#[cfg(test)]
mod tests {
    use crate::plan::{Allocation, Status};

    #[test]
    fn numbers_arrive_with_the_same_bits_and_small_ones_take_less_room() {
        let sent = |n: Vec<f64>| {
            let allocation = Allocation {
                n,
                statuses: Status::ALL.into(),
            };
            let bytes = postcard::to_allocvec(&allocation).unwrap();
            let received: Allocation = postcard::from_bytes(&bytes).unwrap();
            assert_eq!(format!("{received:?}"), format!("{allocation:?}"));
            bytes.len()
        };
        let empty = sent(Vec::new());
        assert_eq!(sent(vec![0.0, 1.0, 65_535.0]), empty + 3 * 2);
        for other in [65_536.0, 2.5, -1.0, -0.0, 1e15, f64::INFINITY] {
            assert_eq!(sent(vec![0.0, 1.0, other]), empty + 3 * 8);
        }
    }
}
