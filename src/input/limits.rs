//! The largest input that is read. Each limit is far above any real building.

pub const FILE_BYTES: u64 = 256 << 20;
/// Of a zipped workbook, once unpacked.
pub const UNPACKED_BYTES: u64 = 1 << 30;
/// Of a part that is held whole, such as a workbook's shared text.
pub const PART_BYTES: u64 = 128 << 20;
/// In the rectangles that an XLS workbook's sheets span, which are held dense.
pub const XLS_CELLS: usize = 5_000_000;
/// Filled cells in one sheet.
pub const CELLS: usize = 40_000_000;
/// As in Excel.
pub const COLUMNS: u32 = 16_384;
/// As in Excel.
pub const CELL_CHARACTERS: usize = 32_767;
/// Of one line of a text file, or one run of text in a workbook's XML.
pub const LINE_BYTES: usize = 4 << 20;
pub const LIFTS: usize = 1_000_000;
/// In the building, and so in one range.
pub const LEVELS: usize = 2_000;
/// In one cell.
pub const MARKS: usize = 10_000;
/// Load cases and combinations of one lift.
pub const CASES: usize = 10_000;
/// Rows of force tables, once ranges and lists are spread out.
pub const FORCE_ROWS: usize = 10_000_000;
pub const BARS: u32 = 1_000;
/// Different problems that are listed.
pub const MESSAGES: usize = 500;
/// Of one floor's plan.
pub const PLAN_POINTS: usize = 5_000;
pub const PLAN_COLUMNS: usize = 1_000;
pub const PLAN_ZONES: usize = 200;
/// Of the Plan table.
pub const PLAN_ROWS: usize = 20_000;
/// Numbered values in a DXF file.
pub const DXF_VALUES: usize = 20_000_000;
/// Entities and their points in a DXF file, once its blocks are opened out.
pub const DXF_POINTS: usize = 5_000_000;
