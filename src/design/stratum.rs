//! One row of a design, as it was typed.

use std::fmt;

use super::Field;

/// What a field of a stratum holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Entry<'a> {
    Empty,
    /// A finite number, in range or not. A flag is 1 or 0.
    Number(f64),
    /// The name, or text that is not a value of its field, kept until its owner mends it.
    Text(&'a str),
}

/// A stratum's stated fields. The design's defaults are one too.
#[derive(Clone, Default, PartialEq)]
pub struct Stratum {
    /// One bit a field, set where `numbers` holds its value.
    stated: u32,
    /// The same for the fields that hold something that they do not allow.
    bad: u32,
    numbers: [f64; Field::COUNT],
    texts: Vec<(Field, Box<str>)>,
}

impl Stratum {
    pub fn named(name: &str) -> Self {
        let mut stratum = Self::default();
        stratum.set(Field::Name, Entry::Text(name));
        stratum
    }

    pub fn with(mut self, field: Field, value: f64) -> Self {
        self.set(field, Entry::Number(value));
        self
    }

    pub fn name(&self) -> &str {
        self.text(Field::Name).unwrap_or("")
    }

    /// The name, or one made from the stratum's position `row` if it has none.
    pub fn label(&self, row: usize) -> String {
        match self.name() {
            "" => format!("Stratum {}", row + 1),
            name => name.into(),
        }
    }

    #[inline(always)]
    pub fn number(&self, field: Field) -> Option<f64> {
        (self.stated & (1 << field as u32) != 0).then_some(self.numbers[field as usize])
    }

    fn text(&self, field: Field) -> Option<&str> {
        let found = self.texts.iter().find(|(other, _)| *other == field);
        found.map(|(_, text)| &**text)
    }

    pub fn get(&self, field: Field) -> Entry<'_> {
        match self.number(field) {
            Some(value) => Entry::Number(value),
            None => self.text(field).map_or(Entry::Empty, Entry::Text),
        }
    }

    pub fn has(&self, field: Field) -> bool {
        self.get(field) != Entry::Empty
    }

    pub fn set(&mut self, field: Field, entry: Entry<'_>) {
        let bit = 1 << field as u32;
        (self.stated, self.bad) = (self.stated & !bit, self.bad & !bit);
        self.numbers[field as usize] = 0.0;
        self.texts.retain(|(other, _)| *other != field);
        match entry {
            Entry::Empty | Entry::Text("") => {}
            Entry::Number(value) if value.is_finite() && field != Field::Name => {
                self.stated |= bit;
                self.bad |= if field.allows(value) { 0 } else { bit };
                self.numbers[field as usize] = value;
            }
            Entry::Number(value) => self.set(field, Entry::Text(&value.to_string())),
            Entry::Text(text) => {
                let at = self.texts.partition_point(|(other, _)| *other < field);
                self.bad |= if field == Field::Name { 0 } else { bit };
                self.texts.reserve_exact(1);
                self.texts.insert(at, (field, text.into()));
            }
        }
    }

    /// The fields that hold anything, one bit each in the order of [`Field`].
    pub fn filled(&self) -> u64 {
        let bit = |(field, _): &(Field, _)| 1 << *field as u32;
        self.texts
            .iter()
            .map(bit)
            .fold(self.stated.into(), |all, bit: u64| all | bit)
    }

    /// Whether nothing at all is stated, as in a row just added.
    pub fn is_blank(&self) -> bool {
        self.stated == 0 && self.texts.is_empty()
    }

    /// Whether its own minimum and maximum fix its sample.
    pub fn is_locked(&self) -> bool {
        self.number(Field::Min).is_some() && self.number(Field::Min) == self.number(Field::Max)
    }

    /// Whether every field holds what it allows, with one spread at most.
    pub fn is_sound(&self) -> bool {
        let [a, b, c] = Field::SPREADS;
        let spreads = self.stated & (1 << a as u32 | 1 << b as u32 | 1 << c as u32);
        self.bad == 0 && spreads.count_ones() <= 1
    }

    /// The fields that hold something that they do not allow.
    pub fn bad_fields(&self) -> impl Iterator<Item = Field> + '_ {
        Field::all().filter(|&field| self.bad & (1 << field as u32) != 0)
    }
}

impl fmt::Debug for Stratum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&super::write::stratum(self))
    }
}
