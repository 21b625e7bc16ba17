//! The tutorial's commands, run as they stand in it.

use crate::support::{Workspace, project_file};

/// Each line shown under a command must be printed, in that order. `...` stands for words that are left out.
#[test]
fn the_tutorial_s_commands_print_what_it_shows() {
    let workspace = Workspace::new();
    for file in std::fs::read_dir(project_file("samples/tutorial")).unwrap().map(Result::unwrap) {
        std::fs::copy(file.path(), workspace.dir().join(file.file_name())).unwrap();
    }
    let tutorial = std::fs::read_to_string(project_file("docs/tutorial.md")).unwrap().replace('\r', "");
    let commands: Vec<&str> = tutorial.split("\n    $ colsched ").skip(1).collect();
    assert!(commands.len() >= 5);
    for block in commands {
        let mut lines = block.lines().take_while(|line| !line.is_empty());
        let words = shlex::split(lines.next().unwrap()).unwrap();
        let run = workspace.run(&words.iter().map(String::as_str).collect::<Vec<_>>());
        assert!(run.code < 2, "{words:?}: {}", run.stderr);
        let mut rest = run.stdout.as_str();
        for shown in lines.flat_map(|line| line.split("...")).map(str::trim) {
            let found =
                rest.find(shown).unwrap_or_else(|| panic!("{words:?} does not print '{shown}':\n{}", run.stdout));
            rest = &rest[found + shown.len()..];
        }
    }
}
