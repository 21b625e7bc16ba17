//! `--watch`, driven by what the program says rather than by the clock.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use crate::support::*;

struct Watcher(Child, Receiver<String>);

impl Watcher {
    fn start(workspace: &Workspace) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_colsched"));
        command.args(["in.csv", "--watch", "-o", "out.json"]).current_dir(workspace.dir());
        let mut child = command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
        let (lines, (sender, receiver)) = (BufReader::new(child.stderr.take().unwrap()).lines(), channel());
        std::thread::spawn(move || lines.map_while(Result::ok).try_for_each(|line| sender.send(line)));
        Self(child, receiver)
    }

    /// What it says in its next run. The limit only keeps a broken program from hanging the tests.
    fn next_run(&self) -> String {
        let lines = std::iter::repeat_with(|| self.1.recv_timeout(Duration::from_secs(300)).unwrap());
        lines.take_while(|line| !line.starts_with("Watching")).collect()
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

#[test]
fn it_follows_saves_by_renaming_and_survives_a_bad_edit() {
    let workspace = Workspace::new();
    let save_as_excel_does = |load: &str| {
        workspace.write("new.tmp", format!("mark,fc,Pu\nC1,4,{load}\n"));
        let _ = std::fs::rename(workspace.path("in.csv"), workspace.path("old.tmp"));
        std::fs::rename(workspace.path("new.tmp"), workspace.path("in.csv")).unwrap();
    };
    let written = || {
        value(
            &serde_json::from_slice::<serde_json::Value>(&std::fs::read(workspace.path("out.json")).unwrap()).unwrap()
                ["lifts"][0],
            "Pu",
        )
    };
    save_as_excel_does("90");
    let watcher = Watcher::start(&workspace);
    watcher.next_run();
    assert_eq!(written(), 90.0);

    save_as_excel_does("4O0");
    let said = watcher.next_run();
    assert!(said.contains("4O0") && said.contains("out of date"), "{said}");
    assert_eq!(written(), 90.0);

    save_as_excel_does("1400");
    watcher.next_run();
    assert_eq!(written(), 1400.0);
}

#[test]
fn it_writes_an_output_once_that_is_free_again_without_another_save() {
    let workspace = Workspace::new();
    let path = workspace.write("in.csv", crate::PASSING).write("out.json", "earlier").path("out.json");
    let writable = std::fs::metadata(&path).unwrap().permissions();
    let mut locked = writable.clone();
    locked.set_readonly(true);
    std::fs::set_permissions(&path, locked).unwrap();
    let watcher = Watcher::start(&workspace);
    let said = watcher.next_run();
    assert!(said.contains("read-only") && said.contains("as soon as they can be"), "{said}");

    std::fs::set_permissions(&path, writable).unwrap();
    watcher.next_run();
    crate::assert_has(&crate::read(&workspace, "out.json"), "\"mark\":\"C1\"");
}
