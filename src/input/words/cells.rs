//! The words in cells, in lower case. Of prefixes, the first that fits is taken.

use crate::model::{Shape, LegForm};

pub const PLACEHOLDERS: &[&str] = &["n/a", "n.a."];
pub const DITTO_MARKS: &[&str] = &["\"", "''", "”", "“", "″", "〃", "-\"-", "↓"];
pub const DITTO_WORDS: &[&str] = &["ditto", "do.", "-do-", "same", "as above", "same as above"];
pub const LENGTHS_WITH_POWERS: &[&str] = &["in", "ft", "yd", "mm", "cm", "m"];
pub const FEET_PREFIXES: &[&str] = &["'", "feet", "ft.", "ft"];
/// As shown.
pub const EXCEL_ERRORS: &[&str] = &[
    "#REF!", "#VALUE!", "#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!",
];
pub const YES_WORDS: &[&str] = &["yes", "y", "true", "on", "1", "x", "✓"];
pub const NO_WORDS: &[&str] = &["no", "n", "false", "off", "0", "none"];
pub const PASS_WORDS: &[&str] = &["ok", "pass", "passes", "okay"];
pub const FAIL_WORDS: &[&str] = &["fail", "fails", "ng", "nogood"];
pub const AUTO_WORDS: &[&str] = &["auto", "chosen", "design"];
pub const GRADE_PREFIXES: &[&str] = &["grade", "gr", "g"];
pub const PINNED_WORDS: &[&str] = &["pinned", "pin", "hinged", "hinge", "inf", "infinite"];
/// The exposure classes of frost and of chemical attack, in capitals. They set the concrete's mix, and not its cover.
pub const MIX_CLASSES: &[&str] = &["XF1", "XF2", "XF3", "XF4", "XA1", "XA2", "XA3"];
/// What a stack bears on when it is no other column.
pub const FOUNDED_WORDS: &[&str] = &["foundation", "footing", "fdn", "none"];
pub const US_BAR_PREFIXES: &[&str] = &["#", "no.", "no"];
pub const METRIC_BAR_PREFIXES: &[&str] = &["ø", "db", "dia", "t", "h", "y", "d", "n"];
pub const METRIC_BAR_ENDINGS: &[&str] = &["mmø", "mmdia", "mm", "ø", "dia"];
pub const BAR_FILLERS: &[&str] = &["bars", "bar", "vert", "verts", "vertical", "total", "typ", "nos"];
pub const TIE_FILLERS: &[&str] = &[
    "ties", "tie", "links", "link", "hoops", "hoop", "spiral", "pitch", "oc", "o.c", "cc", "ctrs", "typ", "max",
];
pub const UNRATED_WORDS: &[&str] = &["nr", "n.r.", "n/r", "not rated", "unrated", "non-rated", "no rating"];
/// As in `R120`. The longest is first.
pub const FIRE_CLASSES: &[&str] = &["rei", "re", "r"];
pub const HOUR_WORDS: &[&str] = &["h", "hr", "hrs", "hour", "hours"];
pub const MINUTE_WORDS: &[&str] = &["", "min", "mins", "minutes"];
pub const INTERIOR_WORDS: &[&str] = &["interior", "internal", "inner", "inside", "int"];
pub const POSITION_FILLERS: &[&str] = &["edge", "edges", "corner", "side", "and"];
pub const COMPASS_POINTS: &[&str] = &["w", "e", "s", "n", "sw", "se", "nw", "ne"];
pub const EDGE_STEMS: &[&str] = &["edge", "corner"];
/// Words that, filling a column, change a design.
pub const DESIGN_WORDS: &[&str] = &[
    "tied", "spiral", "round", "circular", "square", "sway", "nonsway", "braced", "unbraced", "smf", "smrf", "imf",
    "special", "pinned", "fixed", "garage",
];
/// Words that make a number before them a figure, and not a part of a name.
pub const AFTER_FIGURES: &[&str] = &["typ", "max", "min", "est", "approx", "ton", "for ", "from ", "each"];
pub const BEFORE_FIGURES: &[&str] = &["approx.", "approx", "about", "say", "ca.", "use"];
pub const BAR_OR_GRADE_PREFIXES: &[&str] = &["#", "ø", "grade", "gr"];
pub const SHAPE_WORDS: &[(&[&str], Shape)] = &[
    (&["diameter", "diam", "dia", "round", "rnd", "circular", "circle", "circ", "ø", "d"], Shape::Round),
    (&["octagonal", "octagon", "oct"], Shape::Octagon),
    (&["square", "sq", "rect"], Shape::Rect),
];
pub const LEG_WORDS: &[(&[&str], LegForm)] = &[
(&["l-shaped", "l-shape", "ell", "l"], LegForm::L),
(&["t-shaped", "t-shape", "tee", "t"], LegForm::T),
(&["hollow", "box"], LegForm::Hollow),
];
/// How the names of rolled shapes begin, before a number.
pub const ROLLED_SHAPE_PREFIXES: &[&str] = &[
    "w", "hp", "hss", "pipe", "ipe", "he", "hea", "heb", "hem", "uc", "ub", "shs", "chs",
];
/// In the name of a model's section or material.
pub const CONCRETE_STEMS: &[&str] = &["conc", "filled", "encas", "composite"];
pub const ROUND_STEMS: &[&str] = &["round", "circ"];
/// These stand for the user's own words in a remedy.
pub const MESSAGE_BLANKS: [&str; 3] = ["NAME", "FILE", "FIELD"];
