//! The name and the version of a generated crate, and where it may be published.

use itertools::Itertools;

use super::document::{Entry, Outcome, quoted};

const NAME: &str = "prooftab-coefficients";
const VERSION: &str = "0.1.4";
/// Rust's keywords and built-in crates. No program could name a library that is called one of them.
const RESERVED: &str = "Self abstract alloc as async await become box break const continue core crate do dyn else \
    enum extern false final fn for gen if impl in let loop macro match mod move mut override priv \
    proc_macro pub ref return self static std struct super test trait true try type typeof unsafe \
    unsized use virtual where while yield";

#[derive(Clone, Debug)]
pub struct Package {
    pub name: String,
    pub version: String,
    /// The registries that may have it. `None` allows any.
    publish: Option<Vec<String>>,
    repository: Option<String>,
}

impl Default for Package {
    fn default() -> Self {
        Self::of_version(VERSION)
    }
}

impl Package {
    pub fn of_version(version: &str) -> Self {
        Self {
            name: NAME.to_owned(),
            version: version.to_owned(),
            publish: None,
            repository: None,
        }
    }

    pub fn read(section: Entry) -> Outcome<Self> {
        section.has_only(&["name", "version", "publish", "repository"])?;
        let mut package = Self::default();
        if let Some(entry) = section.get("name") {
            package.name = name(entry)?;
            if RESERVED.split(' ').contains(&package.library().as_str()) {
                return Err(entry.refusal("a name that Rust does not use itself"));
            }
        }
        if let Some(entry) = section.get("version") {
            let refusal = || entry.refusal(r#"three numbers in quotes, such as "2.1.0""#);
            let version = entry
                .string()
                .ok()
                .and_then(|it| semver::Version::parse(it).ok());
            package.version = version.ok_or_else(refusal)?.to_string();
        }
        if let Some(entry) = section.get("publish") {
            let refusal =
                |_| entry.refusal(r#"false, or a list of registries such as ["internal"]"#);
            package.publish = match entry.flag() {
                Some(true) => None,
                Some(false) => Some(Vec::new()),
                None => Some(entry.items().map_err(refusal)?.map(name).try_collect()?),
            };
        }
        if let Some(entry) = section.get("repository") {
            package.repository = Some(entry.string()?.to_owned());
        }
        Ok(package)
    }

    /// The name that programs use.
    pub fn library(&self) -> String {
        self.name.replace('-', "_")
    }

    /// As TOML, for `Cargo.toml` and for `prooftab.toml`.
    pub fn lines(&self) -> Vec<String> {
        let mut lines = vec![
            format!("name = {}", quoted(&self.name)),
            format!("version = {}", quoted(&self.version)),
        ];
        lines.extend(
            self.publish
                .as_ref()
                .map(|registries| match registries[..] {
                    [] => "publish = false".to_owned(),
                    _ => format!(
                        "publish = [{}]",
                        registries.iter().map(|it| quoted(it)).join(", ")
                    ),
                }),
        );
        lines.extend(
            self.repository
                .as_ref()
                .map(|it| format!("repository = {}", quoted(it))),
        );
        lines
    }
}

/// The name of a package or a registry, by the rules of crates.io.
fn name(entry: Entry) -> Outcome<String> {
    let text = entry.string()?;
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || matches!(c, '-' | '_');
    let starts_well = text.starts_with(|c: char| c.is_ascii_alphabetic());
    if starts_well && text.len() <= 64 && text.chars().all(is_allowed) {
        return Ok(text.to_owned());
    }
    Err(entry.refusal(
        "a name of up to 64 ASCII letters, digits, `-` and `_`, which starts with a letter",
    ))
}
