//! Input workbooks that release 0.1.0 shipped, each with the JSON result that it wrote for them.

use std::io::Read;

use serde_json::Value;

use crate::support::{Workspace, assert_near, lift, lifts, project_file, value};

/// The keys of `old` that `new` lacks, or holds as another kind of value.
fn lost_keys(old: &Value, new: &Value, path: &str) -> Vec<String> {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => {
            let lost = |(key, old): (&String, &Value)| match new.get(key) {
                Some(new) => lost_keys(old, new, &format!("{path}.{key}")),
                None => vec![format!("{path}.{key}")],
            };
            old.iter().flat_map(lost).collect()
        }
        (Value::Array(old), Value::Array(new)) => {
            old.first().zip(new.first()).map_or(Vec::new(), |(old, new)| lost_keys(old, new, path))
        }
        _ if old.is_null() || new.is_null() || std::mem::discriminant(old) == std::mem::discriminant(new) => Vec::new(),
        _ => vec![path.to_owned()],
    }
}

#[test]
fn the_first_release_s_workbooks_keep_their_loads_and_sizes_and_its_results_their_keys() {
    for name in ["apartments-si", "special-frame", "template-us"] {
        let (workspace, mut text) = (Workspace::new(), String::new());
        let packed = std::fs::File::open(project_file(&format!("tests/saved/{name}.json.gz"))).unwrap();
        flate2::read::GzDecoder::new(packed).read_to_string(&mut text).unwrap();
        let old: Value = serde_json::from_str(&text).unwrap();
        let new = workspace.design(&project_file(&format!("tests/saved/{name}.xlsx")), &[]);
        assert_eq!(lost_keys(&old, &new, name), [""; 0]);
        assert_eq!(lifts(&old).len(), lifts(&new).len(), "{name}");
        for before in lifts(&old) {
            let after = lift(&new, before["mark"].as_str().unwrap(), before["level"].as_str().unwrap());
            assert_eq!(before["size"], after["size"], "{name}");
            assert_near(value(after, "Pu"), value(before, "Pu"), 1e-9);
        }
        let run =
            workspace.write("old.json", text).write("new.json", new.to_string()).run(&["diff", "old.json", "new.json"]);
        assert!(run.code == 0 && run.stdout.contains(" 0 added, 0 removed"), "{}", run.stdout);
    }
}
