//! What a lift's own cells say, and the plan then leaves alone.

#[derive(Clone, Copy, Default)]
pub struct Typed {
    pub area: bool,
    pub bearing: bool,
    /// Its `bears_on` names columns.
    pub transfer: bool,
}
