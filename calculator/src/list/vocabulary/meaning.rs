//! What a header usually means: one of our inputs with its unit, something to ignore, or nothing
//! known.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::LazyLock;

use itertools::Itertools;

use super::{ColumnUnit, is_among};
use crate::field::{Holds, Input, Scope};
use crate::spelling::{brackets, cuts, header_key, words};

/// A longer text is no name of ours, and would be slow to try.
const LONGEST_HEADER: usize = 200;
/// The most words in any input's name.
const MOST_WORDS: usize = 4;
/// A header of one of these, perhaps with one more word, is a remark.
const REMARKS: [&str; 8] = [
    "note",
    "notes",
    "comment",
    "comments",
    "remark",
    "remarks",
    "description",
    "source",
];
/// The keys of results that we compute ourselves, and of what keeps a document in order.
const RECORDS: &str = "silachieved achievedsil rrfachieved achievedrrf hft hardwarefaulttolerance pass pass/fail \
     status rev revision serialno date pid pidno pandid reference references ref";
/// The keys of what numbers the rows.
const SERIALS: [&str; 6] = ["item", "itemno", "no", "sno", "slno", "srno"];

static BY_KEY: LazyLock<HashMap<String, Input>> = LazyLock::new(|| {
    Input::ALL
        .iter()
        .flat_map(|&input| input.names().map(move |name| (header_key(name), input)))
        .collect()
});

/// What a table is about, which decides the inputs that its headers can name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    List,
    Curve,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Meaning {
    Input(Input, HeaderUnit),
    Passed(Passed),
    Unknown,
}

#[derive(Clone, Debug, PartialEq)]
pub enum HeaderUnit {
    None,
    Known(ColumnUnit),
    /// This text stands where a unit should.
    Unknown(String),
    /// A map has told another unit than the header shows.
    Contradicted {
        told: String,
        shown: String,
    },
}

/// Why a column is not read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passed {
    /// It is a person's remark.
    Remark,
    /// It may say what each device is.
    Description,
    /// It says what the function is for.
    Service,
    /// It is a result or a record.
    Record,
    /// It numbers the rows, unless it counts devices.
    Serial,
    /// It specifies a device, in a way that no result depends on.
    Specification,
    /// It holds the warnings of the list that a results workbook came from.
    Warnings,
    /// The user said so, with `--ignore` or with `#`.
    Ignored,
}

impl Meaning {
    pub fn input(&self) -> Option<Input> {
        if let Self::Input(input, _) = self {
            Some(*input)
        } else {
            None
        }
    }

    /// Whether a column with this meaning is for free text, and not for results or specifications.
    pub fn is_free_text(&self) -> bool {
        use Passed::{Description, Remark, Service};
        matches!(
            self,
            Self::Unknown | Self::Passed(Remark | Description | Service)
        )
    }

    /// `input`, under a `header` of the user's own, which may have a unit anywhere in it.
    pub fn under(header: &str, input: Input) -> Self {
        // A frequency is no time, so its unit is passed on to be refused.
        let frequency =
            ColumnUnit::anywhere(header, Input::LambdaDu).filter(|_| input.holds() == Holds::Time);
        let unit = match (frequency, ColumnUnit::anywhere(header, input)) {
            (Some(frequency), _) => HeaderUnit::Unknown(frequency.shown),
            (None, Some(unit)) => HeaderUnit::Known(unit),
            (None, None) => HeaderUnit::in_brackets(header, input),
        };
        Self::Input(input, unit)
    }
}

impl HeaderUnit {
    /// What a `header` of `input` has in brackets, unless that is another of its names.
    fn in_brackets(header: &str, input: Input) -> Self {
        let is_a_name = |text: &str| BY_KEY.get(&header_key(text)) == Some(&input);
        let text = brackets(header)
            .1
            .into_iter()
            .filter(|text| !is_a_name(text))
            .join(") (");
        if text.trim().is_empty() || !input.holds().is_quantity() {
            return Self::None;
        }
        match ColumnUnit::read(&text, input) {
            Some(unit) => Self::Known(unit),
            None if input == Input::Pfd && only_tells_a_source(&text) => Self::None,
            None => Self::Unknown(text),
        }
    }

    pub fn known(&self) -> Option<&ColumnUnit> {
        if let Self::Known(unit) = self {
            Some(unit)
        } else {
            None
        }
    }
}

pub fn names_an_input(word: &str) -> bool {
    Subject::List.input(word).is_some()
}

/// Whether the `text` in a PFD's brackets is neither a scale nor makes it another figure.
fn only_tells_a_source(text: &str) -> bool {
    const OTHERS: &str = "target required req limit allowed allowable budget total overall sum sif loop function \
         per ppm million thousand rrf log share contribution percent h hour y year fit";
    let is_another = |word: &String| is_among(word, OTHERS);
    !text.contains(|c: char| c.is_numeric() || "%‰/".contains(c))
        && !words(text).iter().any(is_another)
}

impl Subject {
    pub fn inputs(self) -> impl Iterator<Item = Input> {
        Input::ALL
            .iter()
            .copied()
            .filter(move |input| self.has(*input))
    }

    fn has(self, input: Input) -> bool {
        (input.scope() == Scope::Curve) == (self == Self::Curve)
    }

    fn with_key(self, key: &str) -> Option<Input> {
        BY_KEY.get(key).copied().filter(|input| self.has(*input))
    }

    /// The input that `text` is a name of, or two names of.
    fn called(self, text: &str) -> Option<Input> {
        let one = |text: &str| self.with_key(header_key(text).trim_matches('/'));
        let two = |(first, second)| one(first).filter(|input| one(second) == Some(*input));
        one(text).or_else(|| cuts(text).find_map(two))
    }

    /// The input that the whole of `header` names, perhaps with a unit.
    pub fn input(self, header: &str) -> Option<(Input, HeaderUnit)> {
        if header.len() > LONGEST_HEADER {
            return None;
        }
        if let Some(input) = self.called(header) {
            return Some((input, HeaderUnit::None));
        }
        let (outside, inside) = brackets(header);
        if !inside.is_empty() {
            return self
                .called(&outside)
                .map(|input| (input, HeaderUnit::in_brackets(header, input)));
        }
        cuts(header).find_map(|(name, unit)| {
            let input = self.called(name)?;
            Some((input, HeaderUnit::Known(ColumnUnit::read(unit, input)?)))
        })
    }

    pub fn meaning(self, header: &str) -> Meaning {
        if let Some(rest) = header.strip_prefix('#') {
            return self.after_a_hash(rest);
        }
        match (self.passed(header), self.input(header)) {
            (Some(passed), _) => Meaning::Passed(passed),
            (None, Some((input, unit))) => Meaning::Input(input, unit),
            (None, None) => Meaning::Unknown,
        }
    }

    /// `#` marks a column to ignore, unless it stands for "number", as in `# of valves`.
    fn after_a_hash(self, rest: &str) -> Meaning {
        match &words(rest)[..] {
            [.., last]
                if self == Self::List
                    && crate::function::stage::names_devices(last)
                    && rest.starts_with(' ') =>
            {
                Meaning::Input(Input::Quantity, HeaderUnit::None)
            }
            [] if self == Self::List => Meaning::Passed(Passed::Serial),
            [first, ..] if first == "of" => Meaning::Passed(Passed::Remark),
            _ => Meaning::Passed(Passed::Ignored),
        }
    }

    fn passed(self, header: &str) -> Option<Passed> {
        let words = header
            .split(|c: char| c.is_whitespace() || "_-".contains(c))
            .filter(|word| !word.is_empty());
        let words = words.map(str::to_lowercase).take(3).collect_vec();
        match words
            .iter()
            .find(|word| words.len() <= 2 && REMARKS.contains(&word.as_str()))
        {
            Some(word) if word == "description" => return Some(Passed::Description),
            Some(_) => return Some(Passed::Remark),
            None if self == Self::Curve => return None,
            None => {}
        }
        let key = header_key(&brackets(header).0);
        let is_record = is_among(&key, RECORDS);
        (key == "service")
            .then_some(Passed::Service)
            .or(is_record.then_some(Passed::Record))
            .or(SERIALS.contains(&key.as_str()).then_some(Passed::Serial))
    }

    /// Each input whose name stands among the `words` of a text, and which words it takes.
    /// Where names overlap, the longest is taken.
    pub fn named_among(self, words: &[String]) -> Vec<(Input, Range<usize>)> {
        let mut found = Vec::new();
        let mut start = 0;
        while start < words.len() {
            let ends = (start + 1..=words.len().min(start + MOST_WORDS)).rev();
            let named = ends
                .into_iter()
                .find_map(|end| Some((self.with_key(&words[start..end].concat())?, start..end)));
            start = named.as_ref().map_or(start + 1, |(_, name)| name.end);
            found.extend(named);
        }
        found
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn input(header: &str) -> Option<Input> {
        Subject::List.meaning(header).input()
    }

    #[test]
    fn no_two_inputs_share_a_name() {
        for &input in Input::ALL {
            assert!(
                input.names().all(|name| BY_KEY[&header_key(name)] == input),
                "{input}"
            );
            assert!(
                input.names().all(|name| words(name).len() <= MOST_WORDS),
                "{input}"
            );
        }
    }

    #[test]
    fn two_names_of_one_input_are_that_input() {
        assert_eq!(
            input("PROOF TEST INTERVAL \nT1 (hrs)"),
            Some(Input::Interval)
        );
        assert_eq!(input("Component/ Instrument"), Some(Input::Device));
        assert_eq!(input("Beta interval"), None);
    }

    #[test]
    fn a_hash_marks_a_column_to_ignore_unless_it_counts_devices() {
        assert_eq!(
            ["# of devices", "# valves"].map(input),
            [Some(Input::Quantity); 2]
        );
        assert_eq!(["#", "#Qty", "# Beta", "# of tests"].map(input), [None; 4]);
    }

    #[test]
    fn an_item_is_a_serial_number_until_a_flag_says_otherwise() {
        assert_eq!(
            Subject::List.meaning("Item"),
            Meaning::Passed(Passed::Serial)
        );
        assert_eq!(
            Subject::List.input("item"),
            Some((Input::Item, HeaderUnit::None))
        );
    }
}
