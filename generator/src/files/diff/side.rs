//! One of the two things that are compared: a generated folder, or a crate on its own.

use std::path::{Path, PathBuf};

use crate::choices::Choices;
use crate::files::artifact::{CRATE, read_source};
use crate::files::folder;
use crate::files::stamp::Stamp;
use crate::text::manifest::Manifest;
use crate::{Result, Settings, formats};

#[derive(Debug)]
pub struct Side {
    pub root: PathBuf,
    pub crate_folder: PathBuf,
    /// It is not known for an edited crate that states none.
    pub format: Option<u32>,
    pub settings: Settings,
    /// `None` if only the crate is compared.
    pub manifest: Option<Manifest>,
}

impl Side {
    pub fn open(root: &Path) -> Result<Self> {
        if let Some(stamp) = Stamp::of_lone_crate(root) {
            let guess = || {
                formats::of_unstamped_crate(
                    &read_source(&root.join("src/lib.rs")).ok()?,
                    stamp.settings,
                )
            };
            return Ok(Self {
                root: root.to_owned(),
                crate_folder: root.to_owned(),
                format: stamp.known_format(root)?.or_else(guess),
                settings: stamp.settings,
                manifest: None,
            });
        }
        let manifest = folder::manifest(root, "a generated crate, or a folder")?;
        Ok(Self {
            root: root.to_owned(),
            crate_folder: root.join(CRATE),
            format: Some(manifest.format),
            settings: manifest.settings,
            manifest: Some(manifest),
        })
    }

    pub fn choices(&self) -> Option<Choices> {
        self.manifest.as_ref().map(Manifest::choices_or_default)
    }

    /// The folder that the paths of its [files](Self::files) start from.
    pub fn base(&self) -> &Path {
        self.manifest
            .as_ref()
            .map_or(&self.crate_folder, |_| &self.root)
    }

    pub fn files(&self) -> Result<Vec<String>> {
        let Some(choices) = self.choices() else {
            return folder::files_of_crate(&self.crate_folder);
        };
        let mut files = folder::files(&self.root)?;
        files.extend(choices.exports.into_iter().map(|export| export.path));
        Ok(files)
    }
}
