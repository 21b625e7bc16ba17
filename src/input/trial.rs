//! The options with which a file can be read, found by doing as its errors say.

use super::options::{PlanFile, ReadOptions};
use super::words::cells::MESSAGE_BLANKS;
use crate::model::{Mention, Message, ReadOption, Severity, joined_with_and};
use crate::progress::Progress;
use crate::units::UnitSystem;

/// What a file seldom says, with a usual value in US and in SI units.
const EXAMPLES: [(&str, [&str; 2]); 8] = [
    ("height", ["10", "3"]),
    ("slab", ["8", "200"]),
    ("finish", ["20", "1"]),
    ("live", ["40", "2"]),
    ("fc", ["4", "30"]),
    ("beam_b", ["12", "300"]),
    ("beam_h", ["20", "500"]),
    ("PD", ["20", "100"]),
];
const MOST_TRIALS: usize = 30;
const MOST_QUESTIONS: usize = 6;

pub fn with_example(mut options: ReadOptions, field: &str, units: UnitSystem) -> ReadOptions {
    let example = EXAMPLES.iter().find(|(name, _)| *name == field).filter(|_| setting(&options, field).is_none());
    options.set.extend(example.map(|(name, [us, si])| format!("{name}={}", units.pick(us, si))));
    options
}

/// The value that `--set` gives a field.
pub fn setting<'a>(options: &'a ReadOptions, field: &str) -> Option<&'a str> {
    let pairs = options.set.iter().filter_map(|text| text.split_once('='));
    pairs.rev().find(|(name, _)| name.trim().eq_ignore_ascii_case(field)).map(|(_, value)| value.trim())
}

pub fn errors<T>(read: Result<T, Vec<Message>>) -> Vec<Message> {
    read.err().unwrap_or_default().into_iter().filter(|message| message.severity == Severity::Error).collect()
}

/// Adds each option that takes an error away, and the fields that will be needed once the user has answered what is
/// left. `errors` reads the file with some options.
pub fn mended(options: ReadOptions, units: UnitSystem, errors: &dyn Fn(&ReadOptions) -> Vec<Message>) -> ReadOptions {
    let (mut options, left) = cured(options, units, errors);
    let answers: Vec<&Mention> = left.iter().flat_map(Message::mentions).filter(|it| is_an_answer(it)).collect();
    let needs_outermost = left.iter().any(|it| says(it, "outline=outermost") && !says(it, "outline=overhangs"));
    if answers.is_empty() && !needs_outermost {
        return options;
    }
    let outline = if needs_outermost { "outline=outermost" } else { "outline=overhangs" };
    let mut supposed = options.clone();
    supposed.set.iter_mut().filter(|it| *it == "outline=infer").for_each(|it| *it = outline.into());
    supposed.layer.extend(answers.iter().filter(|it| it.option == ReadOption::Layer).filter_map(|it| it.value.clone()));
    let (answered, _) = cured(supposed, units, errors);
    options.set.extend_from_slice(&answered.set[options.set.len()..]);
    options
}

fn says(error: &Message, value: &str) -> bool {
    error.mentions().iter().any(|mention| mention.value.as_deref() == Some(value))
}

/// With the errors that are left.
fn cured(
    mut options: ReadOptions,
    units: UnitSystem,
    errors: &dyn Fn(&ReadOptions) -> Vec<Message>,
) -> (ReadOptions, Vec<Message>) {
    let (mut present, mut trials) = (errors(&options), 0..MOST_TRIALS);
    loop {
        let offered = |error: &Message| -> Vec<ReadOptions> {
            let named = EXAMPLES.iter().filter(|(name, _)| error.text.contains(&format!("`{name}`")));
            let named = named.filter(|(name, _)| setting(&options, name).is_none());
            // A model may bring its own units.
            let systems = [units, units.pick(UnitSystem::Si, UnitSystem::Us)];
            let examples = named.flat_map(|(name, _)| systems.map(|units| with_example(options.clone(), name, units)));
            examples
                .chain(error.mentions().iter().filter_map(|mention| with_remedy(options.clone(), mention)))
                .collect()
        };
        // What the floor is, the user must say: a site's boundary would pass for its outline.
        let curable = present.iter().filter(|error| !says(error, "outline=frame"));
        let offers = curable.flat_map(|error| offered(error).into_iter().map(move |offer| (error, offer)));
        let cure = offers.zip(&mut trials).find_map(|((error, offer), _)| {
            let left = errors(&offer);
            // An error about an option means that the remedy was only an instance.
            let is_refused =
                left.iter().any(|other| other.option().is_some() && !present.iter().any(|it| it.text == other.text));
            (!is_refused && left.iter().all(|other| other.text != error.text)).then_some((offer, left))
        });
        match cure {
            Some(cure) => (options, present) = cure,
            None => return (options, present),
        }
    }
}

/// Where a drawing is refused and one remedy would only lead to the next, adds them all to the first error.
pub fn tell_all_remedies(messages: &mut [Message], given: &ReadOptions, errors: &dyn Fn(&ReadOptions) -> Vec<Message>) {
    let is_for_drawing = |mention: &Mention| {
        matches!(mention.option, ReadOption::Layer | ReadOption::Plan)
            || mention.value.as_deref() == Some("outline=infer")
    };
    let is_curable = |it: &&mut Message| it.severity == Severity::Error && it.mentions().iter().any(is_for_drawing);
    let told: Vec<String> = messages.iter().map(|message| message.text.clone()).collect();
    let Some(error) = messages.iter_mut().find(is_curable) else { return };
    let units = if setting(given, "units") == Some("si") { UnitSystem::Si } else { UnitSystem::Us };
    let options = mended(ReadOptions { progress: Progress::default(), ..given.clone() }, units, errors);
    let plans = options.plan.iter().filter(|plan| given.plan.iter().all(|other| other.flag() != plan.flag()));
    let plans = plans.map(|plan| format!("[[--plan \"{}\"]]", plan.flag()));
    let layers = options.layer[given.layer.len()..].iter().map(|layer| format!("[[--layer \"{layer}\"]]"));
    let settings = options.set[given.set.len()..].iter().map(|setting| format!("[[--set {setting}]]"));
    let flags: Vec<String> = layers.chain(plans).chain(settings).collect();
    if flags.len() > 1 {
        let examples = joined_with_and(&examples(given, &options).map(|it| format!("`{it}`")).collect::<Vec<_>>());
        let own = if examples.is_empty() { examples } else { format!(", with your own {examples}") };
        error.append(&format!(". To go on at once, add {}{own}", flags.join(" ")));
    }
    let left = if flags.is_empty() { Vec::new() } else { errors(&options) };
    // An error that is about the fields, and not about the drawing, may come only of the examples' values.
    let is_of_drawing = |it: &&Message| it.mentions().iter().any(is_an_answer) || it.text.contains("Plan table");
    for question in left.iter().filter(is_of_drawing).filter(|it| !told.contains(&it.text)).take(MOST_QUESTIONS) {
        error.append(&format!(". It will then ask: {}", question.marked()));
    }
}

/// Whether it would settle a doubt by leaving load out, which only the user may do.
fn is_an_answer(mention: &Mention) -> bool {
    mention.value.as_deref().is_some_and(|value| value == "outline=frame" || value.ends_with("=skip"))
}

/// The fields that have only an example's value.
pub fn examples(given: &ReadOptions, mended: &ReadOptions) -> impl Iterator<Item = &'static str> {
    let fields = EXAMPLES.iter().map(|(field, _)| *field);
    fields.filter(|field| setting(mended, field).is_some() && setting(given, field).is_none())
}

fn with_remedy(mut options: ReadOptions, mention: &Mention) -> Option<ReadOptions> {
    let value = mention.value.clone().filter(|value| !MESSAGE_BLANKS.iter().any(|word| value.contains(word)))?;
    match mention.option {
        ReadOption::Set if setting(&options, value.split('=').next()?).is_none() => options.set.push(value),
        ReadOption::Layer if !options.layer.contains(&value) && !is_an_answer(mention) => options.layer.push(value),
        ReadOption::Plan => {
            let chosen = PlanFile::parsed(&value);
            // One plan for every level takes the place of its whole sheet.
            options.plan.retain(|it| {
                it.path != chosen.path || it.title.is_some() || it.levels.is_some() || chosen.levels.is_some()
            });
            options.plan.push(chosen);
        }
        _ => return None,
    }
    Some(options)
}

/// As they would be typed.
pub fn arguments(options: &ReadOptions) -> Vec<String> {
    let files = [("--levels", &options.levels), ("--forces", &options.forces), ("--steel", &options.steel)];
    let files = files.into_iter().chain([("--schedule", &options.schedule), ("--lateral", &options.lateral)]);
    let mut pairs: Vec<(&str, String)> =
        files.filter_map(|(flag, path)| Some((flag, path.as_ref()?.display().to_string()))).collect();
    pairs.extend(options.plan.iter().map(|plan| ("--plan", plan.flag())));
    let single = [("--force-units", &options.force_units), ("--matrix", &options.matrix)];
    pairs.extend(single.into_iter().filter_map(|(flag, value)| Some((flag, value.clone()?))));
    for (flag, values) in [
        ("--layer", &options.layer),
        ("--map", &options.map),
        ("--ignore", &options.ignore),
        ("--case", &options.case),
        ("--combos", &options.combos),
        ("--set", &options.set),
    ] {
        pairs.extend(values.iter().map(|value| (flag, value.clone())));
    }
    let words = |(flag, value): (&str, String)| match value.starts_with('-') {
        true => vec![format!("{flag}={value}")],
        false => vec![flag.to_owned(), value],
    };
    pairs.into_iter().flat_map(words).collect()
}
