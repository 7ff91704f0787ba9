//! The examples that one λ decides.

use crate::design::{Design, Field, Goal, Strata, Stratum};

/// Total and Hispanic population, from the 2014 American Community Survey as given in Table 1 of
/// Kolenikov and Griva.
const NORTHEAST: [(&str, u32, u32); 9] = [
    ("CT", 3_592_053, 512_795),
    ("ME", 1_328_535, 18_592),
    ("MA", 6_657_291, 681_824),
    ("NH", 1_321_069, 40_301),
    ("NJ", 8_874_374, 1_649_784),
    ("NY", 19_594_330, 3_559_644),
    ("PA", 12_758_729, 784_562),
    ("RI", 1_053_252, 139_832),
    ("VT", 626_358, 10_226),
];

/// The paper's example, with a budget of 1,000 and a minimum of 50.
pub fn northeast() -> Design {
    let strata = NORTHEAST.iter().map(|&(name, size, hispanic)| {
        Stratum::named(name)
            .with(Field::Size, size.into())
            .with(Field::Proportion, f64::from(hispanic) / f64::from(size))
    });
    Design {
        title: "Hispanic share of the US Northeast".into(),
        defaults: Stratum::default()
            .with(Field::Min, 50.0)
            .with(Field::Replacement, 1.0),
        ..Design::new(Goal::Budget(1000.0), strata.collect())
    }
}

/// The paper's section 3.2.
pub fn omnibus() -> Design {
    Design {
        title: "Omnibus survey of the US Northeast".into(),
        assume_equal_sd: true,
        ..northeast()
    }
}

/// Resident population on 1 July 2019, from the US Census Bureau's Vintage 2019 estimates.
const STATES: [(&str, u32); 51] = [
    ("Alabama", 4_903_185),
    ("Alaska", 731_545),
    ("Arizona", 7_278_717),
    ("Arkansas", 3_017_804),
    ("California", 39_512_223),
    ("Colorado", 5_758_736),
    ("Connecticut", 3_565_287),
    ("Delaware", 973_764),
    ("District of Columbia", 705_749),
    ("Florida", 21_477_737),
    ("Georgia", 10_617_423),
    ("Hawaii", 1_415_872),
    ("Idaho", 1_787_065),
    ("Illinois", 12_671_821),
    ("Indiana", 6_732_219),
    ("Iowa", 3_155_070),
    ("Kansas", 2_913_314),
    ("Kentucky", 4_467_673),
    ("Louisiana", 4_648_794),
    ("Maine", 1_344_212),
    ("Maryland", 6_045_680),
    ("Massachusetts", 6_892_503),
    ("Michigan", 9_986_857),
    ("Minnesota", 5_639_632),
    ("Mississippi", 2_976_149),
    ("Missouri", 6_137_428),
    ("Montana", 1_068_778),
    ("Nebraska", 1_934_408),
    ("Nevada", 3_080_156),
    ("New Hampshire", 1_359_711),
    ("New Jersey", 8_882_190),
    ("New Mexico", 2_096_829),
    ("New York", 19_453_561),
    ("North Carolina", 10_488_084),
    ("North Dakota", 762_062),
    ("Ohio", 11_689_100),
    ("Oklahoma", 3_956_971),
    ("Oregon", 4_217_737),
    ("Pennsylvania", 12_801_989),
    ("Rhode Island", 1_059_361),
    ("South Carolina", 5_148_714),
    ("South Dakota", 884_659),
    ("Tennessee", 6_829_174),
    ("Texas", 28_995_881),
    ("Utah", 3_205_958),
    ("Vermont", 623_989),
    ("Virginia", 8_535_519),
    ("Washington", 7_614_893),
    ("West Virginia", 1_792_147),
    ("Wisconsin", 5_822_434),
    ("Wyoming", 578_759),
];

pub fn states() -> Design {
    let strata = STATES.iter().map(|&(name, size)| {
        // Made up: the more populous the state, the more its weights vary.
        let deff = match size {
            ..2_000_000 => 1.6,
            2_000_000..8_000_000 => 1.9,
            _ => 2.2,
        };
        Stratum::named(name)
            .with(Field::Size, size.into())
            .with(Field::Deff, deff)
    });
    Design {
        title: "Health survey of the US states (made-up costs and design effects)".into(),
        currency: "$".into(),
        fixed_cost: 1_500_000.0,
        defaults: Stratum::default()
            .with(Field::Proportion, 0.3)
            .with(Field::Cost, 45.0)
            .with(Field::ResponseRate, 0.45)
            .with(Field::MinEffective, 2500.0),
        ..Design::new(Goal::Budget(16_000_000.0), strata.collect())
    }
}

pub fn business() -> Design {
    // Made up: firms, mean and SD of turnover in thousands, and the cost of an interview.
    const FIRMS: [(&str, [f64; 4]); 6] = [
        ("1–4 staff", [48_200.0, 210.0, 190.0, 38.5]),
        ("5–19 staff", [15_600.0, 1_150.0, 900.0, 52.0]),
        ("20–49 staff", [3_900.0, 4_800.0, 3_100.0, 74.25]),
        ("50–249 staff", [1_450.0, 19_500.0, 14_000.0, 120.0]),
        ("250–999 staff", [210.0, 96_000.0, 61_000.0, 210.0]),
        ("1,000+ staff", [32.0, 640_000.0, 520_000.0, 480.0]),
    ];
    let strata = FIRMS.iter().map(|&(name, [size, mean, sd, cost])| {
        let stratum = Stratum::named(name)
            .with(Field::Size, size)
            .with(Field::Mean, mean)
            .with(Field::Sd, sd)
            .with(Field::Cost, cost);
        if mean > 500_000.0 {
            stratum.with(Field::TakeAll, 1.0)
        } else {
            stratum
        }
    });
    Design {
        title: "Business turnover survey (made-up figures)".into(),
        currency: "€".into(),
        fixed_cost: 12_000.0,
        defaults: Stratum::default().with(Field::Min, 80.0),
        ..Design::new(Goal::Budget(75_000.0), strata.collect())
    }
}

pub fn blank() -> Design {
    Design {
        defaults: Stratum::default().with(Field::Min, 2.0),
        ..Design::new(Goal::Budget(1000.0), Strata::blank(3))
    }
}
