//! What a number format adds to the meaning of a number.

use std::cmp::Ordering;

/// More letters than these are no unit.
const LONGEST_UNIT: usize = 40;

/// A format has up to three sections for numbers, and shows each number by the first that takes it.
#[derive(Debug, Default)]
pub struct NumberFormat {
    sections: Vec<Section>,
    for_text: Option<Section>,
}

#[derive(Clone, Debug, Default)]
struct Section {
    condition: Option<Condition>,
    is_percentage: bool,
    has_a_date: bool,
    /// Whether it has places for a whole number, which no date or time has.
    has_digits: bool,
    takes_text: bool,
    /// Each character that it shows as it stands, quoted or not, with the number of places before it.
    literals: Vec<(usize, char)>,
    /// How many places for a digit it has.
    places: usize,
    /// How many digits it always shows before the decimal mark, and how many after it.
    zeros: [usize; 2],
    is_past_the_mark: bool,
    /// Whether it has an exponent or a fraction, whose zeros are not the number's.
    is_compound: bool,
}

/// Such as `[>=100]`.
#[derive(Clone, Debug)]
struct Condition {
    orders: &'static [Ordering],
    limit: f64,
}

/// How one number is shown.
#[derive(Debug, PartialEq)]
pub enum Shown {
    Bare,
    Percentage,
    Unit(String),
}

impl Section {
    /// Reads one from the start of `code`, and gives the rest if another section follows.
    fn new(code: &str) -> (Self, Option<&str>) {
        const GENERAL: &str = "general";
        let mut section = Self::default();
        let mut code = code.chars();
        loop {
            let rest = code.as_str();
            if rest
                .get(..GENERAL.len())
                .is_some_and(|it| it.eq_ignore_ascii_case(GENERAL))
            {
                section.add_a_place('#');
                code = rest[GENERAL.len()..].chars();
                continue;
            }
            let Some(c) = code.next() else {
                return (section, None);
            };
            let next_is = |wanted: &str| code.as_str().starts_with(|it| wanted.contains(it));
            let follows_a_place = section.places > 0
                && section
                    .literals
                    .last()
                    .is_none_or(|(before, _)| *before < section.places);
            match c {
                ';' => return (section, Some(code.as_str())),
                '%' => section.is_percentage = true,
                '"' => section.add_literals(code.by_ref().take_while(|c| *c != '"')),
                '\\' => section.add_literals(code.next()),
                '[' => section
                    .add_brackets(&String::from_iter(code.by_ref().take_while(|c| *c != ']'))),
                // The next character only pads.
                '_' | '*' => drop(code.next()),
                '0' | '#' | '?' | '@' => section.add_a_place(c),
                '1'..='9' if section.is_compound && follows_a_place => section.add_a_place('#'),
                '.' if follows_a_place || next_is("0#?") => section.is_past_the_mark = true,
                ',' if follows_a_place => {}
                'e' | 'E' if follows_a_place && next_is("+-") => {
                    section.is_compound = true;
                    code.next();
                }
                '/' if follows_a_place && next_is("0123456789#?") => section.is_compound = true,
                _ => {
                    section.has_a_date |= "dDyY".contains(c);
                    section.add_literals([c]);
                }
            }
        }
    }

    fn add_a_place(&mut self, c: char) {
        self.places += 1;
        self.zeros[usize::from(self.is_past_the_mark)] += usize::from(c == '0');
        self.has_digits |= !self.is_past_the_mark;
        self.takes_text |= c == '@';
    }

    fn add_literals(&mut self, text: impl IntoIterator<Item = char>) {
        let places = self.places;
        self.literals.extend(text.into_iter().map(|c| (places, c)));
    }

    /// They hold a condition, a colour or a locale. `[$years-409]` shows `years`.
    fn add_brackets(&mut self, inside: &str) {
        self.condition = Condition::new(inside).or(self.condition.take());
        let shown = inside.strip_prefix('$').and_then(|it| it.split('-').next());
        self.add_literals(shown.unwrap_or_default().chars());
    }

    /// `digits` with the zeros that it adds to them. It never rounds.
    fn padded(&self, digits: &str) -> String {
        const MOST_ZEROS: usize = 20;
        if self.is_compound || digits.contains(['e', '-']) {
            return digits.to_owned();
        }
        let [before, after] = self.zeros.map(|zeros| zeros.min(MOST_ZEROS));
        let (whole, part) = digits.split_once('.').unwrap_or((digits, ""));
        let mark = if after + part.len() > 0 { "." } else { "" };
        format!("{whole:0>before$}{mark}{part:0<after$}")
    }

    /// `value` among its literal text. The places fill from the right, and the first takes the rest.
    fn around(&self, value: &str) -> String {
        let mut shown = Vec::from_iter(value.chars());
        let length = shown.len();
        for &(before, c) in self.literals.iter().take(LONGEST_UNIT).rev() {
            let is_within = before < self.places && !self.is_compound;
            let at = match before {
                0 => 0,
                _ if is_within => length.saturating_sub(self.places - before),
                _ => length,
            };
            shown.insert(at, c);
        }
        String::from_iter(shown).trim().to_owned()
    }
}

impl NumberFormat {
    pub fn new(code: &str) -> Self {
        let mut sections = Vec::new();
        let mut rest = Some(code);
        while let Some(code) = rest {
            let (section, after) = Section::new(code);
            sections.push(section);
            rest = after;
        }
        let adds_to_text = |it: &&Section| it.takes_text && !it.literals.is_empty();
        let for_text = sections.iter().find(adds_to_text).cloned();
        sections.truncate(3);
        Self { sections, for_text }
    }

    pub fn shows(&self, number: f64) -> Shown {
        let Some(section) = self.section_for(number) else {
            return Shown::Bare;
        };
        let literals = section.literals.iter().map(|(_, c)| *c);
        let words = String::from_iter(literals.take(LONGEST_UNIT));
        if section.is_percentage {
            Shown::Percentage
        } else if words.contains(|c: char| c.is_alphanumeric() || "%‰<>≤≥".contains(c)) {
            Shown::Unit(words.trim().to_owned())
        } else {
            Shown::Bare
        }
    }

    /// The `digits` of a `number` with the zeros and the text that it adds to them, if it adds any.
    pub fn of_number(&self, number: f64, digits: &str) -> Option<String> {
        let adds = |it: &&Section| !it.literals.is_empty() || it.zeros != [0, 0];
        let section = self.section_for(number).filter(adds)?;
        Some(section.around(&section.padded(digits))).filter(|shown| shown != digits)
    }

    /// The same for a `text`.
    pub fn of_text(&self, text: &str) -> Option<String> {
        let section = self.for_text.as_ref().filter(|_| !text.trim().is_empty())?;
        Some(section.around(text))
    }

    /// Whether it shows a number as one, though its unquoted words have the letters of a date.
    pub fn has_digits(&self) -> bool {
        self.sections
            .first()
            .is_some_and(|it| it.has_digits && !it.takes_text)
    }

    /// Whether it shows a day or a year, and not only a time.
    pub fn has_a_date(&self) -> bool {
        self.sections.iter().any(|section| section.has_a_date)
    }

    fn section_for(&self, number: f64) -> Option<&Section> {
        let has_conditions = self
            .sections
            .iter()
            .any(|section| section.condition.is_some());
        let takes = |(index, section): &(usize, &Section)| match &section.condition {
            Some(condition) => condition.holds(number),
            // What shows a zero or a negative number in another way gives it no other unit.
            None if !has_conditions => true,
            None if *index == 1 && self.sections.len() == 3 => number < 0.0,
            None => true,
        };
        self.sections
            .iter()
            .enumerate()
            .find(takes)
            .map(|(_, section)| section)
    }
}

impl Condition {
    fn new(text: &str) -> Option<Self> {
        use Ordering::{Equal, Greater, Less};
        let limit = text.trim_start_matches(['<', '=', '>']);
        let orders: &[Ordering] = match &text[..text.len() - limit.len()] {
            "<" => &[Less],
            "<=" => &[Less, Equal],
            "=" => &[Equal],
            ">=" => &[Equal, Greater],
            ">" => &[Greater],
            "<>" => &[Less, Greater],
            _ => return None,
        };
        Some(Self {
            orders,
            limit: limit.trim().parse().ok()?,
        })
    }

    fn holds(&self, number: f64) -> bool {
        number
            .partial_cmp(&self.limit)
            .is_some_and(|order| self.orders.contains(&order))
    }
}

#[test]
fn a_number_is_shown_by_the_section_that_takes_it() {
    let unit = |words: &str| Shown::Unit(words.to_owned());
    let cases = [
        ("0 w", 5.0, unit("w")),
        ("0.0 weeks", 5.0, unit("weeks")),
        ("General Std.", 5.0, unit("Std.")),
        ("0.0E+00 /h", 5.0, unit("/h")),
        ("# ?/16", 0.5, Shown::Bare),
        ("General", 5.0, Shown::Bare),
        (r#"0" days""#, 5.0, unit("days")),
        (r#"[=0]"-";0" years""#, 5.0, unit("years")),
        (r#"[Red][<24]0" h";[<100]0\d;0"#, 50.0, unit("d")),
        (r#"[Red][<24]0" h";[<100]0\d;0"#, 500.0, Shown::Bare),
        (r#"[>9]0" h";0" d";0" y""#, 5.0, unit("y")),
        (r#"0.0%;"none;"0"#, 0.5, Shown::Percentage),
        ("0 [$years]", 5.0, unit("years")),
        ("[$-409]0", 5.0, Shown::Bare),
        (r#"#,##0_);("x")"#, 5.0, Shown::Bare),
    ];
    for (code, number, shown) in cases {
        assert_eq!(NumberFormat::new(code).shows(number), shown, "{code}");
    }
}

#[test]
fn a_format_may_add_zeros_and_text_but_never_rounds() {
    let cases = [
        ("0.00", 4.1, Some("4.10")),
        ("000", 7.0, Some("007")),
        (r#""SIF-"000"#, 7.0, Some("SIF-007")),
        (r#"\P\T\-000"A""#, 1234.0, Some("PT-1234A")),
        ("00-000", 10007.0, Some("10-007")),
        ("0.0", 4.15, None),
        ("0.00E+00", 4.1, None),
        ("0.##", 4.1, None),
        (r"_(* #,##0_);_(* \(#,##0\)", 4100.0, None),
    ];
    for (code, number, shown) in cases {
        let found = NumberFormat::new(code).of_number(number, &number.to_string());
        assert_eq!(found.as_deref(), shown, "{code}");
    }
    let of_text = |code| NumberFormat::new(code).of_text("7a");
    assert_eq!(of_text(r#"0;0;0;"SIF-"@"#).as_deref(), Some("SIF-7a"));
    assert_eq!(of_text(r#""SIF-"000"#), None);
}
