//! Outcomes, groupings and targets as they are added, renamed and removed, and imported tables.

use super::*;
use crate::design::{Cause, Column, Entry, Strata, Stratum, Target};

fn change(page: &mut Page, change: Structure) {
    page.apply(Action::Set(Change::Structure(change)));
}

fn causes(page: &Page) -> Vec<Cause> {
    page.answers
        .faults()
        .iter()
        .map(|fault| fault.cause)
        .collect()
}

#[test]
fn a_target_follows_a_renaming() {
    let mut page = Page::new(examples::establishments());
    let before = samples(&page);
    change(&mut page, Structure::RenameOutcome(3, "Abroad".into()));
    assert_eq!(
        (page.design.targets[2].outcome.as_deref(), samples(&page)),
        (Some("Abroad"), before)
    );
    let mut page = Page::new(examples::households());
    change(&mut page, Structure::RenameGrouping(0, "Area".into()));
    assert_eq!(page.design.groupings, ["Area 2", "Area"]);
    assert_eq!(page.design.targets[0].by.as_deref(), Some("Area 2"));
}

#[test]
fn a_target_outlives_what_it_names_and_says_so() {
    let mut page = Page::new(examples::households());
    change(&mut page, Structure::RemoveGrouping(0));
    assert_eq!(
        (page.design.targets.len(), causes(&page)),
        (2, vec![Cause::UnknownGrouping])
    );
    page.apply(Action::Undo);
    assert_eq!(*page.design, examples::households());

    let islands = Target {
        domain: Some("Islands".into()),
        ..page.design.targets[0].clone()
    };
    change(&mut page, Structure::AddTargets(vec![islands]));
    for row in [6, 7] {
        page.apply(Action::Reveal {
            row,
            column: Column::Grouping(0),
        });
        page.apply(Action::Type("Isles".into()));
        page.apply(Action::Commit(None));
    }
    assert_eq!(causes(&page), [Cause::UnknownDomain]);
}

#[test]
fn a_second_indicator_leaves_the_first_as_it_was() {
    let mut page = northeast();
    change(&mut page, Structure::AddOutcome);
    assert_eq!(
        (page.design.outcomes.len(), samples(&page)),
        (2, SOLVED.into())
    );
    change(&mut page, Structure::MakeMain(1));
    assert_eq!(
        page.design
            .defaults
            .get(Column::Outcome(0, Field::Proportion)),
        Entry::Number(0.5)
    );
    assert_ne!(samples(&page), SOLVED);
}

#[test]
fn new_clusters_start_at_two_a_stratum_and_new_targets_may_loosen() {
    let mut page = northeast();
    page.apply(Action::Set(Change::Default(Field::Min.into(), None)));
    change(&mut page, Structure::AddClusters);
    change(&mut page, Structure::ClusterSize(8.0));
    change(&mut page, Structure::AddTarget);
    assert_eq!(
        (
            page.design.default_of(Field::Min),
            page.design.loosen_targets
        ),
        (Some(16.0), true)
    );
}

#[test]
fn a_table_over_an_example_or_a_small_budget_starts_from_a_goal_that_solves() {
    let strata: Strata = (0..60)
        .map(|_| {
            Stratum::default()
                .with(Field::Size, 5000.0)
                .with(Field::Cost, 45.0)
        })
        .collect();
    for budget in [1000.0, 700.0] {
        let mut page = northeast();
        page.apply(Action::Set(Change::Title("Mine".into())));
        page.apply(Action::Set(Change::Goal(Goal::Budget(budget))));
        let kept =
            examples::settings_to_keep(&page.design, examples::origin(&page.design).as_ref());
        page.apply(Action::Import(Box::new(Design {
            strata: strata.clone(),
            ..kept
        })));
        page.apply(Action::Release);
        assert!(page.current_plan().is_some() && !page.design.states(Field::Replacement));
    }
}

#[test]
fn the_goal_of_a_list_is_judged_only_once_it_is_cut() {
    let with_list = |cuts: &str| {
        let text = format!(
            r#"{{"goal": {{"budget": 700}}, "list": {{"read": {{"cut": "sales"}}{cuts}}},
            "strata": [{{"size": 5000, "min": 900}}]}}"#
        );
        Box::new(Design::read(&text).unwrap())
    };
    let mut page = northeast();
    page.apply(Action::Set(Change::Goal(Goal::Budget(700.0))));
    page.apply(Action::Import(with_list("")));
    assert_eq!(page.design.goal, Goal::Budget(700.0));
    page.apply(Action::Recut(with_list(r#", "cuts": {}"#), Recut::OfImport));
    assert_eq!(page.design.goal, Goal::Budget(1800.0));
}

#[test]
fn a_design_never_gets_more_targets_than_its_file_can_hold() {
    let mut page = Page::new(examples::households());
    let before = page.design.clone();
    let target = |at: usize| Target {
        domain: Some(at.to_string()),
        ..before.targets[0].clone()
    };
    change(
        &mut page,
        Structure::AddTargets((0..crate::design::MAX_TARGETS).map(target).collect()),
    );
    assert_eq!(page.design, before);
    assert!(page.message.as_ref().unwrap().contains("at most 10,000"));
}
