//! The rules on what may import what (docs/code.md), read from the source.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use regex_lite::Regex;

use crate::support::project_file;

/// Each module's path, such as `code::aci318::shear`, and its text without comments.
fn modules() -> BTreeMap<String, String> {
    fn add(folder: &Path, path: &[&str], found: &mut BTreeMap<String, String>) {
        for file in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let name = file.file_stem().unwrap().to_str().unwrap();
            let own = if name == "mod" { path.to_vec() } else { [path, &[name]].concat() };
            if file.is_dir() {
                add(&file, &own, found);
            } else if file.extension().is_some_and(|extension| extension == "rs") {
                let text = std::fs::read_to_string(&file).unwrap();
                let code: Vec<&str> = text.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
                found.insert(own.join("::"), code.join("\n"));
            }
        }
    }
    let mut found = BTreeMap::new();
    add(Path::new(&project_file("src")), &[], &mut found);
    found
}

fn is_within(module: &str, folder: &str) -> bool {
    module == folder || module.starts_with(&format!("{folder}::"))
}

/// The other modules whose items `module` names, in a `use` or by a path.
fn imports(module: &str, all: &BTreeMap<String, String>) -> BTreeSet<String> {
    let text = all[module].split("#[cfg(test)]\nmod tests {").next().unwrap();
    let paths = Regex::new(r"\b((?:\w+::)+)(?:\{([^}]*)\}|(\w+))").unwrap();
    let parent = module.rsplit_once("::").map_or("", |(parent, _)| parent);
    let mut found = BTreeSet::new();
    for path in paths.captures_iter(text) {
        let start = match path[1].split_once("::").unwrap() {
            ("crate", rest) => rest.to_owned(),
            ("super", rest) => format!("{parent}::{rest}"),
            _ => format!("{module}::{}", &path[1]),
        };
        for item in path.get(2).or(path.get(3)).unwrap().as_str().split(',') {
            let full = format!("{start}{}", item.split_whitespace().next().unwrap_or("self"));
            let owner = all.keys().filter(|other| is_within(&full, other)).max_by_key(|other| other.len());
            found.extend(owner.filter(|owner| *owner != module).cloned());
        }
    }
    found
}

#[test]
fn at_most_two_files_outside_acis_folder_name_it() {
    let names_it = |(module, text): &(String, String)| {
        !is_within(module, "code::aci318") && text.to_lowercase().contains("aci318")
    };
    let naming: Vec<String> = modules().into_iter().filter(names_it).map(|(module, _)| module).collect();
    assert!((1..=2).contains(&naming.len()), "{naming:?}");
}

#[test]
fn only_aci_and_the_reader_tell_one_edition_from_another() {
    for (module, text) in modules() {
        let may = is_within(&module, "code::aci318") || is_within(&module, "input");
        assert!(may || !text.contains("Edition::"), "{module} tests the edition");
    }
}

#[test]
fn data_flows_one_way() {
    let barred: [(&str, &[&str]); 7] = [
        ("output", &["search", "code"]),
        ("input", &["analysis", "code", "search", "results", "output"]),
        ("analysis", &["input", "code", "search", "results", "output"]),
        ("code", &["input", "search", "output"]),
        ("search", &["input", "code::aci318", "output"]),
        ("working", &["input", "analysis", "code", "search", "output"]),
        ("mechanics", &["input", "analysis", "code", "search", "results", "output"]),
    ];
    let all = modules();
    assert!(imports("search::building", &all).contains("code"));
    for (folder, others) in barred {
        for module in all.keys().filter(|module| is_within(module, folder)) {
            for import in imports(module, &all) {
                assert!(!others.iter().any(|other| is_within(&import, other)), "{module} imports {import}");
            }
        }
    }
}

#[test]
fn no_files_of_the_engine_import_each_other_in_a_circle() {
    let all = modules();
    let is_engine = |module: &&String| ["analysis", "code", "search"].iter().any(|folder| is_within(module, folder));
    let mut left: BTreeMap<&String, BTreeSet<String>> =
        all.keys().filter(is_engine).map(|module| (module, imports(module, &all))).collect();
    // A file that imports none of those left, or that none of them imports, is in no circle.
    let is_free = |module: &String, left: &BTreeMap<&String, BTreeSet<String>>| {
        left[module].iter().all(|import| !left.contains_key(import))
            || left.values().all(|imports| !imports.contains(module))
    };
    while let Some(free) = left.keys().copied().find(|module| is_free(module, &left)) {
        left.remove(free);
    }
    assert!(left.is_empty(), "{:#?}", left.keys());
}
