//! What a template of source code may take from the settings and the tables. All its other text is
//! fixed.

use std::fmt;

use itertools::Itertools;

use super::arrays::{Array, Arrays};
use crate::Settings;
use crate::checks::Checked;

/// Stands on both sides of a field's name, in a template that is rendered with [`Fields::named`].
pub const NAME_MARK: char = '\0';

/// One place in generated source code that depends on the settings.
///
/// Released formats are proved through these, so the text of one must never change.
#[derive(Clone, Copy, Debug)]
pub enum Field<'a> {
    /// The flags that give the settings.
    Settings,
    MaxChannels,
    MaxOrder,
    Exhaustive,
    /// The most channels whose fractions are kept as text.
    ExactChannels,
    /// The most channels of staggered tests with replacement.
    ReplacementChannels,
    /// Opens an example that needs these limits. Where it cannot run, it is plain text.
    Fence {
        channels: usize,
        order: usize,
        exhaustive: usize,
    },
    /// The number of values in an array.
    Length {
        array: &'a str,
    },
    /// An array's values, each row after a line end and so many spaces.
    Rows {
        array: &'a str,
        indent: usize,
    },
    /// The same, broken well within the 4,095 characters that C99 promises for a line.
    ShortRows {
        array: &'a str,
        indent: usize,
    },
    /// An array as VBA procedures.
    Procedures {
        array: &'a str,
    },
}

impl<'a> Field<'a> {
    /// Reads the name that a field displays as.
    pub fn named(name: &'a str) -> Option<Self> {
        let number = |text: &str| text.parse().ok();
        Some(match name.split(':').collect_vec()[..] {
            ["settings"] => Self::Settings,
            ["max-channels"] => Self::MaxChannels,
            ["max-order"] => Self::MaxOrder,
            ["exhaustive"] => Self::Exhaustive,
            ["exact-channels"] => Self::ExactChannels,
            ["replacement-channels"] => Self::ReplacementChannels,
            ["fence", channels, order, exhaustive] => Self::Fence {
                channels: number(channels)?,
                order: number(order)?,
                exhaustive: number(exhaustive)?,
            },
            ["length", array] => Self::Length { array },
            ["rows", array, indent] => Self::Rows {
                array,
                indent: number(indent)?,
            },
            ["short-rows", array, indent] => Self::ShortRows {
                array,
                indent: number(indent)?,
            },
            ["procedures", array] => Self::Procedures { array },
            _ => return None,
        })
    }
}

impl fmt::Display for Field<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Settings => write!(f, "settings"),
            Self::MaxChannels => write!(f, "max-channels"),
            Self::MaxOrder => write!(f, "max-order"),
            Self::Exhaustive => write!(f, "exhaustive"),
            Self::ExactChannels => write!(f, "exact-channels"),
            Self::ReplacementChannels => write!(f, "replacement-channels"),
            Self::Fence {
                channels,
                order,
                exhaustive,
            } => write!(f, "fence:{channels}:{order}:{exhaustive}"),
            Self::Length { array } => write!(f, "length:{array}"),
            Self::Rows { array, indent } => write!(f, "rows:{array}:{indent}"),
            Self::ShortRows { array, indent } => write!(f, "short-rows:{array}:{indent}"),
            Self::Procedures { array } => write!(f, "procedures:{array}"),
        }
    }
}

/// What the templates see.
pub struct Fields {
    settings: Settings,
    pub arrays: Arrays,
    /// Whether the crate's modules are written in place, in one file.
    pub inline: bool,
    /// Whether each field gives its name, and not its text.
    named: bool,
}

impl Fields {
    pub fn new(checked: &Checked) -> Self {
        Self {
            settings: checked.settings,
            arrays: Arrays::new(checked),
            inline: false,
            named: false,
        }
    }

    /// For the crate as one file.
    pub fn inline(self) -> Self {
        Self {
            inline: true,
            ..self
        }
    }

    /// For finding a template's [outline](super::outline).
    #[cfg(all(test, feature = "export"))]
    pub fn named(self) -> Self {
        Self {
            named: true,
            ..self
        }
    }

    /// The text of `field`. An array that does not exist has none.
    pub fn text(&self, field: Field) -> String {
        if self.named {
            return format!("{NAME_MARK}{field}{NAME_MARK}");
        }
        let settings = self.settings;
        let array = |name: &str| self.arrays.all().find(|array| array.name == name);
        let rows = |name| array(name).map_or(&[][..], |array| &array.lines);
        match field {
            Field::Settings => settings.to_string(),
            Field::MaxChannels => settings.max_channels().to_string(),
            Field::MaxOrder => settings.max_order().to_string(),
            Field::Exhaustive => settings.exhaustive().to_string(),
            Field::ExactChannels => self.arrays.exact_channels.to_string(),
            Field::ReplacementChannels => self.arrays.replacement_channels.to_string(),
            Field::Fence {
                channels,
                order,
                exhaustive,
            } => {
                let is_covered = channels <= settings.max_channels()
                    && order <= settings.max_order()
                    && exhaustive <= settings.exhaustive();
                if is_covered && !self.inline {
                    "```"
                } else {
                    "```text"
                }
                .to_owned()
            }
            Field::Length { array: name } => array(name).map_or(0, |array| array.len).to_string(),
            Field::Rows { array, indent } => indented(rows(array).iter(), indent),
            Field::ShortRows { array, indent } => {
                indented(rows(array).iter().flat_map(|row| broken(row)), indent)
            }
            Field::Procedures { array: name } => {
                array(name).map(super::vba::procedures).unwrap_or_default()
            }
        }
    }
}

/// The fields as templates ask for them.
#[cfg_attr(not(feature = "export"), allow(dead_code))]
impl Fields {
    pub fn settings(&self) -> String {
        self.text(Field::Settings)
    }

    pub fn max_channels(&self) -> String {
        self.text(Field::MaxChannels)
    }

    pub fn max_order(&self) -> String {
        self.text(Field::MaxOrder)
    }

    pub fn exhaustive(&self) -> String {
        self.text(Field::Exhaustive)
    }

    pub fn exact_channels(&self) -> String {
        self.text(Field::ExactChannels)
    }

    pub fn replacement_channels(&self) -> String {
        self.text(Field::ReplacementChannels)
    }

    pub fn fence(&self, channels: usize, order: usize, exhaustive: usize) -> String {
        self.text(Field::Fence {
            channels,
            order,
            exhaustive,
        })
    }

    pub fn length(&self, array: &Array) -> String {
        self.text(Field::Length { array: array.name })
    }

    pub fn rows(&self, array: &Array, indent: usize) -> String {
        self.text(Field::Rows {
            array: array.name,
            indent,
        })
    }

    pub fn procedures(&self, array: &Array) -> String {
        self.text(Field::Procedures { array: array.name })
    }

    pub fn short_rows(&self, array: &Array, indent: usize) -> String {
        self.text(Field::ShortRows {
            array: array.name,
            indent,
        })
    }
}

fn indented(lines: impl Iterator<Item = impl fmt::Display>, indent: usize) -> String {
    lines
        .map(|line| format!("\n{:indent$}{line}", ""))
        .collect()
}

fn broken(row: &str) -> Vec<String> {
    const VALUES_IN_A_LINE: usize = 8;
    row.split(' ')
        .chunks(VALUES_IN_A_LINE)
        .into_iter()
        .map(|mut values| values.join(" "))
        .collect()
}
