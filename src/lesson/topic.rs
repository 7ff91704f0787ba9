//! The steps of the lesson, in order.

/// What one step is about.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Topic {
    #[default]
    Strata,
    Proportional,
    Neyman,
    Simulation,
    OneStratum,
    Minimums,
    Tangent,
    Wall,
    Lagrangian,
    Samples,
    Cost,
    Conditions,
    WhoPays,
    Target,
    Algorithm,
    Price,
}

/// The parts of the lesson, each with its first step.
pub const PARTS: [(&str, Topic); 4] = [
    ("Why stratify", Topic::Strata),
    ("The picture", Topic::Tangent),
    ("The mathematics", Topic::Lagrangian),
    ("The answer", Topic::Algorithm),
];

impl Topic {
    /// Every step, with its name in a link, which must never change.
    pub const ALL: [(Self, &'static str); 16] = [
        (Self::Strata, "strata"),
        (Self::Proportional, "proportional"),
        (Self::Neyman, "neyman"),
        (Self::Simulation, "simulation"),
        (Self::OneStratum, "one-stratum"),
        (Self::Minimums, "minimums"),
        (Self::Tangent, "tangent"),
        (Self::Wall, "wall"),
        (Self::Lagrangian, "lagrangian"),
        (Self::Samples, "samples"),
        (Self::Cost, "cost"),
        (Self::Conditions, "kkt"),
        (Self::WhoPays, "who-pays"),
        (Self::Target, "target"),
        (Self::Algorithm, "algorithm"),
        (Self::Price, "price"),
    ];

    pub fn all() -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().map(|(topic, _)| topic)
    }

    /// Its place in the lesson, from 1.
    pub fn number(self) -> usize {
        self as usize + 1
    }

    pub fn key(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    /// Its name in the list of contents.
    pub fn label(self) -> &'static str {
        match self {
            Self::Strata => "The strata",
            Self::Proportional => "Proportional allocation",
            Self::Neyman => "Optimal allocation",
            Self::Simulation => "A thousand surveys",
            Self::OneStratum => "One stratum alone",
            Self::Minimums => "Minimums",
            Self::Tangent => "The tangent",
            Self::Wall => "The wall",
            Self::Lagrangian => "The Lagrangian",
            Self::Samples => "The samples at λ",
            Self::Cost => "The cost at λ",
            Self::Conditions => "The KKT conditions",
            Self::WhoPays => "Who pays?",
            Self::Target => "A regional target",
            Self::Algorithm => "Algorithm 1",
            Self::Price => "λ is a price",
        }
    }

    /// The name of the part that it belongs to.
    pub fn part(self) -> &'static str {
        let begun = PARTS.iter().rfind(|part| part.1 as usize <= self as usize);
        begun.map_or("", |part| part.0)
    }

    /// Whether it asks for a prediction before it shows its figure.
    pub fn asks(self) -> bool {
        matches!(self, Self::Neyman | Self::OneStratum | Self::WhoPays)
    }

    /// The step that is `by` places further on, if there is one.
    pub fn offset(self, by: isize) -> Option<Self> {
        Some(Self::ALL.get((self as usize).checked_add_signed(by)?)?.0)
    }
}
