//! How long work reports on itself, without knowing of terminals.

/// Hears of each stage of a job, from any thread.
pub trait Progress: Sync {
    /// A stage of `total` units of work begins, and the one before it is over.
    fn begin(&self, _stage: &str, _total: u64) {}
    /// `units` more of the current stage are done.
    fn advance(&self, _units: u64) {}
}

/// Reports nothing.
#[derive(Clone, Copy, Debug)]
pub struct Silent;

impl Progress for Silent {}
