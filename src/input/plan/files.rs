//! The files that `--plan` names.

use std::path::PathBuf;

use crate::input::file::Book;
use crate::input::flags::flag_place;
use crate::input::problems::Problems;

/// A Plan table, or a DXF drawing and the levels that it serves.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PlanFile {
    /// Such as `2 to 9`. With none, a drawing serves every level that has no other.
    pub levels: Option<String>,
    /// Where the file is.
    pub path: PathBuf,
}

impl PlanFile {
    /// From `FILE` or `LEVELS=FILE`.
    pub fn new(flag: impl Into<PathBuf>) -> Self {
        let whole = flag.into();
        match whole.to_str().and_then(|text| text.split_once('=')).filter(|_| !whole.exists()) {
            Some((levels, path)) => Self { levels: Some(levels.trim().to_owned()), path: path.trim().into() },
            None => Self { levels: None, path: whole },
        }
    }
}

#[derive(Default)]
pub struct PlanBooks {
    pub table: Option<Book>,
    pub drawings: Vec<DrawingBook>,
}

pub struct DrawingBook {
    pub levels: Option<String>,
    pub book: Book,
}

impl PlanBooks {
    pub fn open(files: &[PlanFile], problems: &mut Problems) -> Self {
        let mut books = Self::default();
        for PlanFile { levels, path } in files {
            let Some(book) = Book::open(path, problems) else { continue };
            let fault = match (&book.drawing, levels, &books.table) {
                (Some(_), ..) => {
                    books.drawings.push(DrawingBook { levels: levels.clone(), book });
                    continue;
                }
                (None, None, None) => {
                    books.table = Some(book);
                    continue;
                }
                (None, Some(_), _) => "is a table, whose rows name their own levels; give it without any",
                (None, None, Some(_)) => "is a second Plan table; put all the rows in one",
            };
            problems.error(flag_place("--plan"), format!("{} {fault}", path.display()));
        }
        books
    }

    pub fn books(&self) -> impl Iterator<Item = &Book> {
        self.table.iter().chain(self.drawings.iter().map(|drawing| &drawing.book))
    }
}
