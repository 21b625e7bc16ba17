//! What a drawing's model space shows, by layer, with its blocks opened out.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::curves::{faces_down, lines_of};
use super::layers::{Holds, LayerRules, by_name};
use super::records::Record;
use crate::input::limits;
use crate::input::parse::Parsed;
use crate::input::problems::quoted;
use crate::model::Point;

/// No coordinate of a real drawing is as large, in any unit.
const FARTHEST: f64 = 1e11;
const DEEPEST_NESTING: usize = 20;

#[derive(Clone)]
pub struct Stroke {
    /// It ends where it starts if it is closed.
    pub points: Vec<Point>,
    /// The x of the block in which it was drawn, as a unit step.
    pub direction: Point,
}

#[derive(Clone)]
pub struct Label {
    pub text: String,
    pub at: Point,
}

pub struct Layer {
    pub name: String,
    pub holds: Holds,
    /// By `--layer`.
    pub is_told: bool,
    /// Frozen or switched off.
    pub is_hidden: bool,
    pub entities: usize,
    pub strokes: Vec<Stroke>,
    pub labels: Vec<Label>,
    /// The kinds of entity on it that draw something which is not read.
    pub unread: BTreeSet<String>,
}

/// From a block's coordinates to the drawing's.
#[derive(Clone, Copy)]
struct Frame {
    origin: Point,
    x: Point,
    y: Point,
}

impl Frame {
    const WORLD: Self = Self { origin: Point::new(0.0, 0.0), x: Point::new(1.0, 0.0), y: Point::new(0.0, 1.0) };

    fn step(self, step: Point) -> Point {
        self.x * step.x + self.y * step.y
    }

    fn point(self, point: Point) -> Point {
        self.origin + self.step(point)
    }

    fn of(self, entity: &Record) -> Self {
        if faces_down(entity) { Self { x: self.x * -1.0, ..self } } else { self }
    }

    /// A mirrored block is turned by less than half a turn.
    fn direction(self) -> Point {
        let radians = self.x.radians();
        Point::towards(if self.x.cross(self.y) < 0.0 {
            (radians + 1e-9).rem_euclid(std::f64::consts::PI)
        } else {
            radians
        })
    }
}

struct Block<'a> {
    heading: Record<'a>,
    entities: &'a [Record<'a>],
}

pub struct Contents {
    /// In the order of their names.
    pub layers: Vec<Layer>,
    /// The names of attached drawings, whose shapes are not in this file.
    pub references: BTreeSet<String>,
}

struct Reader<'a> {
    rules: &'a LayerRules,
    blocks: HashMap<String, Block<'a>>,
    hidden: BTreeSet<String>,
    layers: BTreeMap<String, Layer>,
    references: BTreeSet<String>,
    /// Entities and points so far.
    work: usize,
}

pub fn contents(records: &[Record], rules: &LayerRules) -> Parsed<Contents> {
    let is_hidden = |layer: &&Record| {
        layer.kind == "LAYER" && (layer.has_flag(70, 1) || layer.number(62) < Some(0.0) && layer.number(62).is_some())
    };
    let hidden = records.iter().filter(is_hidden).map(|layer| layer.text(2).trim().to_uppercase()).collect();
    let blocks = section(records, "BLOCKS").split(|record| record.kind == "ENDBLK").filter_map(|block| {
        let (&heading, entities) = block.split_first()?;
        Some((heading.text(2).trim().to_uppercase(), Block { heading, entities }))
    });
    let (layers, references) = Default::default();
    let mut reader = Reader { rules, blocks: blocks.collect(), hidden, layers, references, work: 0 };
    reader.read(section(records, "ENTITIES"), Frame::WORLD, None, 0)?;
    let layers = reader.layers.into_values().filter(|layer| layer.entities > 0).collect();
    Ok(Contents { layers, references: reader.references })
}

fn section<'a>(records: &'a [Record<'a>], name: &str) -> &'a [Record<'a>] {
    let mut sections = records.split(|record| record.kind == "ENDSEC").filter_map(<[Record]>::split_first);
    sections.find(|(heading, _)| heading.text(2).trim() == name).map_or(&[], |(_, records)| records)
}

impl Reader<'_> {
    fn layer(&mut self, name: &str) -> &mut Layer {
        let key = name.to_uppercase();
        let is_hidden = self.hidden.contains(&key);
        self.layers.entry(key).or_insert_with(|| {
            let told = self.rules.told(name);
            Layer {
                name: name.to_owned(),
                holds: told.unwrap_or_else(|| by_name(name)),
                is_told: told.is_some(),
                is_hidden,
                entities: 0,
                strokes: Vec::new(),
                labels: Vec::new(),
                unread: BTreeSet::new(),
            }
        })
    }

    fn spend(&mut self, work: usize) -> Parsed<()> {
        self.work += work;
        if self.work <= limits::DXF_POINTS {
            return Ok(());
        }
        Err(format!(
            "it is past the limit of {} entities and points; export only the plan's structural layers",
            limits::DXF_POINTS
        ))
    }

    /// `host` is the layer on which the block was inserted. It lends its meaning to what has none of its own.
    fn read(&mut self, entities: &[Record], frame: Frame, host: Option<&str>, depth: usize) -> Parsed<()> {
        for (index, entity) in entities.iter().enumerate() {
            self.spend(1 + entity.pairs.len() / 16)?;
            let is_part_of_another = matches!(entity.kind, "VERTEX" | "SEQEND" | "ATTRIB" | "ATTDEF");
            let is_on_paper_or_unseen = entity.has_flag(67, 1) || entity.has_flag(60, 1);
            if is_part_of_another || is_on_paper_or_unseen {
                continue;
            }
            let own = entity.text(8);
            let own = Some(own.trim()).filter(|own| !own.is_empty()).unwrap_or("0");
            let is_lent = |host: &&str| {
                own == "0" || self.layer(own).holds == Holds::Unknown && self.layer(host).holds != Holds::Unknown
            };
            let name = host.filter(is_lent).unwrap_or(own);
            self.layer(name).entities += 1;
            let (frame, following) = (frame.of(entity), &entities[index + 1..]);
            match entity.kind {
                "INSERT" => self.insert(entity, following, frame, name, depth)?,
                "TEXT" | "MTEXT" => self.layer(name).labels.push(label(entity, frame)),
                "DIMENSION" | "LEADER" | "MULTILEADER" | "MLEADER" | "VIEWPORT" | "WIPEOUT" | "XLINE" | "RAY" => {}
                _ if self.layer(name).holds.is_geometry() => self.draw(entity, following, frame, name)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn draw(&mut self, entity: &Record, following: &[Record], frame: Frame, layer: &str) -> Parsed<()> {
        let Some(lines) = lines_of(entity, following) else {
            self.layer(layer).unread.insert(entity.kind.to_owned());
            return Ok(());
        };
        for line in lines.into_iter().filter(|line| !line.is_empty()) {
            self.spend(line.len())?;
            let points: Vec<Point> = line.into_iter().map(|point| frame.point(point)).collect();
            if !points.iter().all(|point| point.length() < FARTHEST) {
                let (kind, layer) = (entity.kind, quoted(layer));
                return Err(format!("a {kind} on layer {layer} has a coordinate that is no usable number; redraw it"));
            }
            self.layer(layer).strokes.push(Stroke { points, direction: frame.direction() });
        }
        Ok(())
    }

    fn insert(&mut self, insert: &Record, following: &[Record], frame: Frame, layer: &str, depth: usize) -> Parsed<()> {
        let name = insert.text(2).trim().to_owned();
        let Some(&Block { heading, entities }) = self.blocks.get(&name.to_uppercase()) else {
            self.layer(layer).unread.insert(format!("block {name}, which is not defined"));
            return Ok(());
        };
        if depth >= DEEPEST_NESTING {
            return Err(format!("block {} holds itself, or blocks {DEEPEST_NESTING} deep; explode it", quoted(&name)));
        }
        if heading.has_flag(70, 4) {
            self.references.insert(name);
        }
        let number = |code, default| insert.number(code).unwrap_or(default);
        let along = Point::towards(number(50, 0.0).to_radians());
        let (x, y) = (frame.step(along * number(41, 1.0)), frame.step(along.left() * number(42, 1.0)));
        let base = Frame { x, y, ..Frame::WORLD }.step(heading.point(10));
        let [across, up] = [70, 71].map(|code| (number(code, 1.0) as u32).max(1));
        for (column, row) in (0..up).flat_map(|row| (0..across).map(move |column| (column, row))) {
            self.spend(1)?;
            let shift = Point::new(f64::from(column) * number(44, 0.0), f64::from(row) * number(45, 0.0)).turned(along);
            let origin = frame.point(insert.point(10) + shift) - base;
            self.read(entities, Frame { origin, x, y }, Some(layer), depth + 1)?;
        }
        // An attribute belongs to its block, wherever its text was dragged to.
        let mut attributes: Vec<&Record> = following.iter().take_while(|record| record.kind == "ATTRIB").collect();
        let is_mark = |tag: &str| ["MARK", "NAME", "LABEL"].iter().any(|word| tag.to_uppercase().contains(word));
        attributes.sort_by_key(|attribute| !is_mark(&attribute.text(2)));
        let at = frame.point(insert.point(10));
        self.layer(layer).labels.extend(attributes.iter().map(|attribute| Label { at, ..label(attribute, frame) }));
        Ok(())
    }
}

fn label(entity: &Record, frame: Frame) -> Label {
    let is_aligned = entity.kind == "TEXT" && [72, 73].into_iter().any(|code| entity.has_flag(code, u32::MAX));
    let at = entity.points(11).next().filter(|_| is_aligned).unwrap_or(entity.point(10));
    let text: String = entity.texts(3).filter(|_| entity.kind == "MTEXT").chain([entity.text(1)]).collect();
    Label { text: without_codes(&text), at: frame.point(at) }
}

/// Text as it is shown: `{\fArial|b1;C1}\P24x14` is `C1` over `24x14`.
fn without_codes(text: &str) -> String {
    let text = ["%%u", "%%U", "%%o", "%%O"].iter().fold(text.to_owned(), |text, code| text.replace(code, ""));
    let (mut shown, mut letters) = (String::new(), text.chars());
    while let Some(letter) = letters.next() {
        match (letter, if letter == '\\' { letters.next() } else { None }) {
            ('{' | '}', _) | (_, Some('L' | 'l' | 'O' | 'o' | 'K' | 'k')) => {}
            (_, Some('P' | 'N')) => shown.push('\n'),
            (_, Some('~')) => shown.push(' '),
            (_, Some('U')) => {
                let digits: String = letters.by_ref().skip(1).take(4).collect();
                shown.extend(u32::from_str_radix(&digits, 16).ok().and_then(char::from_u32));
            }
            (_, Some('S')) => shown
                .extend(letters.by_ref().take_while(|&letter| letter != ';').filter(|&letter| !"^ ".contains(letter))),
            (_, Some(code)) if code.is_ascii_alphabetic() => {
                while letters.next().is_some_and(|letter| letter != ';') {}
            }
            (letter, escaped) => shown.push(escaped.unwrap_or(letter)),
        }
    }
    shown
}
