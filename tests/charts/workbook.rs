//! Reading a workbook's cells and charts.

use std::io::{Cursor, Read};

use calamine::{Data, DataType, Reader, Xlsx};

pub type Point = (f64, f64);
pub type Row = Vec<Data>;

pub struct Book(pub Vec<u8>);

pub struct Chart {
    pub xml: String,
}

/// What stands between each `<tag>` and its end.
fn elements<'a>(xml: &'a str, tag: &str) -> Vec<&'a str> {
    let end = format!("</{tag}>");
    xml.split(&format!("<{tag}>")).skip(1).map(|rest| rest.split(&end).next().unwrap()).collect()
}

impl Book {
    pub fn sheet_names(&self) -> Vec<String> {
        Xlsx::new(Cursor::new(&self.0)).unwrap().sheet_names()
    }

    pub fn rows(&self, sheet: &str) -> Vec<Row> {
        Xlsx::new(Cursor::new(&self.0)).unwrap().worksheet_range(sheet).unwrap().rows().map(<[Data]>::to_vec).collect()
    }

    /// A sheet's first column.
    pub fn text(&self, sheet: &str) -> String {
        self.rows(sheet).iter().map(|row| format!("{}\n", row[0])).collect()
    }

    pub fn charts(&self) -> Vec<Chart> {
        let mut archive = zip::ZipArchive::new(Cursor::new(&self.0)).unwrap();
        let read = |number| {
            let mut xml = String::new();
            archive.by_name(&format!("xl/charts/chart{number}.xml")).ok()?.read_to_string(&mut xml).unwrap();
            Some(Chart { xml })
        };
        (1..).map_while(read).collect()
    }
}

impl Chart {
    pub fn title(&self) -> &str {
        elements(elements(&self.xml, "c:title")[0], "a:t")[0]
    }

    /// Empty if it has no series of that name.
    pub fn series(&self, name: &str) -> Vec<Point> {
        let found = elements(&self.xml, "c:ser").into_iter().find(|series| elements(series, "c:v")[0] == name);
        let numbers = |tag| found.into_iter().flat_map(move |series| elements(elements(series, tag)[0], "c:v"));
        numbers("c:xVal").zip(numbers("c:yVal")).map(|(x, y)| (x.parse().unwrap(), y.parse().unwrap())).collect()
    }
}

/// The first row that begins with `name`.
#[track_caller]
pub fn row<'a>(rows: &'a [Row], name: &str) -> &'a Row {
    rows.iter().find(|row| row[0] == name).unwrap_or_else(|| panic!("no row {name}"))
}

#[track_caller]
pub fn number(cell: &Data) -> f64 {
    cell.as_f64().unwrap_or_else(|| panic!("{cell:?} is no number"))
}

/// A point's distance from the origin, over that of the curve along the same ray.
pub fn ratio_to(curve: &[Point], (x, y): Point) -> f64 {
    let crossing = |ends: &[Point]| {
        let [from, to] = [ends[0], ends[1]].map(|end| x * end.1 - y * end.0);
        let share = from / (from - to);
        let at = (ends[0].0 + share * (ends[1].0 - ends[0].0), ends[0].1 + share * (ends[1].1 - ends[0].1));
        let reach = (at.0 * x + at.1 * y) / (x * x + y * y);
        ((-1e-9..=1.0 + 1e-9).contains(&share) && reach > 0.0).then_some(1.0 / reach)
    };
    curve.windows(2).find_map(crossing).expect("the ray meets the curve")
}
