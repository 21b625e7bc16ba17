//! Quantities and unit systems.
//!
//! Inside the crate every number is in the *working* units in which the code's
//! formulas are written: lb, in and psi, or N, mm and MPa. People read and type
//! *display* units, such as kip and kN-m.

mod tolerance;

pub use tolerance::*;

/// in, or mm.
pub type Length = f64;
/// in², or mm².
pub type Area = f64;
/// lb, or N. Compression is positive.
pub type Force = f64;
/// lb-in, or N-mm.
pub type Moment = f64;
/// psi, or MPa. Floor loads are stresses too.
pub type Stress = f64;
/// lb, or kg.
pub type Mass = f64;

pub const MM_PER_INCH: f64 = 25.4;
pub const NEWTONS_PER_POUND: f64 = 4.448_221_615_260_5;
pub const MPH_IN_METRES_PER_SECOND: f64 = 0.447_04;
pub const KG_PER_POUND: f64 = 0.453_592_37;

/// The units of a building's input and output. `Si` also selects the ACI 318M constants.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum UnitSystem {
    #[default]
    Us,
    Si,
}

/// What a number measures, which settles its display unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    /// A plain number or a ratio.
    Number,
    /// A dimension of a section.
    Length,
    /// A dimension of the building.
    Span,
    Area,
    FloorArea,
    Volume,
    Force,
    Moment,
    Stress,
    /// A slab's precompression.
    Prestress,
    /// A load on a floor.
    Pressure,
    /// A load along an edge.
    LineLoad,
    Density,
    /// EI.
    Stiffness,
    Mass,
    /// Of the wind. Its working unit is its display unit.
    Speed,
}

/// A value in US display units, in the working units of either system.
pub fn from_us(value: f64, quantity: Quantity, units: UnitSystem) -> f64 {
    let (force, length) = powers(quantity);
    let to_si = match quantity {
        Quantity::Speed => MPH_IN_METRES_PER_SECOND,
        _ => NEWTONS_PER_POUND.powi(force.into()) * MM_PER_INCH.powi(length.into()),
    };
    UnitSystem::Us.to_working(quantity, value) * units.pick(1.0, to_si)
}

/// Of force and of length. A speed alone has a time in it, and takes powers that nothing else has.
pub fn powers(quantity: Quantity) -> (i8, i8) {
    match quantity {
        Quantity::Number => (0, 0),
        Quantity::Length | Quantity::Span => (0, 1),
        Quantity::Area | Quantity::FloorArea => (0, 2),
        Quantity::Volume => (0, 3),
        Quantity::Force | Quantity::Mass => (1, 0),
        Quantity::Moment => (1, 1),
        Quantity::Stiffness => (1, 2),
        Quantity::Stress | Quantity::Prestress | Quantity::Pressure => (1, -2),
        Quantity::LineLoad => (1, -1),
        Quantity::Density => (1, -3),
        Quantity::Speed => (0, -1),
    }
}

impl UnitSystem {
    /// One of two values, such as a constant of ACI 318 and its twin in ACI 318M.
    pub fn pick<T>(self, us: T, si: T) -> T {
        match self {
            Self::Us => us,
            Self::Si => si,
        }
    }

    pub fn name(self) -> &'static str {
        self.pick("us", "si")
    }

    /// The display unit, and how many working units make one of it.
    #[inline]
    fn unit(self, quantity: Quantity) -> (&'static str, f64) {
        match quantity {
            Quantity::Number => ("", 1.0),
            Quantity::Length => self.pick(("in", 1.0), ("mm", 1.0)),
            Quantity::Span => self.pick(("ft", 12.0), ("m", 1e3)),
            Quantity::Area => self.pick(("in²", 1.0), ("mm²", 1.0)),
            Quantity::FloorArea => self.pick(("ft²", 144.0), ("m²", 1e6)),
            Quantity::Volume => self.pick(("yd³", 46_656.0), ("m³", 1e9)),
            Quantity::Force => self.pick(("kip", 1e3), ("kN", 1e3)),
            Quantity::Moment => self.pick(("kip-ft", 12e3), ("kN-m", 1e6)),
            Quantity::Stress => self.pick(("ksi", 1e3), ("MPa", 1.0)),
            Quantity::Prestress => self.pick(("psi", 1.0), ("MPa", 1.0)),
            Quantity::Pressure => self.pick(("psf", 1.0 / 144.0), ("kPa", 1e-3)),
            Quantity::LineLoad => self.pick(("plf", 1.0 / 12.0), ("kN/m", 1.0)),
            Quantity::Density => self.pick(("pcf", 1.0 / 1728.0), ("kN/m³", 1e-6)),
            Quantity::Stiffness => self.pick(("kip-in²", 1e3), ("kN-m²", 1e9)),
            Quantity::Mass => self.pick(("lb", 1.0), ("kg", 1.0)),
            Quantity::Speed => self.pick(("mph", 1.0), ("m/s", 1.0)),
        }
    }

    /// The display unit's name; empty for a plain number.
    pub fn label(self, quantity: Quantity) -> &'static str {
        self.unit(quantity).0
    }

    pub fn to_display(self, quantity: Quantity, working: f64) -> f64 {
        working / self.unit(quantity).1
    }

    pub fn to_working(self, quantity: Quantity, display: f64) -> f64 {
        display * self.unit(quantity).1
    }

    /// A working value as words for a message, such as `555.1 kip`.
    pub fn print(self, quantity: Quantity, working: f64) -> String {
        self.print_to(4, quantity, working)
    }

    pub fn print_to(self, digits: i32, quantity: Quantity, working: f64) -> String {
        let number = significant(self.to_display(quantity, working), digits);
        format!("{number} {}", self.label(quantity)).trim_end().to_owned()
    }
}

/// A number with at most `decimals` places and no trailing zeros.
pub fn trimmed(value: f64, decimals: usize) -> String {
    let mut text = quickly_fixed(value, decimals).unwrap_or_else(|| format!("{value:.decimals$}"));
    if decimals > 0 && value.is_finite() {
        text.truncate(text.trim_end_matches('0').trim_end_matches('.').len());
    }
    if text == "-0" { "0".to_owned() } else { text }
}

/// As `format!` would print it, but many times quicker. None where the rounding is too close to call.
fn quickly_fixed(value: f64, decimals: usize) -> Option<String> {
    let scaled = value.abs() * [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9].get(decimals)?;
    let rounded = (scaled + 0.5) as u64;
    let is_clear = scaled < 1e12 && (scaled - rounded as f64).abs() < 0.499;
    is_clear.then(|| {
        let (mut digits, mut text) = (itoa::Buffer::new(), String::with_capacity(16));
        let digits = digits.format(rounded);
        let (whole, fraction) = digits.split_at(digits.len().saturating_sub(decimals));
        text.push_str(if value.is_sign_negative() { "-" } else { "" });
        text.push_str(if whole.is_empty() { "0" } else { whole });
        text.push_str(&".000000000"[..usize::from(decimals > 0) + decimals - fraction.len()]);
        text + fraction
    })
}

/// A number with about `digits` significant digits. Whole digits are never dropped.
pub fn significant(value: f64, digits: i32) -> String {
    significant_to_places(value, digits, USUAL_PLACES)
}

/// Past this many decimal places there is seldom anything but rounding error.
pub const USUAL_PLACES: i32 = 9;

pub fn significant_to_places(value: f64, digits: i32, most_places: i32) -> String {
    if value == 0.0 || !value.is_finite() {
        return trimmed(value, 0);
    }
    let whole_digits = value.abs().log10().floor() as i32 + 1;
    trimmed(value, (digits - whole_digits).clamp(0, most_places) as usize)
}

/// A code's constant, in US and in SI units. It prints as the steps' formulas write one: `{2|0.17}`.
#[derive(Clone, Copy, Debug)]
pub struct ByUnits(pub f64, pub f64);

impl ByUnits {
    pub fn of(self, units: UnitSystem) -> f64 {
        units.pick(self.0, self.1)
    }
}

impl std::fmt::Display for ByUnits {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{{{}|{}}}", self.0, self.1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_way_prints_what_the_standard_library_does() {
        let (mut random, mut quick) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..50_000 {
            let rough = (random.f64() - 0.5) * 10f64.powi(random.i32(-6..14));
            let value = if random.bool() { rough } else { (rough * 2000.0).round() / 2000.0 };
            let decimals = random.usize(..11);
            if let Some(text) = quickly_fixed(value, decimals) {
                assert_eq!(text, format!("{value:.decimals$}"));
                quick += 1;
            }
        }
        assert!(quick > 25_000);
        assert_eq!([trimmed(-0.004, 2), trimmed(1200.0, 0), trimmed(f64::NAN, 2)], ["0", "1200", "NaN"]);
    }
}
