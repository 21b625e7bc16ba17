//! Answering the page. Every question names its whole job, so a session holds nothing that cannot be made again.

use std::collections::HashMap;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use serde::Deserialize;
use serde_json::{Value, json};

use super::job::{Job, JobFiles};
use super::saving::{self, EditedWorkbook, Outcome, Saved};
use crate::input::settings::Notation;
use crate::input::{glance_at, surroundings};
use crate::model::{Message, Severity};
use crate::output::{Template, screen};
use crate::results::{LiftView, Results};
use crate::search::SolvedFloors;
use crate::search::building::DesignOptions;
use crate::units::UnitSystem;

/// Earlier designs are kept for Undo until they have this many lifts together.
const MOST_KEPT_LIFTS: usize = 20_000;
const MOST_KEPT_DESIGNS: usize = 6;
/// How many errors are shown with the cells around them.
const MOST_EXCERPTS: usize = 20;
/// How many times a design tells how far it has come.
const PROGRESS_STEPS: usize = 50;

#[derive(Deserialize)]
struct Request {
    #[serde(default)]
    job: Job,
    question: Question,
}

#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "snake_case")]
enum Question {
    Hold { key: String },
    Fields { basis: Basis },
    Template { basis: Basis },
    Sort { added: Vec<String> },
    Drawing { file: String },
    Design,
    Floor { level: usize },
    Schedule,
    Lateral,
    Lift { stack: usize, level: usize },
    Calculation { stack: usize, level: usize },
    Write { output: String, mark: Option<String> },
    Save,
}

/// The code and units of a form or a template, which has no job to take them from.
#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Basis {
    Us,
    Si,
    Ec2,
}

impl Basis {
    fn notation(self) -> Notation {
        let units = if self == Self::Us { UnitSystem::Us } else { UnitSystem::Si };
        Notation { units, is_eurocode: self == Self::Ec2, ..Notation::default() }
    }

    fn template(self) -> Template {
        match self {
            Self::Us => Template::Us,
            Self::Si => Template::Si,
            Self::Ec2 => Template::Eurocode,
        }
    }
}

/// Is passed each line of progress, as JSON.
type Tell<'a> = &'a (dyn Fn(&str) + Sync);

struct Design {
    job: Job,
    outcome: Outcome,
    files_read: Vec<String>,
}

/// The files that the page has handed over, and its latest designs.
pub struct Session {
    files: HashMap<String, Vec<u8>>,
    /// The latest last.
    designs: Vec<Design>,
    floors: SolvedFloors,
}

impl Default for Session {
    fn default() -> Self {
        Self { files: HashMap::new(), designs: Vec::new(), floors: SolvedFloors::kept() }
    }
}

impl Session {
    /// The reply to one message.
    pub fn answer(&mut self, message: &[u8], tell: Tell) -> Vec<u8> {
        let mut parts = message.splitn(2, |&byte| byte == b'\n');
        let (line, attached) = (parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
        let mut bytes = Vec::new();
        let request = serde_json::from_slice(line).map_err(Into::into);
        let reply = request.and_then(|request| self.reply(request, attached, &mut bytes, tell));
        let mut reply = reply.unwrap_or_else(|fault| json!({ "fault": fault.to_string() }));
        reply["bytes"] = bytes.len().into();
        [reply.to_string().as_bytes(), b"\n", &bytes].concat()
    }

    fn reply(
        &mut self,
        Request { job, question }: Request,
        attached: &[u8],
        out: &mut Vec<u8>,
        tell: Tell,
    ) -> Saved<Value> {
        if let Question::Hold { key } = question {
            self.files.insert(key, attached.to_vec());
            return Ok(json!({ "answer": null }));
        }
        let files = match JobFiles::of(&job, &self.files) {
            Ok(files) => files,
            Err(missing) => return Ok(json!({ "missing": missing })),
        };
        let answer = match question {
            Question::Fields { basis } => screen::fields(basis.notation()),
            Question::Template { basis } => basis.template().write_xlsx(out)?.into(),
            Question::Sort { added } => serde_json::to_value(job.sorted(&files, &added))?,
            Question::Drawing { file } => {
                let glance = glance_at(&files, job.path(), &job.options());
                match glance.survey(&files, Path::new(&file)) {
                    Ok(survey) => screen::drawing(&survey, &glance.floors),
                    Err(messages) => return Err(messages.first().map_or("it is not a drawing", Message::text).into()),
                }
            }
            question => {
                let design = match self.designs.iter().position(|design| design.job == job) {
                    Some(index) => self.designs.remove(index),
                    None => {
                        let outcome = design(&files, &job, &self.floors, tell);
                        Design { job: job.clone(), outcome, files_read: files.names_read() }
                    }
                };
                let answer = design.answer(question, &files, &self.floors, out, tell);
                self.keep(design);
                answer?
            }
        };
        Ok(Value::from_iter([("answer", answer)]))
    }

    /// Forgets the oldest designs, and the files that only they had.
    fn keep(&mut self, design: Design) {
        self.designs.push(design);
        let lifts = |design: &Design| design.outcome.as_ref().map_or(0, |results| results.building.lift_count());
        while self.designs.len() > MOST_KEPT_DESIGNS
            || self.designs.len() > 1 && self.designs.iter().map(lifts).sum::<usize>() > MOST_KEPT_LIFTS
        {
            self.designs.remove(0);
        }
        self.files.retain(|key, _| self.designs.iter().flat_map(|it| &it.job.files).any(|file| file.key == *key));
    }
}

impl Design {
    fn answer(
        &self,
        question: Question,
        files: &JobFiles,
        floors: &SolvedFloors,
        out: &mut Vec<u8>,
        tell: Tell,
    ) -> Saved<Value> {
        if let Question::Save = question {
            let again = |files: &JobFiles, job: &Job| design(files, job, floors, tell);
            let EditedWorkbook { name, bytes, needs } = EditedWorkbook::new(&self.job, files, &self.outcome, &again)?;
            *out = bytes;
            return Ok(json!({ "name": name, "needs": needs }));
        }
        let results = match &self.outcome {
            Ok(results) => results,
            Err(messages) if matches!(question, Question::Design) => return Ok(self.refusal(messages, files)),
            Err(_) => return Err("the input is refused, so there is no design".into()),
        };
        Ok(match question {
            Question::Floor { level } => screen::floor(results, level),
            Question::Schedule => screen::schedule(results),
            Question::Lateral => screen::lateral(results),
            Question::Lift { stack, level } => screen::lift(lift_at(results, stack, level)?),
            Question::Calculation { stack, level } => {
                screen::calculation(&lift_at(results, stack, level)?.calculation())
            }
            Question::Write { output, mark } => {
                tell(&progress("Writing", None));
                json!({ "caveats": saving::write(results, &output, mark, out)? })
            }
            _ => self.outcome_with(("overview", screen::overview(results)), Notation::of(&results.building.settings)),
        })
    }

    fn outcome_with(&self, own: (&str, Value), notation: Notation) -> Value {
        Value::from_iter([own, ("filesRead", json!(self.files_read)), ("fields", screen::fields(notation))])
    }

    fn refusal(&self, messages: &[Message], files: &JobFiles) -> Value {
        let paths: Vec<&Path> = self.files_read.iter().map(Path::new).collect();
        let errors = messages.iter().take_while(|message| message.severity == Severity::Error).take(MOST_EXCERPTS);
        let cells = surroundings(files, &paths, &errors.map(|error| error.place.as_ref()).collect::<Vec<_>>());
        let notation = glance_at(files, self.job.path(), &self.job.options()).notation;
        self.outcome_with(("refusal", screen::messages(messages, &cells)), notation)
    }
}

fn lift_at(results: &Results, stack: usize, level: usize) -> Saved<LiftView<'_>> {
    let lift = results.building.stacks.get(stack).and_then(|it| it.lifts.iter().position(|lift| lift.level == level));
    Ok(results.view(stack, lift.ok_or("there is no such lift")?))
}

/// `count` is how many lifts are done, and how many there are.
fn progress(stage: &str, count: Option<[usize; 2]>) -> String {
    json!({ "progress": { "stage": stage, "count": count } }).to_string()
}

fn design(files: &JobFiles, job: &Job, floors: &SolvedFloors, tell: Tell) -> Outcome {
    tell(&progress("Reading", None));
    let building = crate::read_from(files, job.path(), &job.options()).map_err(|error| error.messages().to_vec())?;
    tell(&progress("Finding forces and sizes", None));
    let (lifts, done) = (building.lift_count(), AtomicUsize::new(0));
    let count = |more: usize| {
        let (before, step) = (done.fetch_add(more, Ordering::Relaxed), lifts.div_ceil(PROGRESS_STEPS).max(1));
        if (before + more) / step > before / step {
            tell(&progress("Choosing bars", Some([before + more, lifts])));
        }
    };
    let results =
        crate::design(building, &DesignOptions { floors: floors.clone(), ..DesignOptions::default() }, &count);
    results.check_balance().map_err(|fault| vec![Message::new(Severity::Error, None, fault.to_string())])?;
    Ok(results)
}
