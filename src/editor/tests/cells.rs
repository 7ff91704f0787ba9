use super::*;

#[test]
fn a_bad_cell_keeps_its_text_and_the_last_answer_is_no_longer_current() {
    let mut editor = northeast();
    enter(&mut editor, 1, Field::Size, "12x");
    assert_eq!(editor.shown(1, GridColumn::from(Field::Size)).0, "12x");
    assert_eq!(
        (
            editor.answers.faults_in(0).len(),
            editor.answers.faults_in(1).len()
        ),
        (0, 1)
    );
    assert_eq!(samples(&editor), SOLVED);
    assert!(editor.answers.current().is_none());
    editor.apply(Action::SelectAll);
    assert!(!editor.copy().contains("349"));
    editor.apply(Action::Undo);
    assert!(editor.answers.current().is_some());
}

#[test]
fn clearing_a_cell_returns_it_to_the_default() {
    let mut editor = northeast();
    let min = GridColumn::from(Field::Min);
    enter(&mut editor, 0, Field::Min, "80");
    assert_eq!(editor.shown(0, min), ("80".into(), false));
    editor.apply(Action::Go {
        to: Move::Up,
        extend: false,
    });
    editor.apply(Action::Clear);
    assert_eq!(editor.shown(0, min), ("50".into(), true));
    assert_eq!(samples(&editor), SOLVED);
}

#[test]
fn opening_a_cell_and_leaving_it_loses_no_digit() {
    let mut editor = northeast();
    editor.apply(Action::Reveal {
        row: 0,
        column: Field::Proportion.into(),
    });
    editor.apply(Action::Edit(None));
    editor.apply(Action::Commit(None));
    editor.apply(Action::Edit(Some("9".into())));
    editor.apply(Action::Cancel);
    assert_eq!(*editor.design, examples::northeast());
    assert!(!editor.can_undo());
}

#[test]
fn a_paste_grows_the_grid_and_is_one_step() {
    let mut editor = northeast();
    editor.apply(Action::Reveal {
        row: 8,
        column: Field::Name.into(),
    });
    editor.apply(Action::Paste(
        "DE\t900,000\t0.09\nMD\t6,000,000\t9%\n".into(),
    ));
    assert!(names(&editor).ends_with("RI DE MD"));
    assert_eq!(editor.copy(), "DE\t900000\t0.09\nMD\t6000000\t0.09");
    editor.apply(Action::Undo);
    assert_eq!(*editor.design, examples::northeast());
    editor.apply(Action::Redo);
    assert_eq!(editor.design.strata.len(), 10);
}

#[test]
fn one_pasted_value_fills_a_range() {
    let mut editor = northeast();
    editor.apply(Action::Reveal {
        row: 0,
        column: Field::Cost.into(),
    });
    editor.apply(Action::Go {
        to: Move::Down,
        extend: true,
    });
    editor.apply(Action::Paste("2.5".into()));
    assert_eq!(
        column(&editor, GridColumn::from(Field::Cost)),
        "2.5 2.5 1 1 1 1 1 1 1"
    );
}

#[test]
fn a_paste_with_a_header_waits_for_the_check_step() {
    let mut editor = northeast();
    editor.apply(Action::Paste("Region\tPopulation\nNorth\t500".into()));
    assert!(editor.table.is_some() && !editor.can_undo());
}

#[test]
fn tab_wraps_round_the_inputs_and_moves_stay_inside() {
    let mut editor = northeast();
    let mut go = |to| {
        editor.apply(Action::Go { to, extend: false });
        (editor.selection.active.row, editor.selection.active.column)
    };
    assert_eq!(
        [Move::Up, Move::Left, Move::PageDown].map(&mut go),
        [(0, 0), (0, 0), (8, 0)]
    );
    assert_eq!(
        [Move::Previous, Move::Next, Move::Last].map(&mut go),
        [(7, 4), (8, 0), (8, 8)]
    );
}

#[test]
fn a_column_appears_when_the_goal_needs_it() {
    let mut editor = northeast();
    editor.apply(Action::Set(Change::Spread(Field::Sd.into())));
    assert_eq!(editor.columns.spread(None), Some(Field::Sd.into()));
    editor.switch_goal(Goal::Cv(0.0));
    assert!(editor.columns.is_shown(GridColumn::from(Field::Mean)));
    assert_eq!(editor.answers.faults().len(), 9);
}

#[test]
fn a_value_is_offered_to_its_domain_once_and_makes_no_second_spread() {
    let rows = [
        r#""sd": 4"#,
        r#""sd": 4"#,
        r#""variance": 9"#,
        r#""min": 2"#,
    ]
    .map(|own| format!(r#"{{"size": 500, "domains": {{"Area": "Rural"}}, {own}}}"#));
    let file = format!(
        r#"{{"goal": {{"budget": 99}}, "strata": [{}]}}"#,
        rows.join(",")
    );
    let mut editor = Page::new(Design::read(&file).unwrap());
    let offers = DomainFill::offers(&editor.design, 1, Field::Sd.into());
    assert_eq!(offers.len(), 1);
    // Once the value is the default, the other rows have it already.
    editor.apply(Action::Set(Change::Default(Field::Sd.into(), Some(4.0))));
    assert!(DomainFill::offers(&editor.design, 1, Field::Sd.into()).is_empty());
    editor.apply(Action::Undo);
    editor.apply(Action::Set(Change::Fill(offers[0])));
    assert_eq!(column(&editor, Field::Sd.into()), "4 4  4");
    assert!(editor.current_plan().is_some());
    assert!(DomainFill::offers(&editor.design, 1, Field::Sd.into()).is_empty());
}
