//! One lift of a JSON result, as far as a drawing shows it. Results of every age are read, so nearly all is optional.

use serde::Deserialize;

use crate::units::{significant, trimmed};

#[derive(Clone, Debug, Deserialize)]
pub struct Entry {
    mark: String,
    level: String,
    status: String,
    #[serde(rename = "type")]
    kind: Option<String>,
    shape: Option<String>,
    core: Option<String>,
    angle: Option<f64>,
    count: Option<f64>,
    height: Option<f64>,
    fc: Option<f64>,
    fy: Option<f64>,
    fyt: Option<f64>,
    bars: Option<Bars>,
    ties: Option<Ties>,
    splice: Option<Splice>,
    dowels: Option<Dowels>,
    #[serde(default)]
    values: Values,
}

#[derive(Clone, Debug, Deserialize)]
struct Bars {
    label: String,
    bars_x: Option<u32>,
    bars_y: Option<u32>,
    bundle: Option<f64>,
    cover: Option<f64>,
}

#[derive(Clone, Debug, Deserialize)]
struct Ties {
    label: String,
    legs_x: Option<u32>,
    legs_y: Option<u32>,
}

#[derive(Clone, Debug, Deserialize)]
struct Splice {
    kind: String,
    transition: Option<String>,
    start: Option<f64>,
    tie_spacing: Option<f64>,
}

#[derive(Clone, Debug, Deserialize)]
struct Dowels {
    label: String,
    embedment: Option<f64>,
}

#[derive(Clone, Debug, Default, Deserialize)]
struct Values {
    b: Option<f64>,
    h: Option<f64>,
    lap: Option<f64>,
    lo: Option<f64>,
    #[serde(rename = "Pu")]
    axial: Option<f64>,
    ratio_pmm: Option<f64>,
}

/// A name, and its value as words. One that either result lacks is not compared.
type Aspect = (&'static str, Option<String>);

impl Entry {
    pub fn key(&self) -> (&str, &str) {
        (&self.mark, &self.level)
    }

    /// `18x18, 8-#9, #3 @ 18`.
    pub fn design(&self) -> String {
        let bars = self.bars.as_ref().map(|bars| bars.label.clone());
        let ties = self.ties.as_ref().map(|ties| ties.label.clone());
        let status = (self.status != "ok").then(|| self.status.clone());
        [self.size(), bars, ties, status].into_iter().flatten().collect::<Vec<_>>().join(", ")
    }

    /// In what is built.
    pub fn differences(&self, later: &Self) -> Vec<String> {
        differences(self.aspects(), later.aspects())
    }

    pub fn load_differences(&self, later: &Self) -> Vec<String> {
        let loads = |entry: &Self| {
            let Values { axial, ratio_pmm, .. } = entry.values;
            vec![("Pu", axial.map(|axial| significant(axial, 4))), ("ratio", ratio_pmm.map(|ratio| trimmed(ratio, 3)))]
        };
        differences(loads(self), loads(later))
    }

    fn size(&self) -> Option<String> {
        let (b, h) = (trimmed(self.values.b?, 3), trimmed(self.values.h?, 3));
        Some(match self.shape.as_deref() {
            Some("round") => format!("{b} dia"),
            Some("octagon") => format!("{b} oct"),
            _ => format!("{b}x{h}"),
        })
    }

    fn aspects(&self) -> Vec<Aspect> {
        let number = |value: Option<f64>| value.map(|value| trimmed(value, 3));
        let pair = |x: Option<u32>, y: Option<u32>| Some(format!("{} by {}", x?, y?));
        let or_none = |label: Option<&String>| Some(label.map_or("none", String::as_str).to_owned());
        let (bars, ties, splice, dowels) =
            (self.bars.as_ref(), self.ties.as_ref(), self.splice.as_ref(), self.dowels.as_ref());
        vec![
            ("status", Some(self.status.clone())),
            ("type", self.kind.clone()),
            ("size", self.size()),
            ("angle", number(self.angle)),
            ("core", self.core.clone()),
            ("bars", or_none(bars.map(|bars| &bars.label))),
            ("bars on the faces", bars.and_then(|bars| pair(bars.bars_x, bars.bars_y))),
            ("bundle", number(bars.and_then(|bars| bars.bundle))),
            ("cover", number(bars.and_then(|bars| bars.cover))),
            ("ties", or_none(ties.map(|ties| &ties.label))),
            ("tie legs", ties.and_then(|ties| pair(ties.legs_x, ties.legs_y))),
            ("lo", number(self.values.lo)),
            ("splice", splice.map(|splice| splice.kind.clone())),
            ("lap", number(self.values.lap)),
            ("splice height", number(splice.and_then(|splice| splice.start))),
            (
                "ties along the lap",
                splice.map(|splice| number(splice.tie_spacing).unwrap_or("as elsewhere".to_owned())),
            ),
            ("bars from below", splice.and_then(|splice| splice.transition.clone())),
            ("dowels", dowels.map(|dowels| dowels.label.clone())),
            ("dowel embedment", number(dowels.and_then(|dowels| dowels.embedment))),
            ("f'c", number(self.fc)),
            ("fy", number(self.fy)),
            ("fyt", number(self.fyt)),
            ("count", number(self.count)),
            ("height", number(self.height)),
        ]
    }
}

fn differences(old: Vec<Aspect>, new: Vec<Aspect>) -> Vec<String> {
    let difference = |((name, was), (_, now)): (Aspect, Aspect)| {
        let (was, now) = (was?, now?);
        (was != now).then(|| format!("{name} {was} -> {now}"))
    };
    old.into_iter().zip(new).filter_map(difference).collect()
}
