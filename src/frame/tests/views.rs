//! The page's views and commands, without the page.

use super::*;
use crate::engine::{FrameReply, FrameRequest, FrameView};
use crate::frame::output::SampleFormat;
use crate::frame::pane::{Command, Node};

fn text_of(nodes: &[Node]) -> String {
    let text = |node: &Node| match node {
        Node::Text(text) => text.clone(),
        Node::Table(_) => String::new(),
        Node::Element { children, .. } => text_of(children),
    };
    nodes.iter().map(text).collect()
}

impl Desk {
    fn ask(&mut self, request: FrameRequest) -> FrameReply {
        match finish(
            self.engine
                .answer(&self.design, Request::Frame(request), &|_| {}),
        ) {
            Reply::Frame(FrameReply::Changed(design) | FrameReply::Completed(design)) => {
                self.design = *design;
                FrameReply::Unchanged
            }
            Reply::Frame(reply) => reply,
            other => panic!("{other:?}"),
        }
    }

    fn press(&mut self, command: Command, value: &str) -> FrameReply {
        self.ask(FrameRequest::Do {
            command: command.to_text(),
            value: value.into(),
        })
    }

    fn view(&mut self, view: FrameView) -> String {
        let mut replies = (0..2).map(|_| self.ask(FrameRequest::Show(view, Effort::Full)));
        replies
            .find_map(|reply| {
                if let FrameReply::View(nodes) = reply {
                    Some(text_of(&nodes))
                } else {
                    None
                }
            })
            .unwrap()
    }

    fn import(&mut self, request: TableRequest) -> TableReply {
        match finish(
            self.engine
                .answer(&self.design, Request::Table(request), &|_| {}),
        ) {
            Reply::Table(reply) => reply,
            other => panic!("{other:?}"),
        }
    }

    fn regroup(&mut self, choices: &[Choice]) {
        self.import(TableRequest::Reopen(Vec::new()));
        match self.import(TableRequest::Import(vec![PackedChoices::new(choices)])) {
            TableReply::Regrouped(design) => self.design = *design,
            other => panic!("{other:?}"),
        }
    }

    fn cuts(&self) -> Vec<f64> {
        self.record().cuts(&self.frame()).concat()
    }

    fn interviews(&self) -> f64 {
        self.plan_of(&self.design).unwrap().total
    }
}

fn cut_firms() -> Desk {
    let mut desk = Desk::open(&firms(4, 300), &cut("staff", 3), Goal::Cv(0.03));
    assert_says(
        desk.view(FrameView::Classes),
        "proven to be the best possible",
    );
    desk
}

#[test]
fn a_cut_set_by_hand_costs_what_is_said() {
    let mut desk = cut_firms();
    let (best, cuts) = (desk.interviews(), desk.cuts());
    desk.press(Command::TypeCut { group: 0, at: 0 }, "4");
    let more = desk.interviews() - best;
    assert!(more > 1.0);
    assert_says(
        desk.view(FrameView::Classes),
        &format!("mean {more} more interviews than the best possible"),
    );
    desk.press(Command::TypeCut { group: 0, at: 0 }, "1e9");
    assert_says(
        desk.view(FrameView::Classes),
        "“1e9” cannot be this cut, since each class needs at least 2 units. Enter a number above 3 and up to",
    );
    desk.press(Command::Classes(Some(3)), "");
    assert_eq!(desk.cuts(), cuts);

    desk.press(Command::TypeCut { group: 0, at: 1 }, "149");
    let (view, before) = (desk.view(FrameView::Classes), desk.interviews());
    desk.press(Command::Round(1), "");
    assert_eq!(desk.cuts()[1], 100.0);
    assert_says(
        view,
        &format!(
            "Round to one digit {} fewer interviews",
            before - desk.interviews()
        ),
    );
}

#[test]
fn each_number_of_classes_gives_what_its_bar_says() {
    let mut desk = cut_firms();
    let view = desk.view(FrameView::Classes);
    for classes in [2, 6] {
        desk.press(Command::Classes(Some(classes)), "");
        assert_says(
            &view,
            &format!(
                "{classes} classes {}{} classes",
                desk.interviews(),
                classes + 1
            ),
        );
    }
}

#[test]
fn a_dragged_cut_always_leaves_two_units_on_each_side() {
    let mut desk = cut_firms();
    for (at, step) in [
        (0, 1000),
        (1, 1000),
        (0, 999),
        (0, 0),
        (1, 0),
        (1, 500),
        (7, 3),
    ] {
        desk.press(Command::DragCut { group: 0, at }, &step.to_string());
        let sizes = desk.column(Field::Size);
        assert!(
            sizes.len() == 3
                && sizes.iter().all(|&size| size >= 2.0)
                && sizes.iter().sum::<f64>() == 300.0,
            "{sizes:?}"
        );
    }
}

#[test]
fn cutting_keeps_what_was_typed_for_each_group() {
    let mut desk = Desk::open(
        &firms(4, 90),
        &[group_by("zone"), outcome("profit")],
        Goal::Budget(300.0),
    );
    let whole = desk.column(Field::Sd);
    desk.design.strata.set(1, Field::Cost, Entry::Number(9.0));
    desk.press(Command::CutColumn, "staff");
    assert_eq!(
        (desk.names().len(), desk.column(Field::Cost)),
        (8, vec![9.0; 4])
    );
    assert_eq!(desk.design.domain_of(7, 0), "West");

    desk.design.strata.set(7, Field::Cost, Entry::Number(20.0));
    desk.press(Command::Round(1), "");
    assert_eq!(desk.column(Field::Cost), [9.0, 9.0, 9.0, 20.0]);
    assert!(!desk.view(FrameView::Classes).contains("best possible"));
    desk.press(Command::CutColumn, "");
    assert_eq!(
        (desk.names(), desk.column(Field::Sd)),
        (vec!["East", "West"], whole)
    );
}

#[test]
fn a_reopened_design_asks_for_its_file_and_says_if_that_has_changed() {
    let mut desk = cut_firms();
    let saved = |desk: &mut Desk| format!("{:?}", desk.press(Command::Save(SampleFormat::Csv), ""));
    let (before, cuts) = (saved(&mut desk), desk.cuts());
    assert_says(&before, "firms-sample.csv");
    desk.engine = Engine::new();
    assert_says(
        desk.view(FrameView::Draw),
        "“firms.csv”, a list of 300 rows",
    );

    let open = |desk: &mut Desk, text: String| {
        desk.ask(FrameRequest::Open {
            name: "firms.csv".into(),
            bytes: text.into(),
        })
    };
    open(&mut desk, "a,b\n1,2\n".into());
    assert_says(desk.view(FrameView::Draw), "“staff”");
    open(&mut desk, firms(4, 300));
    assert!(!desk.view(FrameView::Draw).contains("has changed"));
    assert_eq!(saved(&mut desk), before);
    open(&mut desk, firms(4, 300).replace("0007,", "7000,"));
    assert_says(
        desk.view(FrameView::Draw),
        "as many rows, but some cells differ",
    );
    open(&mut desk, firms(4, 310));
    assert_says(
        desk.view(FrameView::Classes),
        "it had 300 rows and now has 310",
    );
    desk.press(Command::Reread(Vec::new()), "");
    assert!(!desk.view(FrameView::Draw).contains("has changed"));
    assert_eq!(
        (desk.column(Field::Size).iter().sum::<f64>(), desk.cuts()),
        (310.0, cuts)
    );
}

#[test]
fn regrouping_needs_no_file_and_keeps_the_seed() {
    let mut desk = cut_firms();
    desk.press(Command::Seed, "x1");
    assert_says(desk.view(FrameView::Draw), "The seed cannot be “x1”");
    desk.press(Command::Seed, " 77");
    let before = desk.design.clone();
    desk.regroup(&[group_by("zone")]);
    assert_says(desk.view(FrameView::Draw), "from 6 strata");
    assert_eq!(desk.record().draw.seed, 77);
    desk.design = before;
    assert_says(desk.view(FrameView::Draw), "from 3 strata");
}

#[test]
fn regrouping_keeps_the_targets_and_what_was_typed_for_the_same_groups() {
    let mut desk = cut_firms();
    desk.press(Command::TypeCut { group: 0, at: 0 }, "4");
    desk.design.strata.set(0, Field::Cost, Entry::Number(3.0));
    desk.design
        .targets
        .push(crate::design::Target::overall(Goal::Cv(0.2)));
    let before = desk.design.clone();
    desk.regroup(&[]);
    assert_eq!(desk.design, before);
    desk.regroup(&[group_by("zone")]);
    assert_eq!(
        (&desk.design.targets, desk.design.goal),
        (&before.targets, before.goal)
    );
}

#[test]
fn the_draw_warns_of_wasteful_cuts() {
    let mut desk = cut_firms();
    assert!(!desk.view(FrameView::Draw).contains("Use the best cuts"));
    desk.press(Command::TypeCut { group: 0, at: 0 }, "4");
    assert_says(
        desk.view(FrameView::Draw),
        "than the best possible.Use the best cuts",
    );
}

#[test]
fn a_group_that_a_newer_file_adds_gets_cuts_and_the_others_keep_theirs() {
    let choices = [&cut("staff", 3)[..], &[group_by("zone")]].concat();
    let mut desk = Desk::open(&firms(4, 300), &choices, Goal::Cv(0.03));
    desk.cut().unwrap();
    let before = desk.cuts();
    let added = String::from_iter((1..=40).map(|at| format!("N{at},North,{},1\n", at * at)));
    let bytes = (firms(4, 300) + &added).into();
    desk.ask(FrameRequest::Open {
        name: "firms.csv".into(),
        bytes,
    });
    desk.press(Command::Reread(Vec::new()), "");
    assert_eq!(
        (desk.design.strata.len(), &desk.cuts()[..4]),
        (9, &before[..])
    );
}

#[test]
fn opening_the_awaited_list_as_any_file_gives_it_to_the_design() {
    let mut desk = Desk {
        engine: Engine::new(),
        ..cut_firms()
    };
    let open = |rows| TableRequest::Open {
        name: "firms.csv".into(),
        bytes: firms(4, rows).into(),
        choices: Vec::new(),
    };
    assert!(matches!(desk.import(open(299)), TableReply::Check(_)));
    assert!(
        matches!(desk.import(open(300)), TableReply::Regrouped(design) if *design == desk.design)
    );
    assert_says(desk.view(FrameView::Draw), "from 3 strata");
}

#[test]
fn an_order_takes_away_the_reserves_only_if_it_must_and_says_so() {
    let mut desk = cut_firms();
    desk.press(Command::Reserve, "5");
    desk.press(Command::Order, "profit");
    assert_eq!(desk.record().draw.reserve, 0);
    let view = desk.view(FrameView::Draw);
    assert_says(&view, "have gone from 5 to 0. A systematic draw has none");
    assert_says(&view, "in order of “profit”");
    desk.press(Command::Order, "staff");
    assert!(!desk.view(FrameView::Draw).contains("have gone"));

    // A design file can ask for both, and random order is then one way out.
    let mut record = desk.record();
    record.draw.reserve = 2;
    desk.design = record.stored_in(&desk.design);
    assert_says(desk.view(FrameView::Draw), "or draw in random order");
    desk.press(Command::Order, "");
    assert_eq!(desk.record().draw.reserve, 2);
    assert_says(desk.view(FrameView::Draw), "in reserve");
}

/// The label of the option that each drop-down shows as picked.
fn picked(nodes: &[Node]) -> Vec<String> {
    let of_node = |node: &Node| match node {
        Node::Element {
            attributes,
            children,
            ..
        } => match attributes.iter().any(|it| it.0 == "selected") {
            true => vec![text_of(children)],
            false => picked(children),
        },
        _ => Vec::new(),
    };
    nodes.iter().flat_map(of_node).collect()
}

#[test]
fn a_column_that_a_newer_file_lacks_is_still_shown_as_picked() {
    let mut desk = cut_firms();
    desk.press(Command::Identifier, "id");
    desk.press(Command::Order, "profit");
    let newer = firms(4, 300)
        .replace("id,", "code,")
        .replace("profit", "gain");
    desk.ask(FrameRequest::Open {
        name: "firms.csv".into(),
        bytes: newer.into(),
    });
    let reply = desk.ask(FrameRequest::Show(FrameView::Draw, Effort::Full));
    let FrameReply::View(nodes) = reply else {
        panic!("{reply:?}");
    };
    assert_eq!(picked(&nodes), ["id", "profit"]);
    assert_says(text_of(&nodes), "no column “id”");
}

#[test]
fn cuts_are_compared_in_a_whole_sentence_with_ones_that_leave_no_error() {
    let text = "x,y\n1,0\n2,0\n3,0\n4,0\n5,9\n6,9\n7,9\n8,9\n";
    let choices = [&cut("x", 2)[..], &[outcome("y")]].concat();
    let mut desk = Desk::open(text, &choices, Goal::SampleSize(4.0));
    desk.cut().unwrap();
    desk.press(Command::TypeCut { group: 0, at: 0 }, "4");
    assert_says(
        desk.view(FrameView::Classes),
        " wider than the best possible",
    );
}

#[test]
fn a_group_with_one_value_or_none_can_be_shown() {
    let text = firms(2, 40) + "9001,Isle,2.5,1\n9002,Moor,,1\n";
    let more = [group_by("zone"), Choice::DropUnclassified];
    let choices = [&cut("staff", 2)[..], &more].concat();
    let mut desk = Desk::open(&text, &choices, Goal::SampleSize(20.0));
    desk.cut().unwrap();
    for group in 0..desk.frame().group_count() {
        desk.press(Command::ShowGroup, &group.to_string());
        let view = desk.ask(FrameRequest::Show(FrameView::Classes, Effort::Full));
        let view = format!("{view:?}");
        assert!(
            view.contains("Histogram of") && !view.contains("NaN"),
            "{view}"
        );
    }
}
