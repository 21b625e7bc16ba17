//! Runs tables of inputs and their right results: `tests/faults/FOLDER/expected.csv`.
//!
//! A row has `arguments`, `expect` and `why`. `expect` holds alternatives split by ` | `, each of conditions split by
//! `; `. A condition is a subject, an operator and a value, as in `C1@2.values.Pu=400`.
//!
//! | Subject | Is |
//! |---|---|
//! | `exit` | the exit code |
//! | `lifts` | the number of lifts |
//! | `printed` | standard output |
//! | `warned` | errors, warnings, and the reasons of checks that warn |
//! | `MARK@LEVEL.path` | a part of that lift's JSON, where checks go by id |
//!
//! The operators are `=` (numbers to 1%), `<`, `>`, and `~` and `!~` for a regular expression in any case.

use std::process::Command;

use regex_lite::{Regex, RegexBuilder};
use serde_json::{Value, json};

use super::project_file;

#[derive(serde::Deserialize)]
struct Row {
    arguments: String,
    expect: String,
    why: String,
}

/// Fails with every row that is not met.
#[track_caller]
pub fn assert_all_met(folder: &str) {
    let folder = project_file(&format!("tests/faults/{folder}"));
    let mut table = csv::Reader::from_path(format!("{folder}/expected.csv")).unwrap();
    let rows: Vec<Row> = table.deserialize().collect::<Result<_, _>>().unwrap();
    assert!(!rows.is_empty(), "{folder} has no rows");
    let failure = |row: &Row| {
        let seen = observe(&folder, &row.arguments);
        let first_miss = |choice: &str| choice.split("; ").find_map(|condition| unmet(&seen, condition));
        let misses: Vec<String> = row.expect.split(" | ").map(first_miss).collect::<Option<_>>()?;
        let warned = seen["warned"].as_str().unwrap_or_default();
        Some(format!("{}: {}\n  why: {}\n  warned: {warned}", row.arguments, misses.join(", and "), row.why))
    };
    let failures: Vec<String> = rows.iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "{} of {} rows are not met:\n{}", failures.len(), rows.len(), failures.join("\n"));
}

/// Every subject of one run, by name.
fn observe(folder: &str, arguments: &str) -> Value {
    let words = shlex::split(arguments).unwrap_or_else(|| panic!("unbalanced quotes in {arguments}"));
    let is_design = words[0] != "explain";
    let mut command = Command::new(env!("CARGO_BIN_EXE_colsched"));
    if is_design {
        command.arg("design").args(&words).args(["-o", "-", "--quiet"]);
    } else {
        command.args(&words);
    }
    let output = command.current_dir(folder).output().unwrap();
    let (stdout, stderr) = (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    assert!(matches!(output.status.code(), Some(0..=2)), "{arguments} crashed: {stderr}");
    assert!(!stderr.contains("Usage:"), "{arguments} is not a command line: {stderr}");

    let result = if is_design && !stdout.is_empty() { serde_json::from_str(&stdout).unwrap() } else { Value::Null };
    let lifts = items(&result["lifts"]);
    let messages = stderr.lines().chain(items(&result["messages"]).iter().filter_map(Value::as_str));
    let checks = lifts.iter().flat_map(|lift| items(&lift["checks"]));
    let reasons = checks.filter(|check| check["status"] == "warn").filter_map(|check| check["reason"].as_str());
    let warned: Vec<&str> = messages.filter(|message| !message.starts_with("note")).chain(reasons).collect();
    let mut seen =
        json!({ "exit": output.status.code(), "lifts": lifts.len(), "printed": stdout, "warned": warned.join("\n") });
    for lift in lifts {
        let name = format!("{}@{}", text(&lift["mark"]), text(&lift["level"]));
        seen[&name] = lift.clone();
        seen[&name]["checks"] =
            items(&lift["checks"]).iter().map(|check| (text(&check["id"]), check.clone())).collect();
    }
    seen
}

fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

fn text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

/// What was found instead, unless the condition holds.
fn unmet(seen: &Value, condition: &str) -> Option<String> {
    let operator = Regex::new("!~|[=<>~]").unwrap().find(condition);
    let operator = operator.unwrap_or_else(|| panic!("{condition} has no operator"));
    let (subject, wanted) = (&condition[..operator.start()], &condition[operator.end()..]);
    let found = subject.split('.').fold(seen, |value, key| &value[key]);
    let matches = || RegexBuilder::new(wanted).case_insensitive(true).build().unwrap().is_match(&text(found));
    let number = || wanted.parse::<f64>().unwrap_or_else(|_| panic!("{condition} compares a number with text"));
    let holds = match (operator.as_str(), found.as_f64()) {
        _ if found.is_null() => false,
        ("~", _) => matches(),
        ("!~", _) => !matches(),
        ("=", Some(value)) => (value - number()).abs() <= 0.01 * number().abs(),
        ("<", Some(value)) => value < number(),
        (">", Some(value)) => value > number(),
        (operator, _) => operator == "=" && text(found) == wanted,
    };
    let shown: String = text(found).chars().take(80).collect();
    (!holds).then(|| format!("{subject} is {shown:?}, not {} {wanted}", operator.as_str()))
}
