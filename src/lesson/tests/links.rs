use super::*;
use crate::editor::view::{Pane, View};

fn opened(fragment: &str) -> Place {
    let view = View::read(fragment).0;
    assert_eq!(view.pane, Pane::Lesson);
    view.lesson
}

#[test]
fn every_place_has_a_link_that_leads_back_to_it() {
    for (number, topic) in Topic::all().enumerate() {
        assert_eq!(topic as usize, number);
        let place = Place {
            topic,
            stage: number,
            case: 1,
            value: Some(1.0 / 3e7),
            tolerance: Some(0.5),
            uses_paper: number % 2 == 0,
        };
        let view = View {
            lesson: place,
            ..View::default()
        }
        .of(Pane::Lesson);
        assert_eq!(opened(&view.fragment(None)), place);
        assert_eq!(view.of(Pane::Table2).of(Pane::Lesson), view);
    }
}

#[test]
fn links_of_version_1_lead_to_the_same_things() {
    use Topic::{Algorithm, Conditions, Cost, Minimums, Neyman, Strata};
    for (step, topic) in [
        Strata, Neyman, Minimums, Cost, Algorithm, Conditions, Conditions,
    ]
    .into_iter()
    .enumerate()
    {
        assert_eq!(opened(&format!("view=lesson&step={step}")), at(topic));
    }
    assert_eq!(opened("view=why&lambda=2e-8"), at(Conditions));
    assert_eq!(opened("view=by-hand&lambda=2e-8"), at(Cost).at_value(2e-8));
    let expected = Place {
        case: 2,
        tolerance: Some(0.5),
        ..at(Algorithm).at_stage(7)
    };
    assert_eq!(
        opened("step=7&view=algorithm&case=2&tolerance=0.5"),
        expected
    );
    assert_eq!(View::read("view=table-2&case=1").0.case, 1);
}
