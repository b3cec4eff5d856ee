//! What a number format adds to the meaning of a number.

use std::cmp::Ordering;

/// More letters than these are no unit.
const LONGEST_UNIT: usize = 40;

/// A format has up to three sections for numbers, and shows each number by the first that takes it.
#[derive(Debug, Default)]
pub struct NumberFormat(Vec<Section>);

#[derive(Debug, Default)]
struct Section {
    condition: Option<Condition>,
    is_percentage: bool,
    has_a_date: bool,
    /// The text that it shows as it stands, such as the `days` of `0" days"`.
    words: String,
    /// How many digits it always shows before the decimal mark, and how many after it.
    zeros: [usize; 2],
    is_past_the_mark: bool,
    /// Whether it has an exponent or a fraction, whose zeros are not the number's.
    is_compound: bool,
}

/// Such as `[>=100]`.
#[derive(Debug)]
struct Condition {
    orders: &'static [Ordering],
    limit: f64,
}

/// How one number is shown.
#[derive(Debug, PartialEq)]
pub enum Shown<'a> {
    Bare,
    Percentage,
    Unit(&'a str),
}

impl NumberFormat {
    pub fn new(code: &str) -> Self {
        let mut sections = Vec::new();
        let mut section = Section::default();
        let mut code = code.chars();
        while let Some(c) = code.next() {
            match c {
                ';' => sections.push(std::mem::take(&mut section)),
                '%' => section.is_percentage = true,
                '"' => section
                    .words
                    .extend(code.by_ref().take_while(|c| *c != '"')),
                '\\' => section.words.extend(code.next()),
                // Brackets may also hold a colour or a locale.
                '[' => {
                    let inside: String = code.by_ref().take_while(|c| *c != ']').collect();
                    section.condition = Condition::new(&inside).or(section.condition);
                    // `[$years-409]` shows `years`.
                    let shown = inside.strip_prefix('$').and_then(|it| it.split('-').next());
                    section.words.push_str(shown.unwrap_or_default());
                }
                // The next character only pads.
                '_' | '*' => drop(code.next()),
                'd' | 'D' | 'y' | 'Y' => section.has_a_date = true,
                '0' => section.zeros[usize::from(section.is_past_the_mark)] += 1,
                '.' => section.is_past_the_mark = true,
                'e' | 'E' | '/' => section.is_compound = true,
                _ => {}
            }
        }
        sections.push(section);
        sections.truncate(3);
        Self(sections)
    }

    pub fn shows(&self, number: f64) -> Shown<'_> {
        let Some(section) = self.section_for(number) else {
            return Shown::Bare;
        };
        let words = section.words.trim();
        if section.is_percentage {
            Shown::Percentage
        } else if words.contains(|c: char| c.is_alphabetic() || c == '%') {
            Shown::Unit(
                words
                    .char_indices()
                    .nth(LONGEST_UNIT)
                    .map_or(words, |(end, _)| &words[..end]),
            )
        } else {
            Shown::Bare
        }
    }

    /// The `digits` of a `number` with the zeros that it adds to them, if it adds any.
    pub fn padded(&self, number: f64, digits: &str) -> Option<String> {
        const MOST_ZEROS: usize = 20;
        let section = self.section_for(number).filter(|it| !it.is_compound)?;
        let [before, after] = section.zeros.map(|zeros| zeros.min(MOST_ZEROS));
        let (whole, part) = digits.split_once('.').unwrap_or((digits, ""));
        let adds_zeros = whole.len() < before || part.len() < after;
        let mark = if after + part.len() > 0 { "." } else { "" };
        (adds_zeros && !digits.contains(['e', '-']))
            .then(|| format!("{whole:0>before$}{mark}{part:0<after$}"))
    }

    /// Whether it shows a day or a year, and not only a time.
    pub fn has_a_date(&self) -> bool {
        self.0.iter().any(|section| section.has_a_date)
    }

    fn section_for(&self, number: f64) -> Option<&Section> {
        let has_conditions = self.0.iter().any(|section| section.condition.is_some());
        let takes = |(index, section): &(usize, &Section)| match &section.condition {
            Some(condition) => condition.holds(number),
            // What shows a zero or a negative number in another way gives it no other unit.
            None if !has_conditions => true,
            None if *index == 1 && self.0.len() == 3 => number < 0.0,
            None => true,
        };
        self.0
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
    let cases = [
        (r#"0" days""#, 5.0, Shown::Unit("days")),
        (r#"[=0]"-";0" years""#, 5.0, Shown::Unit("years")),
        (r#"[Red][<24]0" h";[<100]0\d;0"#, 50.0, Shown::Unit("d")),
        (r#"[Red][<24]0" h";[<100]0\d;0"#, 500.0, Shown::Bare),
        (r#"[>9]0" h";0" d";0" y""#, 5.0, Shown::Unit("y")),
        (r#"0.0%;"none;"0"#, 0.5, Shown::Percentage),
        ("0 [$years]", 5.0, Shown::Unit("years")),
        ("[$-409]0", 5.0, Shown::Bare),
        (r#"#,##0_);("x")"#, 5.0, Shown::Bare),
    ];
    for (code, number, shown) in cases {
        assert_eq!(NumberFormat::new(code).shows(number), shown, "{code}");
    }
}

#[test]
fn a_format_may_add_zeros_but_never_rounds() {
    let padded = |code, number: f64| NumberFormat::new(code).padded(number, &number.to_string());
    assert_eq!(padded("0.00", 4.1).unwrap(), "4.10");
    assert_eq!(padded("000", 7.0).unwrap(), "007");
    assert_eq!(
        [
            padded("0.0", 4.15),
            padded("0.00E+00", 4.1),
            padded("0.##", 4.1)
        ],
        [None, None, None]
    );
}
