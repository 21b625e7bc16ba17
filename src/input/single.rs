//! One field's value from the command line, read just as its cell would be.

use super::fields::Id;
use super::parse::Notation;
use super::problems::quoted;
use super::value::{Value, parse_field};
use crate::model::Edition;
use crate::units::{Stress, UnitSystem};

fn read(id: Id, text: Option<&str>, units: UnitSystem) -> Result<Value, String> {
    let text = text.map_or(id.spec().default_text(units), str::trim);
    let value = parse_field(id, text, &Notation { units, ..Notation::default() });
    value.map_err(|fault| {
        format!("--{}: {} {}", id.name(), quoted(text), fault.replace("set `units = si`", "add `--units si`"))
    })
}

fn stress(id: Id, text: Option<&str>, units: UnitSystem) -> Result<Stress, String> {
    match read(id, text, units)? {
        Value::Number(stress) => Ok(stress),
        _ => Err(format!("--{} is not a stress", id.name())),
    }
}

pub fn concrete_strength(text: &str, units: UnitSystem) -> Result<Stress, String> {
    stress(Id::Fc, Some(text), units)
}

pub fn yield_strength(text: Option<&str>, units: UnitSystem) -> Result<Stress, String> {
    stress(Id::Fy, text, units)
}

pub fn unit_system(text: Option<&str>) -> Result<UnitSystem, String> {
    Ok(read(Id::Units, text, UnitSystem::Us)?.choice().unwrap_or_default())
}

pub fn edition(text: Option<&str>) -> Result<Edition, String> {
    Ok(read(Id::Code, text, UnitSystem::Us)?.choice().unwrap_or_default())
}
