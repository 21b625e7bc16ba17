//! Fire ratings, and lists of the bars in stock.

use super::{Notation, Parsed, bar, leading_number, plain};
use crate::input::words::cells::{FIRE_CLASSES, HOUR_WORDS, MINUTE_WORDS, NO_WORDS, UNRATED_WORDS};
use crate::model::{Bar, BarSizes, FireRating, Stock};

/// `2 h`, `1 1/2 hours`, `90 min`, `R120`, `NR` or `none`. A bare number is hours up to 4, and minutes from 15.
pub fn fire_rating(text: &str, notation: &Notation) -> Parsed<Option<FireRating>> {
    let form = || "is not a fire rating; type it as 2 h or R120".to_owned();
    let text = plain(text);
    if NO_WORDS.contains(&text.as_str()) || UNRATED_WORDS.contains(&text.as_str()) {
        return Ok(None);
    }
    let class = FIRE_CLASSES.iter().find_map(|letters| text.strip_prefix(letters));
    let figures = class.unwrap_or(&text).trim_start_matches([' ', '-']);
    let (number, unit) = leading_number(figures, notation.decimal).map_err(|_| form())?;
    let minutes = match (class, unit.trim_matches([' ', '-', '.'])) {
        (None, unit) if HOUR_WORDS.contains(&unit) => 60.0 * number,
        (None, "") if number <= 4.0 => 60.0 * number,
        (_, unit) if MINUTE_WORDS.contains(&unit) && (number >= 15.0 || number == 0.0) => number,
        _ => return Err(form()),
    };
    if !(0.0..=f64::from(FireRating::LONGEST.minutes)).contains(&minutes) {
        return Err(format!("is past the rules, which run from 0 to {}; correct it", FireRating::LONGEST));
    }
    Ok((minutes > 0.0).then(|| FireRating { minutes: minutes.ceil() as u32 }))
}

/// `#4, #6, #8`, `10 12 16` or `10, 12, 16 mm`; none for `any`.
pub fn stock(text: &str, notation: &Notation) -> Parsed<Option<Stock>> {
    let text = plain(text).replace(" mm", "mm").replace("no. ", "#").replace("# ", "#");
    if text == "any" || text == "all" {
        return Ok(None);
    }
    let items: Vec<&str> = text.split([',', ';', '/', ' ', '\n']).filter(|item| !matches!(*item, "" | "and")).collect();
    let named = items.iter().find(|item| item.parse::<u8>().is_err()).map(|item| bar(item, notation)).transpose()?;
    let notation = Notation { bar_set: named.map_or(notation.bar_set, |bar| bar.set), ..*notation };
    let bars = items.iter().map(|item| bar(item, &notation)).collect::<Parsed<Vec<Bar>>>()?;
    if bars.is_empty() || bars.iter().any(|bar| bar.set != notation.bar_set) {
        let example = notation.units.pick("#4, #6, #8", "10mm, 16mm, 20mm");
        return Err(format!("is not a list of bars of one set; type it as {example}"));
    }
    Ok(Some(Stock { set: notation.bar_set, sizes: bars.into_iter().fold(BarSizes::default(), BarSizes::with) }))
}
