//! Decimal marks.
//!
//! `8,760` is 8.76 to some people and 8760 to others. It is read as a decimal only if other cells
//! of the sheet show which mark is the decimal one.

use std::borrow::Cow;

use crate::cell::{Cell, Form};
use crate::diagnostic::Kind;
use crate::number::is_date;
use crate::text::normal;

/// The decimal marks that a sheet is seen to use.
#[derive(Clone, Copy, Debug, Default)]
pub struct Marks {
    comma: bool,
    point: bool,
    semicolons: bool,
    /// The mark that is known to part thousands.
    thousands: Option<char>,
    /// Whether a user has said which the decimal mark is.
    is_stated: bool,
}

/// The mark after a number's first digits.
struct Mark {
    is_comma: bool,
    could_part_thousands: bool,
}

impl Mark {
    fn in_word(word: &str) -> Option<Self> {
        let unsigned = word.trim_start_matches(['+', '-', '−', '<', '>', '=', '≤', '≥']);
        let rest = unsigned.trim_start_matches(|c: char| c.is_ascii_digit());
        let whole = unsigned.len() - rest.len();
        let after = rest.strip_prefix([',', '.'])?;
        let places = after.bytes().take_while(u8::is_ascii_digit).count();
        let is_scientific = after[places..].starts_with(['e', 'E']);
        let is_grouped = (1..=3).contains(&whole) && !unsigned.starts_with('0') && places == 3;
        (places > 0).then(|| Self {
            is_comma: rest.starts_with(','),
            could_part_thousands: is_grouped && !is_scientific,
        })
    }
}

impl Marks {
    /// If `semicolons` are `trusted`, they alone show that the comma is the decimal mark.
    pub(crate) fn seen_in<'a>(
        cells: impl Iterator<Item = &'a Cell>,
        semicolons: bool,
        trusted: bool,
    ) -> Self {
        let mut marks = Self {
            semicolons,
            ..Self::default()
        };
        // A name such as `1.2 Valves` or `1.2.3` shows nothing.
        let is_one_number =
            |text: &str| !text.contains(' ') && text.matches([',', '.']).count() == 1;
        for text in cells.filter(|cell| cell.form == Form::Text).map(Cell::text) {
            let Some(mark) = Mark::in_word(text).filter(|mark| !mark.could_part_thousands) else {
                continue;
            };
            let is_seen = if mark.is_comma {
                &mut marks.comma
            } else {
                &mut marks.point
            };
            *is_seen = *is_seen || is_one_number(text);
        }
        marks.comma |= semicolons && trusted && !marks.point;
        marks
    }

    /// Those of a sheet whose decimal mark a user has stated. The other mark separates thousands.
    pub fn stated(is_a_comma: bool) -> Self {
        Self {
            comma: is_a_comma,
            point: !is_a_comma,
            semicolons: false,
            thousands: Some(if is_a_comma { '.' } else { ',' }),
            is_stated: true,
        }
    }

    /// Whether they were [`stated`](Self::stated).
    pub fn are_stated(&self) -> bool {
        self.is_stated
    }

    /// The same, but a comma separates thousands if the sheet has a decimal point, no decimal comma and
    /// no semicolons between its cells.
    #[must_use]
    pub fn with_thousands(self) -> Self {
        let is_sure = self.point && !self.comma && !self.semicolons;
        Self {
            thousands: self.thousands.or(is_sure.then_some(',')),
            ..self
        }
    }

    /// A cell that holds numbers, perhaps with units, in [normal] form and with a decimal point.
    ///
    /// # Errors
    /// If it is a date or a formula with no result, or its marks could be read in two ways.
    pub fn plain<'a>(&self, cell: &'a Cell) -> Result<Cow<'a, str>, Kind> {
        let text = cell.text();
        match cell.form {
            Form::Number | Form::Percentage | Form::Suffixed => Ok(text.into()),
            Form::Uncomputed => Err(Kind::Uncomputed(text.to_owned())),
            Form::Footnoted => Err(Kind::Footnote(text.to_owned())),
            Form::Text | Form::Lines if !is_date(text) => self.with_points(normal(text)),
            Form::Text | Form::Lines | Form::Date => Err(Kind::Date(text.to_owned())),
        }
    }

    fn with_points<'a>(&self, text: Cow<'a, str>) -> Result<Cow<'a, str>, Kind> {
        if !text.contains([',', '.']) {
            return Ok(text);
        }
        // A comma and a space part the items of a list.
        let text = if text.contains(", ") {
            text.replace(", ", " ").into()
        } else {
            text
        };
        let text = match self.thousands.filter(|mark| text.contains(*mark)) {
            Some(mark) => {
                let words = text.split_inclusive([' ', '/']);
                let whole: String = words.map(|word| without_thousands(word, mark)).collect();
                if self.is_stated && whole.contains(mark) && !whole.ends_with('.') {
                    return Err(Kind::OtherMark(text.into_owned()));
                }
                whole.into()
            }
            None => text,
        };
        for word in text.split([' ', '/']) {
            if Mark::in_word(word).is_some_and(|mark| !self.is_surely_decimal(&mark)) {
                return Err(Kind::UnclearMark(text.into_owned()));
            }
            if word.matches([',', '.']).count() > 1 {
                return Err(Kind::SeveralMarks(text.into_owned()));
            }
        }
        Ok(if text.contains(',') {
            text.replace(',', ".").into()
        } else {
            text
        })
    }

    fn is_surely_decimal(&self, mark: &Mark) -> bool {
        match mark {
            Mark {
                could_part_thousands: false,
                ..
            } => true,
            _ if self.is_stated => true,
            Mark { is_comma: true, .. } => self.comma && !self.point,
            Mark {
                is_comma: false, ..
            } => !self.comma && (self.point || !self.semicolons),
        }
    }
}

/// `word` without each `mark`, if those part its first number into thousands.
fn without_thousands(word: &str, mark: char) -> String {
    let start = word.len() - word.trim_start_matches(['<', '>', '=', '≤', '≥']).len();
    let rest = word[start..].trim_start_matches(|c: char| c.is_ascii_digit() || c == mark);
    let number = &word[start..word.len() - rest.len()];
    let mut groups = number.split(mark);
    let leads = |first: &str| (1..=3).contains(&first.len()) && !first.starts_with('0');
    let is_grouped = groups.next().is_some_and(leads) && groups.all(|group| group.len() == 3);
    if is_grouped && !rest.starts_with(['e', 'E']) {
        [&word[..start], &number.replace(mark, ""), rest].concat()
    } else {
        word.to_owned()
    }
}

#[test]
fn a_stated_mark_settles_the_other() {
    let read = |is_a_comma, text| {
        Marks::stated(is_a_comma)
            .plain(&Cell::of_text(text))
            .ok()
            .map(String::from)
    };
    assert_eq!(read(false, "1,234,567.5 h").unwrap(), "1234567.5 h");
    assert_eq!(
        [read(true, "8.760").unwrap(), read(true, "8,760").unwrap()],
        ["8760", "8.760"]
    );
    assert_eq!(
        [
            read(false, "0,5"),
            read(false, "1,500E-7"),
            read(true, "1.5")
        ],
        [None, None, None]
    );
}
