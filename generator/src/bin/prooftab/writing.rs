//! The commands that write files, and what they say of it.

use std::fmt::Display;
use std::path::Path;

use prooftab::checks::Passed;
use prooftab::text::export::Target;
use prooftab::{Error, Result, Settings, files};
use prooftab_output::shown;

use crate::args::Limits;
use crate::console::Console;
use crate::signals;

pub fn init(out: &Path, limits: &Limits, console: &Console) -> Result<()> {
    let settings = limits.or(files::limits_of(out).unwrap_or(Settings::PUBLISHED))?;
    let path = files::init(out, settings)?;
    console.note(format_args!(
        "Wrote {}, with {settings}.\nEdit it, and then run `prooftab generate` for that folder.",
        shown(&path)
    ));
    Ok(())
}

pub fn generate(out: &Path, limits: &Limits, console: &Console) -> Result<()> {
    signals::clean_up_on_interruption();
    match (files::project_file(out), limits.first_given()) {
        (None, _) => generate_from_flags(out, limits.settings()?, console),
        (Some(_), None) => generate_from_file(out, console),
        (Some(file), Some(flag)) => Err(Error::Input(format!(
            "{} holds this folder's limits: leave out {flag}, and set `{}` in that file",
            shown(&file),
            flag.trim_start_matches('-')
        ))),
    }
}

fn generate_from_flags(out: &Path, settings: Settings, console: &Console) -> Result<()> {
    let before = files::limits_of(out);
    let written = prooftab::generate(out, settings, console)?;
    let folders = ["data", "coefficients-crate"].map(|folder| shown(&out.join(folder)));
    let what = format_args!("{} files to {}", written.files.len(), folders.join(" and "));
    summarise(what, settings, &written.passed, console);
    warn_of_other_limits(out, before, settings, console);
    Ok(())
}

fn generate_from_file(out: &Path, console: &Console) -> Result<()> {
    let shipped = prooftab::generate_from_file(out, console)?;
    let what = format_args!("{} files to {}", shipped.written.files.len(), shown(out));
    summarise(what, shipped.settings, &shipped.written.passed, console);
    for (path, copy) in &shipped.changes.kept {
        tell_of_copy(path, copy, console);
    }
    for path in &shipped.changes.removed {
        console.say(format_args!(
            "Removed {}, which is no longer asked for.",
            shown(path)
        ));
    }
    Ok(())
}

pub fn export(target: Target, out: &Path, limits: &Limits, console: &Console) -> Result<()> {
    let settings = limits.or(Settings::DEFAULT)?;
    let before = files::limits_of(out);
    let (passed, copy) = files::export_with_copy(target, settings, out, console)?;
    summarise(shown(out), settings, &passed, console);
    if let Some(copy) = copy {
        tell_of_copy(out, &copy, console);
    }
    warn_of_other_limits(out, before, settings, console);
    Ok(())
}

fn tell_of_copy(path: &Path, copy: &Path, console: &Console) {
    console.say(format_args!(
        "Note: the file that was at {} is kept as {}.",
        shown(path),
        shown(copy)
    ));
}

fn warn_of_other_limits(out: &Path, before: Option<Settings>, now: Settings, console: &Console) {
    if let Some(before) = before.filter(|before| *before != now) {
        console.note(format_args!(
            "Warning: this changed the limits of {}, which had {before}. To keep those, run the \
             command again with them. `prooftab init` keeps a folder's limits in a file.",
            shown(out)
        ));
    }
}

fn summarise(written: impl Display, settings: Settings, passed: &[Passed], console: &Console) {
    console.note(format_args!(
        "Wrote {written}, with {settings}.\nChecked against:"
    ));
    for passed in passed {
        console.note(format_args!("  {passed}"));
    }
}
