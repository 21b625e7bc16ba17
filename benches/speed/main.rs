//! `cargo bench` measures what docs/speed.md reports. Name parts to run only those, as in `cargo bench -- tower plan`:
//! `solve`, `tower`, `options`, `growth`, `frame` or `plan`. The buildings are left in `target/tmp`.
//! `COLSCHED_EARLIER` may name the program of an earlier release, to be timed side by side.

// The solver is no part of the library's public API, so it is compiled in here.
#![allow(dead_code, unused_imports)]
#[cfg(not(all(windows, target_env = "gnu")))]
#[path = "../../src/allocator.rs"]
mod allocator;
#[path = "../../src/analysis/mod.rs"]
mod analysis;
#[path = "../../src/code/mod.rs"]
mod code;
#[path = "../../src/mechanics/mod.rs"]
mod mechanics;
#[path = "../../src/model/mod.rs"]
mod model;
#[path = "../../src/progress.rs"]
mod progress;
#[path = "../../src/results/mod.rs"]
mod results;
#[path = "../../src/units/mod.rs"]
mod units;
#[path = "../../src/working/mod.rs"]
mod working;

mod floor;
mod frame;
mod plan;
mod solve;
mod tower;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use colsched::{Building, DesignOptions, Format, ReadOptions, WriteOptions};
use rayon::{ThreadPool, ThreadPoolBuilder};
use tower::Tower;

type Outcome<T> = Result<T, Box<dyn Error + Send + Sync>>;

fn median(runs: usize, measure: impl FnMut() -> f64) -> f64 {
    middle_of(std::iter::repeat_with(measure).take(runs).collect())
}

/// Stops at the first run that goes wrong.
fn try_median(runs: usize, measure: impl FnMut() -> Outcome<f64>) -> Outcome<f64> {
    std::iter::repeat_with(measure).take(runs).collect::<Outcome<_>>().map(middle_of)
}

fn middle_of(mut figures: Vec<f64>) -> f64 {
    figures.sort_by(f64::total_cmp);
    figures[figures.len() / 2]
}

/// The seconds that a peer's script prints first.
fn run_peer(script: &str) -> Option<f64> {
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches").join(script);
    ["python3", "python"].into_iter().find_map(|python| {
        let output = Command::new(python).arg(&script).output().ok()?;
        String::from_utf8_lossy(&output.stdout).lines().next()?.trim().parse().ok()
    })
}

struct Job {
    input: PathBuf,
    forces: Option<PathBuf>,
}

impl Job {
    fn read(&self) -> Outcome<Building> {
        let mut options = ReadOptions::default();
        options.forces.clone_from(&self.forces);
        Ok(colsched::read(&self.input, &options)?)
    }

    /// The seconds of design on one thread, over those on two. A short run is noisy, so many pairs are timed.
    fn speedup(&self) -> Outcome<f64> {
        let building = self.read()?;
        let pools =
            [ThreadPoolBuilder::new().num_threads(1).build()?, ThreadPoolBuilder::new().num_threads(2).build()?];
        let seconds = |pool: &ThreadPool| {
            let building = building.clone();
            let start = Instant::now();
            let _results = pool.install(|| colsched::design(building, &DesignOptions::default(), &|_| ()));
            start.elapsed().as_secs_f64()
        };
        Ok(median(9, || seconds(&pools[0]) / seconds(&pools[1])))
    }

    /// The seconds of reading, design and writing, and the workbook.
    fn phases(&self, threads: usize) -> Outcome<([f64; 3], Vec<u8>)> {
        ThreadPoolBuilder::new().num_threads(threads).build()?.install(|| {
            let (mut workbook, mut clock) = (Vec::new(), Instant::now());
            let mut lap = || std::mem::replace(&mut clock, Instant::now()).elapsed().as_secs_f64();
            let building = self.read()?;
            let reading = lap();
            let results = colsched::design(building, &DesignOptions::default(), &|_| ());
            let design = lap();
            results.write(Format::Xlsx, &WriteOptions::default(), &mut workbook)?;
            Ok(([reading, design, lap()], workbook))
        })
    }

    /// The seconds of the whole program on two threads, and its peak memory in MiB where the system tells.
    fn program(&self, options: &str) -> Outcome<(f64, Option<f64>)> {
        self.run(env!("CARGO_BIN_EXE_colsched").as_ref(), options)
    }

    fn run(&self, program: &Path, options: &str) -> Outcome<(f64, Option<f64>)> {
        let (mut command, output) = (Command::new(program), Path::new(env!("CARGO_TARGET_TMPDIR")).join("bench.xlsx"));
        // Or one release would find the other's workbook, and spend time on keeping it.
        let _ = std::fs::remove_file(&output);
        command.arg(&self.input).args(["--jobs", "2", "-o"]).arg(output);
        command.args(self.forces.iter().flat_map(|forces| ["--forces".as_ref(), forces.as_os_str()]));
        command.args(options.split_whitespace());
        let start = Instant::now();
        let (mut child, mut peak) = (command.stdout(Stdio::null()).stderr(Stdio::null()).spawn()?, None);
        while child.try_wait()?.is_none() {
            let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
            let kib = status
                .lines()
                .find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse::<f64>().ok());
            peak = kib.map(|kib| kib / 1024.0).or(peak);
            std::thread::sleep(Duration::from_millis(2));
        }
        if child.wait()?.code() > Some(1) {
            return Err(format!("{} was refused", self.input.display()).into());
        }
        Ok((start.elapsed().as_secs_f64(), peak))
    }

    /// Prints its row of the table, each figure the median of `runs`, and returns the program's seconds.
    fn report(&self, name: &str, runs: usize) -> Outcome<f64> {
        let mut rows = Vec::new();
        for _ in 0..runs {
            let (([reading, design, writing], _), (whole, peak)) = (self.phases(2)?, self.program("")?);
            rows.push([reading, design, writing, whole, peak.unwrap_or(f64::NAN)]);
        }
        let [reading, design, writing, whole, peak] =
            std::array::from_fn(|column| middle_of(rows.iter().map(|row| row[column]).collect()));
        println!("{name:<34}{reading:>8.3}{design:>8.3}{writing:>8.3}{whole:>9.3}{peak:>7.0}");
        Ok(whole)
    }
}

/// A shared machine's speed drifts, so the two are timed in turn. Not a number without the peer.
fn in_peer_solves(runs: usize, mut seconds: impl FnMut() -> Outcome<f64>) -> f64 {
    median(runs, || solve::peer().and_then(|peer| Some(seconds().ok()? / peer)).unwrap_or(f64::NAN))
}

fn report_solver() {
    println!("One biaxial ratio: {:.0} ns", solve::ours() * 1e9);
    let Some(peer) = solve::peer() else { return println!("No peer to compare with: pip install structuralcodes") };
    let rate = 1.0 / in_peer_solves(15, || Ok(solve::ours()));
    println!("structuralcodes: {:.2} ms. Timed in turn, we run at {rate:.0} times its rate", peer * 1e3);
}

fn print_headings() {
    println!(
        "\n{:<34}{:>8}{:>8}{:>8}{:>9}{:>7}",
        "Seconds, on two threads", "read", "design", "write", "program", "MiB"
    );
}

fn report_towers(gravity: &Job, frame: &Job) -> Outcome<()> {
    print_headings();
    let mid_rise = Job { input: concat!(env!("CARGO_MANIFEST_DIR"), "/samples/mid-rise.xlsx").into(), forces: None };
    mid_rise.report("Mid-rise sample", 5)?;
    gravity.report("Gravity tower, 6,000 lifts", 5)?;
    frame.report("Frame tower, 6,000 lifts", 5)?;
    println!("The frame tower takes the time of {:.0} peer solves", in_peer_solves(7, || Ok(frame.program("")?.0)));
    if let Some(earlier) = std::env::var_os("COLSCHED_EARLIER") {
        let share = try_median(7, || Ok(frame.program("")?.0 / frame.run(earlier.as_ref(), "")?.0))?;
        println!("That is {share:.2} times the earlier release's");
    }
    for (name, tower) in [("gravity", gravity), ("frame", frame)] {
        let share = || Ok(tower.program("--set units=si --set code=ec2")?.0 / tower.program("--set units=si")?.0);
        println!("Under Eurocode 2 the {name} tower takes {:.2} times its time under ACI 318M", try_median(3, share)?);
    }
    if frame.phases(1)?.1 != frame.phases(2)?.1 {
        return Err("the workbook depends on the number of threads".into());
    }
    println!("Design is {:.2} times as fast on two threads as on one, with identical bytes", frame.speedup()?);
    Ok(())
}

const OPTIONS: [&str; 11] = [
    "--set frame=ordinary",
    "--set frame=intermediate",
    "--set frame=special",
    "--set frame=gravity",
    "--group 5%",
    "--set practice=yes",
    "--set objective=cost",
    "--set objective=carbon",
    "--set cages=4-#4",
    "--set frame=special --set beam_Mn=90000",
    "--calcs all",
];

fn report_options(towers: [&Job; 2]) -> Outcome<()> {
    println!("\n{:<42}{:>9}{:>9}", "Times the plain run", "gravity", "frame");
    for options in OPTIONS {
        print!("{options:<42}");
        for tower in towers {
            let times_plain = || -> Outcome<f64> {
                let [before, with, after] = ["", options, ""].map(|options| tower.program(options));
                Ok(2.0 * with?.0 / (before?.0 + after?.0))
            };
            print!("{:>9.1}", try_median(3, times_plain)?);
        }
        println!();
    }
    Ok(())
}

fn main() -> Outcome<()> {
    let parts: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let is_wanted = |part: &str| parts.is_empty() || parts.iter().any(|named| named == part);
    let (folder, tower) = (Path::new(env!("CARGO_TARGET_TMPDIR")), Tower { stories: 60, marks: 100, directions: 2 });
    let frame_of = |tower: Tower, name: &str| {
        tower.write(&folder.join(name)).map(|files| Job { input: files.frame, forces: Some(files.forces) })
    };
    let gravity = Job { input: tower.write(&folder.join("tower"))?.gravity, forces: None };
    let frame = frame_of(tower, "tower")?;
    if is_wanted("solve") {
        report_solver();
    }
    if is_wanted("tower") {
        report_towers(&gravity, &frame)?;
    }
    if is_wanted("options") {
        report_options([&gravity, &frame])?;
    }
    if is_wanted("growth") {
        print_headings();
        let plain = frame.report("Frame tower, 6,000 lifts", 5)?;
        let wide = frame_of(Tower { marks: 1000, ..tower }, "wide")?.report("Ten times the lifts", 3)?;
        let loaded = frame_of(Tower { directions: 23, ..tower }, "loaded")?.report("Ten times the combinations", 3)?;
        println!("Those take {:.1} and {:.1} times as long", wide / plain, loaded / plain);
    }
    if is_wanted("frame") {
        frame::report(folder)?;
    }
    if is_wanted("plan") { plan::report(folder) } else { Ok(()) }
}
