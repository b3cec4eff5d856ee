//! `prooftab-calc map`: our best reading of a list, for its user to complete.

use super::console::{Console, OutputFile};
use super::{Status, args};
use crate::{Result, batch};

pub fn run(arguments: args::MapArguments, console: &mut Console) -> Result<Status> {
    let out = OutputFile::new("--out", arguments.out, &["toml"])?;
    let text = batch::draft_map(&arguments.list.file, &arguments.list.options())?;
    match out {
        Some(out) => {
            out.create(text.as_bytes())?;
            console.tell(&[
                "check the map, replace each \"?\" in it, and give it to batch with --map"
                    .to_owned(),
            ]);
        }
        None => console.write(|out| out.write_all(text.as_bytes()))?,
    }
    Ok(Status::Success)
}
