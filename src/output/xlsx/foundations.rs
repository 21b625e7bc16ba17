//! The Foundations sheet, which is issued, and the Foundation cases behind it.

use super::cell::Cell;
use super::page::{Field, Page};
use super::sheet::{Result, Sheet};
use super::style::{Paper, Style, Tone, heading};
use super::table::Table;
use crate::analysis::footing::{Basis, Peak};
use crate::model::{Axis, GRAVITY, LoadKind, PerKind};
use crate::output::Report;
use crate::output::basis::{building_alarms, title};
use crate::output::foundations::{
    self, INCOMPLETE, SIGNS, basis_name, elevation, incomplete_alarm, live_load, notes, peak_name, remarks, size,
};
use crate::results::{Footing, Foundations};
use crate::units::{Force, Quantity};

const NAME_PIXELS: u32 = 100;
const NUMBER_PIXELS: u32 = 78;
/// How many columns of numbers a size and a remark are as wide as.
const SIZE_SPAN: u16 = 2;
const REMARK_SPAN: u16 = 4;

/// A table with a row for each name. A column that has nothing but zeros is left out.
struct Listing<'a> {
    report: &'a Report<'a>,
    fields: Vec<Field>,
    rows: Vec<Vec<Cell<'a>>>,
    /// In columns of the sheet.
    width: u16,
}

impl<'a> Listing<'a> {
    fn new(report: &'a Report<'a>, heading: &str, names: impl Iterator<Item = &'a str>) -> Self {
        Self {
            report,
            fields: vec![Field::text(heading, 1)],
            rows: names.map(|name| vec![name.into()]).collect(),
            width: 1,
        }
    }

    fn words(&mut self, heading: &str, span: u16, texts: Vec<String>) {
        if texts.iter().any(|text| !text.is_empty()) {
            self.fields.push(Field::text(heading, span));
            self.rows.iter_mut().zip(texts).for_each(|(row, text)| row.push(text.into()));
            self.width += span;
        }
    }

    /// Marks the rows of the footings that lack some load.
    fn incomplete(&mut self, footings: &[Footing]) {
        if footings.iter().any(|footing| footing.lacks_load) {
            self.fields.push(Field::text("Loads", SIZE_SPAN));
            self.rows.iter_mut().zip(footings).for_each(|(row, footing)| row.push(incomplete(footing)));
            self.width += SIZE_SPAN;
        }
    }

    fn numbers(&mut self, name: &str, quantity: Quantity, values: impl Iterator<Item = Option<f64>>) {
        /// In display units. Less would print as 0.0, or as -0.0.
        const LEAST_SHOWN: f64 = 0.05;
        let units = self.report.units;
        let shown =
            |value| Some(units.to_display(quantity, value)).filter(|it: &f64| it.is_nan() || it.abs() >= LEAST_SHOWN);
        let values: Vec<Option<f64>> = values.map(|value| value.map(|value| shown(value).unwrap_or(0.0))).collect();
        if values.iter().flatten().any(|&value| value != 0.0) {
            let style = if quantity == Quantity::Span { Style::Fixed(2) } else { Style::Fixed(1) };
            self.fields.push(Field::new(heading(name, quantity, units), style));
            self.rows.iter_mut().zip(values).for_each(|(row, value)| row.push(value.into()));
            self.width += 1;
        }
    }
}

fn incomplete(footing: &Footing) -> Cell<'static> {
    if footing.lacks_load { Cell::Status(Tone::Bad, INCOMPLETE) } else { Cell::Empty }
}

/// There are none where the input has no levels, since its lifts may stand on anything.
pub fn sheets(report: &Report) -> Result<Vec<Sheet>> {
    if report.results.building.levels.iter().all(|level| level.name.is_empty()) {
        return Ok(Vec::new());
    }
    let foundations = report.results.foundations();
    Ok([overview(report, &foundations)?].into_iter().chain(cases(report, &foundations)?).collect())
}

fn overview<'a>(report: &'a Report<'a>, foundations: &'a Foundations<'a>) -> Result<Sheet> {
    let (results, footings) = (report.results, &foundations.footings[..]);
    let reduction = results.code.terms.say(live_load(foundations));
    let tables = [
        ("Service loads, P", &*reduction, loads(report, footings)),
        (
            "Envelopes",
            "Each is the worst in any combination, and they need not act together; Foundation cases has those that do. \
             Moments and shears are sizes.",
            envelopes(report, footings),
        ),
        (
            "Totals",
            "For all the columns and walls. Each line adds up to the load that the Balance sheet finds at their feet.",
            totals(report, foundations),
        ),
    ];
    let columns = tables.iter().map(|table| table.2.width).fold(8, u16::max);
    let widths: Vec<u32> = (0..columns).map(|index| if index == 0 { NAME_PIXELS } else { NUMBER_PIXELS }).collect();
    let mut page = Page::long(report, "Foundations", Paper::for_width(widths.iter().sum(), report.units), widths)?;
    page.title(&title(results, "Forces on the foundations"))?;
    let alarms = building_alarms(results);
    alarms.iter().chain(&incomplete_alarm(foundations)).try_for_each(|alarm| page.finding(Tone::Bad, alarm))?;
    for (caption, explanation, listing) in tables.into_iter().filter(|table| table.2.width > 1) {
        page.caption(caption)?;
        page.paragraph(explanation)?;
        page.table(&listing.fields, listing.rows)?;
    }
    page.caption("Notes")?;
    notes(results, foundations)[alarms.len()..].iter().try_for_each(|note| page.paragraph(note))?;
    page.finish()
}

fn loads<'a>(report: &'a Report<'a>, footings: &'a [Footing<'a>]) -> Listing<'a> {
    let (results, each) = (report.results, || footings.iter());
    let elevations = results.building.elevations(|lift| lift.height);
    let mut table = Listing::new(report, "Mark", each().map(|it| it.name.as_str()));
    table.words("Size", SIZE_SPAN, each().map(|it| size(results, it)).collect());
    table.numbers("x", Quantity::Span, each().map(|it| Some(it.centre()?.x)));
    table.numbers("y", Quantity::Span, each().map(|it| Some(it.centre()?.y)));
    table.numbers("Elevation", Quantity::Span, each().map(|it| elevation(results, &elevations, it)));
    table.numbers("Angle\n(degrees)", Quantity::Number, each().map(|it| Some(it.degrees())));
    for kind in GRAVITY {
        let (symbol, cases) = (kind.symbol(), || each().map(move |it| it.gravity(kind)));
        let is_reduced = cases().flatten().any(|case| case.unreduced != case.forces.axial);
        let name = if is_reduced { format!("{symbol}\nreduced") } else { symbol.to_owned() };
        table.numbers(&name, Quantity::Force, cases().map(|case| Some(case?.forces.axial)));
        if is_reduced {
            table.numbers(&format!("{symbol}\nunreduced"), Quantity::Force, cases().map(|case| Some(case?.unreduced)));
        }
        if kind == LoadKind::Dead && cases().flatten().any(|case| case.least != case.forces.axial) {
            table.numbers("D least", Quantity::Force, cases().map(|case| Some(case?.least)));
        }
    }
    for kind in [LoadKind::Wind, LoadKind::Quake] {
        table.numbers(&format!("±{}", kind.symbol()), Quantity::Force, each().map(|it| it.swing(kind)));
    }
    table.incomplete(footings);
    table
}

fn envelopes<'a>(report: &'a Report<'a>, footings: &'a [Footing<'a>]) -> Listing<'a> {
    let mut table = Listing::new(report, "Mark", footings.iter().map(|it| it.name.as_str()));
    for basis in [Basis::Service, Basis::Factored] {
        for peak in Peak::ALL {
            let quantity = if matches!(peak, Peak::Moment(_)) { Quantity::Moment } else { Quantity::Force };
            let name = format!("{}\n{}", basis_name(basis), peak_name(peak));
            table.numbers(&name, quantity, footings.iter().map(|it| it.peak_value(basis, peak)));
        }
    }
    table.words("Remarks", REMARK_SPAN, footings.iter().map(remarks).collect());
    table
}

fn totals<'a>(report: &'a Report<'a>, foundations: &Foundations) -> Listing<'a> {
    let (totals, balance) = (foundations.totals(), &foundations.balance);
    let at_feet = balance.to_columns + balance.to_walls;
    let is_loaded = |kind: &LoadKind| [totals.columns, totals.walls, at_feet].iter().any(|sum| sum[*kind] != 0.0);
    let kinds: Vec<LoadKind> = GRAVITY.into_iter().filter(is_loaded).collect();
    let mut table = Listing::new(report, "Load", kinds.iter().map(|kind| kind.symbol()));
    let sums: [(&str, PerKind<Force>); 6] = [
        ("Columns", totals.columns),
        ("Walls", totals.walls),
        ("Reduction\nput back", totals.reduction),
        ("Less walls'\nmargin", totals.wall_margin * -1.0),
        ("Less given\nforces", totals.given * -1.0),
        ("In the\nbalance", at_feet),
    ];
    for (name, sum) in sums {
        table.numbers(name, Quantity::Force, kinds.iter().map(|&kind| Some(sum[kind])));
    }
    table
}

fn cases<'a>(report: &'a Report<'a>, foundations: &'a Foundations<'a>) -> Result<Vec<Sheet>> {
    let mut table =
        Table::new(report, "Foundation cases", foundations.footings.iter().flat_map(foundations::rows).collect());
    table.column("Mark", Style::Text, |row| row.footing.name.as_str());
    table.column("Case", Style::Text, |row| row.name);
    table.freeze();
    table.column("Kind", Style::Centered, |row| row.kind);
    table.measure("P", Quantity::Force, |row| Some(row.forces.axial));
    for axis in Axis::BOTH {
        table.measure(&format!("M{}", axis.name()), Quantity::Moment, move |row| Some(row.forces.moments[axis]));
    }
    for direction in Axis::BOTH {
        table.measure(&format!("V{}", direction.name()), Quantity::Force, move |row| Some(row.forces.shear[direction]));
    }
    table.measure("P unreduced", Quantity::Force, |row| Some(row.gravity()?.unreduced));
    table.measure("P least", Quantity::Force, |row| Some(row.gravity()?.least));
    if foundations.footings.iter().any(|footing| footing.lacks_load) {
        table.column("Loads", Style::Centered, |row| incomplete(row.footing));
    }
    table.column("Combination", Style::Text, |row| row.combination);
    table.column("Remark", Style::Text, |row| row.remark());
    table.notes =
        vec![SIGNS.to_owned(), "The Foundations sheet has each one's place and angle, and the notes.".to_owned()];
    table.sheets()
}
