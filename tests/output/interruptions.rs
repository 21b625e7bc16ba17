//! Runs that are cut short while they write.

use std::io::Read;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};

use crate::cli::file_names;
use crate::{assert_has, read, with_input};

/// Enough lifts for long sheets to be streamed, and for the JSON to overfill a pipe.
const MANY: &str = "mark,level,height,size,fc,bars,Pu\nC1 to C1100,1,7,16,4,4-#9,300\n";

#[test]
fn an_interrupt_removes_unfinished_files_and_leaves_the_earlier_output() {
    for (signal, number) in [("INT", 2), ("TERM", 15)] {
        let workspace = with_input(MANY);
        workspace.write("out.csv", "earlier");
        let mut command = Command::new(env!("CARGO_BIN_EXE_colsched"));
        command.args(["in.csv", "-o", "out.csv", "-o", "-"]).current_dir(workspace.dir());
        let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
        // The files are staged before the JSON begins, and renamed after it ends, which it cannot until it is read.
        child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
        assert!(file_names(&workspace)[0].starts_with(".colsched-"));

        Command::new("sh").args(["-c", &format!("kill -{signal} {}", child.id())]).status().unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(number));
        assert_eq!(file_names(&workspace), ["in.csv", "out.csv"]);
        assert_eq!(read(&workspace, "out.csv"), "earlier");
    }
}

#[test]
fn a_write_that_fails_is_an_error_and_no_panic() {
    for output in ["out.xlsx", "out.json"] {
        let workspace = with_input(MANY);
        // A limit on the size of files stands in for a full disk.
        let script = format!("ulimit -f 100; trap '' XFSZ; exec \"$0\" in.csv -o {output}");
        let mut command = Command::new("sh");
        let run = command
            .args(["-c", &script, env!("CARGO_BIN_EXE_colsched")])
            .current_dir(workspace.dir())
            .output()
            .unwrap();
        let said = String::from_utf8_lossy(&run.stderr);
        assert!(run.status.code() == Some(2) && !said.contains("panicked"), "{said}");
        assert_has(&said, "larger than a file may be");
        assert_eq!(file_names(&workspace), ["in.csv"]);
    }
}
