//! A control for each column, which says what it is used for, and those for the sizes.

use super::control::{
    ListOption, MAX_CONTROLLED_COLUMNS, folded, option, section, select, text_box,
};
use super::step::{Control, ControlSection};
use crate::design::{Field, SizeKind};
use crate::figure;
use crate::table::choice::{Choice, Choices, ColumnRole};
use crate::table::source::SourceTable;
use crate::table::strata::{ColumnScale, Mapping, PERCENT, StrataReading, may_be_percent, unit};

/// How many columns have their controls in view, which leaves room for the sections below them.
const MAX_UNFOLDED_COLUMNS: usize = 7;

pub const NOT_USED: &str = "Not used";
const NAME: &str = "Name";
const GROUPING: &str = "Grouping";
const NAME_AND_GROUPING: &str = "Name and grouping";
const ONE_OF_SIZES: &str = "One of several sizes";
const GROUP_BY: &str = "Rows grouped by it";
const CUT: &str = "Cut into classes";
const OUTCOME: &str = "Mean and SD of it";

/// What a column is used for, if anything.
pub fn role(mapping: &Mapping, at: usize) -> Option<&'static str> {
    let has = |columns: &[usize]| columns.contains(&at);
    let input = mapping.inputs.iter().find(|input| input.at == at);
    Some(match (has(&mapping.names), has(&mapping.groupings)) {
        _ if has(&mapping.group_by) => GROUP_BY,
        _ if mapping.cut == Some(at) => CUT,
        // A column that is only a guess must not look chosen.
        _ if has(&mapping.sizes) && mapping.is_size_in_doubt => return None,
        _ if mapping.sizes == [at] => Field::Size.label(),
        _ if has(&mapping.sizes) => ONE_OF_SIZES,
        _ if has(&mapping.unit_outcomes) => OUTCOME,
        (true, true) => NAME_AND_GROUPING,
        (true, false) => NAME,
        (false, true) => GROUPING,
        (false, false) => input?.field.label(),
    })
}

pub fn columns(table: &SourceTable<'_>, mapping: &Mapping) -> [ControlSection; 2] {
    let places = (0..table.columns.len()).filter(|&at| table.exists(at));
    let places = places.filter(|&at| at < MAX_CONTROLLED_COLUMNS || mapping.uses(at));
    let mut controls: Vec<Control> = Vec::new();
    for at in places {
        let is_taken = controls.iter().any(|other| other.label == table.label(at));
        let place = if is_taken {
            format!(" (column {})", at + 1)
        } else {
            String::new()
        };
        controls.push(select(table.label(at) + &place, roles(mapping, at)));
    }
    // A single further control takes no more room than the line that would fold it away.
    let fits = controls.len() <= MAX_UNFOLDED_COLUMNS + 1;
    let rest = controls.split_off(if fits {
        controls.len()
    } else {
        MAX_UNFOLDED_COLUMNS
    });
    let more = figure::count(rest.len() as f64, "more column", "more columns");
    [section("Columns", "", controls), folded(&more, rest)]
}

/// Every role that a column can be given.
fn roles(mapping: &Mapping, at: usize) -> Vec<ListOption> {
    let (place, current) = (SourceTable::place(at), role(mapping, at));
    let assign = |role| Choice::Assign(place.clone(), role);
    let only = |field| Choice::Column(field, place.clone());
    let mut roles = vec![(NOT_USED, vec![assign(ColumnRole::Unused)])];
    if !mapping.is_grouped() {
        roles.push((NAME, vec![only(Field::Name)]));
        let both = vec![
            assign(ColumnRole::Field(Field::Name)),
            assign(ColumnRole::Grouping),
        ];
        roles.push((NAME_AND_GROUPING, both));
    }
    roles.push((GROUPING, vec![assign(ColumnRole::Grouping)]));
    let no_size = Choice::Column(Field::Size, String::new());
    roles.push((Field::Size.label(), vec![no_size, only(Field::Size)]));
    if mapping.sizes.iter().any(|&size| size != at) && !mapping.is_size_in_doubt {
        let mut sizes = [&mapping.sizes[..], &[at]].concat();
        sizes.sort_unstable();
        let each = sizes
            .into_iter()
            .map(|at| Choice::Column(Field::Size, SourceTable::place(at)));
        let afresh = Choice::Column(Field::Size, String::new());
        roles.push((ONE_OF_SIZES, [afresh].into_iter().chain(each).collect()));
    }
    for field in Field::all().filter(|&field| field > Field::Size) {
        // Another outcome or another part has columns of its own, so these join the others.
        let joins = Field::OF_OUTCOME.contains(&field) || mapping.part_count() > 1;
        let is_computed = !mapping.unit_outcomes.is_empty() && field <= Field::Mean;
        let choice = if joins {
            assign(ColumnRole::Field(field))
        } else {
            only(field)
        };
        roles.extend((!is_computed).then(|| (field.label(), vec![choice])));
    }
    // Only the controls for lists of units give these roles, so each is listed only while in force.
    match current {
        Some(GROUP_BY) => roles.push((GROUP_BY, vec![assign(ColumnRole::GroupBy)])),
        Some(OUTCOME) => roles.push((OUTCOME, vec![assign(ColumnRole::Outcome)])),
        _ => {}
    }
    let is_cut = current == Some(CUT);
    let mut options = Vec::new();
    for (label, mut choices) in roles {
        choices.insert(0, Choice::Unassign(place.clone()));
        choices.extend(is_cut.then(|| Choice::Cut(String::new())));
        options.push((label.to_owned(), choices, Some(label) == current));
    }
    options.extend(is_cut.then(|| option(CUT, Choice::Cut(place), true)));
    options
}

/// What the sizes measure, and in which unit.
pub fn sizes(reading: &StrataReading, choices: &Choices) -> ControlSection {
    let design = reading.design.as_ref().ok();
    let typed_area = (!choices.unit_area.is_empty()).then_some(SizeKind::Area);
    let kind = design
        .and_then(|it| it.size_is)
        .or(typed_area)
        .or(choices.size_is);
    let kinds = [
        (SizeKind::Count, "Counts of units"),
        (SizeKind::Area, "Areas"),
        (SizeKind::Share, "Shares"),
    ];
    let kinds = kinds.map(|(own, label)| option(label, Choice::SizeIs(own), Some(own) == kind));
    let mut controls = vec![select("Sizes are", kinds)];
    if kind == Some(SizeKind::Area) {
        let stated = design
            .and_then(|it| it.unit_area)
            .filter(|_| choices.unit_area.is_empty());
        let value = stated.map_or_else(|| choices.unit_area.clone(), figure::plain);
        controls.push(text_box(
            "Area of one unit",
            value,
            "such as 0.1",
            Choice::UnitArea(String::new()),
        ));
    }
    if let Some(scale) = reading.scales.iter().find(|it| it.field == Field::Size) {
        let choice = |by| Choice::ScaleField(Field::Size, by);
        controls.push(select(
            "Written in",
            scales(&[PERCENT, 1e3, 1e6], scale.factor, &choice),
        ));
    }
    controls.retain(|_| !reading.mapping.sizes.is_empty() && !reading.mapping.is_size_in_doubt);
    section("Sizes", "", controls)
}

/// A control for each column that may hold percentages.
pub fn percentages(table: &SourceTable<'_>, reading: &StrataReading) -> Vec<Control> {
    let control = |&ColumnScale { at, factor, .. }: &ColumnScale| {
        let choice = |by| Choice::ScaleColumn(SourceTable::place(at), by);
        select(
            format!("{} is in", table.label(at)),
            scales(&[PERCENT], factor, &choice),
        )
    };
    reading
        .scales
        .iter()
        .filter(|it| may_be_percent(it.field))
        .map(control)
        .collect()
}

fn scales(usual: &[f64], current: f64, choice: &dyn Fn(f64) -> Choice) -> Vec<ListOption> {
    let unusual = (current != 1.0 && !usual.contains(&current)).then_some(current);
    let factors = [1.0]
        .into_iter()
        .chain(usual.iter().copied())
        .chain(unusual);
    let label = |by: f64| match unit(by) {
        _ if by == 1.0 => "Plain numbers".into(),
        unit => unit[..1].to_uppercase() + &unit[1..],
    };
    factors
        .map(|by| option(label(by), choice(by), by == current))
        .collect()
}
