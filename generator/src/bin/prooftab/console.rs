//! Standard error: messages, and a progress bar on a terminal.

use std::fmt::Display;
use std::io::{Write, stderr};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};
use prooftab::progress::Progress;
use prooftab_output::printable;

pub struct Console {
    quiet: bool,
    bar: ProgressBar,
}

impl Console {
    pub fn new(quiet: bool) -> Self {
        // indicatif draws nothing unless standard error is a terminal.
        let target = if quiet {
            ProgressDrawTarget::hidden()
        } else {
            ProgressDrawTarget::stderr()
        };
        let style = ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}%, {eta} left")
            .unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = ProgressBar::with_draw_target(None, target).with_style(style);
        Self {
            quiet,
            bar: bar.with_finish(ProgressFinish::AndClear),
        }
    }

    /// Takes the bar off the screen, before anything else is printed.
    pub fn clear(&self) {
        self.bar.finish_and_clear();
    }

    pub fn note(&self, message: impl Display) {
        if !self.quiet {
            self.say(message);
        }
    }

    /// Prints even when quiet. With standard error closed there is nobody to tell.
    pub fn say(&self, message: impl Display) {
        self.clear();
        writeln!(stderr(), "{}", printable(&message.to_string())).ok();
    }
}

impl Progress for Console {
    fn begin(&self, stage: &str, total: u64) {
        self.bar.reset();
        self.bar.set_length(total);
        self.bar.set_message(stage.to_owned());
    }

    fn advance(&self, units: u64) {
        self.bar.inc(units);
    }
}
