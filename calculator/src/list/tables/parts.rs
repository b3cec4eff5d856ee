//! Subsystems that are side by side, so that a row has a device for each.
//!
//! Once any input appears twice, every prefix or band on a device's input names a subsystem.

use itertools::Itertools;
use prooftab_sheets::text::key;

use super::heading::{Band, Heading};
use crate::field::{Input, Scope};
use crate::list::kind::Kind;
use crate::list::vocabulary::{HeaderUnit, Meaning, Subject, Vocabulary};
use crate::spelling::cuts;

/// A column that keeps a header from being read as subsystems.
pub struct Obstacle {
    pub index: usize,
    pub kind: Kind,
}

/// Headings that know their parts, and the names of those.
pub struct Split {
    pub headings: Vec<Heading>,
    pub parts: Vec<String>,
}

/// A column, with the words that name its subsystem.
struct Assigned {
    heading: Heading,
    subsystem: Option<String>,
}

/// `None` unless subsystems are side by side.
pub fn split(headings: &[Heading], vocabulary: &Vocabulary) -> Result<Option<Split>, Obstacle> {
    if vocabulary.map.is_some() {
        return as_told(headings);
    }
    let subject = vocabulary.subject;
    let shared_band = headings
        .iter()
        .find(|it| it.meaning.input() == Some(Input::Function))
        .and_then(|it| it.band.as_ref());
    let mut columns = headings
        .iter()
        .map(|heading| Assigned::new(heading, shared_band, subject))
        .collect_vec();
    let names = columns
        .iter()
        .filter_map(|it| it.subsystem.clone())
        .unique_by(|name| key(name))
        .collect_vec();
    let repeated = columns
        .iter()
        .filter_map(Assigned::input)
        .duplicates()
        .collect_vec();
    if repeated.is_empty() || names.len() < 2 {
        return Ok(None);
    }
    columns
        .iter_mut()
        .for_each(|column| column.find_part(&names));
    match obstacle(&columns, &names, &repeated) {
        None => Ok(Some(Split {
            headings: columns.into_iter().map(|column| column.heading).collect(),
            parts: names,
        })),
        // Any list may have several columns of names.
        Some(_) if repeated.iter().all(|input| input.scope() != Scope::Device) => Ok(None),
        Some(obstacle) => Err(obstacle),
    }
}

/// The same, where a map names the subsystems.
fn as_told(headings: &[Heading]) -> Result<Option<Split>, Obstacle> {
    let told = |heading: &Heading| {
        heading
            .entry
            .as_ref()?
            .subsystem()
            .filter(|_| heading.meaning.input().is_some())
            .cloned()
    };
    let names = headings
        .iter()
        .filter_map(told)
        .unique_by(|name| key(name))
        .collect_vec();
    if names.is_empty() {
        return Ok(None);
    }
    let assigned = |heading: &Heading| {
        let mut column = Assigned {
            heading: heading.clone(),
            subsystem: told(heading),
        };
        // A remark may have its subsystem's name before a known header.
        if heading.is_mapped_as_a_remark()
            && heading.meaning == Meaning::Unknown
            && let (_, passed @ Meaning::Passed(_)) =
                with_a_prefix(without_a_number(&heading.text), Subject::List)
        {
            column.heading.meaning = passed;
        }
        column.find_part(&names);
        column
    };
    let columns = headings.iter().map(assigned).collect_vec();
    if let Some(obstacle) = unplaced(&columns).or_else(|| empty_subsystem(&columns, &names)) {
        return Err(obstacle);
    }
    Ok(Some(Split {
        headings: columns.into_iter().map(|column| column.heading).collect(),
        parts: names,
    }))
}

impl Assigned {
    /// The band over the function's own name is no subsystem, and is the `shared` one.
    fn new(heading: &Heading, shared: Option<&Band>, subject: Subject) -> Self {
        let mut heading = heading.clone();
        let mut prefix = None;
        if heading.meaning == Meaning::Unknown {
            (prefix, heading.meaning) = with_a_prefix(without_a_number(&heading.text), subject);
            heading.take_the_bands_unit();
        }
        let band = heading
            .band
            .as_ref()
            .filter(|band| shared.is_none_or(|shared| shared.text != band.text));
        let subsystem = prefix.or(band.map(|band| band.text.clone()));
        let mut placed = Self { heading, subsystem };
        if placed.input().is_none() {
            placed.subsystem = None;
        }
        placed
    }

    /// Its input, if that is a device's.
    fn input(&self) -> Option<Input> {
        self.heading
            .meaning
            .input()
            .filter(|input| input.scope().is_of_a_device())
    }

    fn find_part(&mut self, names: &[String]) {
        let own = key(&self.heading.text);
        self.heading.part = match &self.subsystem {
            Some(subsystem) => names.iter().position(|name| key(name) == key(subsystem)),
            // A flag gives a column its input, and its header still gives its subsystem.
            None if self.heading.is_flagged() && self.input().is_some() => names
                .iter()
                .positions(|name| own.starts_with(&key(name)))
                .max_by_key(|part| names[*part].len()),
            None => None,
        };
    }
}

/// `Voting 2` and `PFDavg.1` without their numbers.
pub fn without_a_number(header: &str) -> &str {
    header
        .trim_end_matches(|c: char| c.is_ascii_digit())
        .trim_end_matches([' ', '.', '_', '-', '#'])
}

/// The meaning of as much of the end of `header` as is a device's input or is ignored, and any
/// words before that.
fn with_a_prefix(header: &str, subject: Subject) -> (Option<String>, Meaning) {
    let known = |(prefix, rest): (&str, &str)| {
        let meaning = subject.meaning(rest.trim_start_matches([' ', ':', ',', '/', '-']));
        let fits = match &meaning {
            Meaning::Input(_, HeaderUnit::Unknown(_)) | Meaning::Unknown => false,
            Meaning::Input(input, _) => input.scope().is_of_a_device(),
            Meaning::Passed(_) => true,
        };
        let prefix =
            Some(prefix.trim().to_owned()).filter(|prefix| prefix.contains(char::is_alphanumeric));
        fits.then_some((prefix, meaning))
    };
    [("", header)]
        .into_iter()
        .chain(cuts(header).rev())
        .find_map(known)
        .unwrap_or((None, Meaning::Unknown))
}

fn obstacle(columns: &[Assigned], names: &[String], repeated: &[Input]) -> Option<Obstacle> {
    unplaced(columns)
        .or_else(|| empty_subsystem(columns, names))
        .or_else(|| trailing(columns, repeated))
}

/// A column that would hold for all, though it is a device's own figure, or some subsystem has its
/// own.
fn unplaced(columns: &[Assigned]) -> Option<Obstacle> {
    let is_given_apart = |input| {
        columns
            .iter()
            .any(|it| it.heading.part.is_some() && it.input() == Some(input))
    };
    columns
        .iter()
        .filter(|column| column.heading.part.is_none())
        .find_map(|column| {
            let input = column
                .input()
                .filter(|it| it.makes_a_device() || (!it.may_repeat() && is_given_apart(*it)))?;
            let kind = Kind::Unplaced {
                header: column.heading.text.clone(),
                input,
            };
            Some(Obstacle {
                index: column.heading.index,
                kind,
            })
        })
}

fn empty_subsystem(columns: &[Assigned], names: &[String]) -> Option<Obstacle> {
    names.iter().enumerate().find_map(|(part, name)| {
        let mut own = columns
            .iter()
            .filter(|column| column.heading.part == Some(part))
            .peekable();
        let index = own.peek()?.heading.index;
        let has_figures = own.filter_map(Assigned::input).any(Input::makes_a_device);
        (!has_figures).then(|| Obstacle {
            index,
            kind: Kind::EmptySubsystem(name.clone()),
        })
    })
}

/// An input that comes once, after the last of those that repeat, under a band that only reaches
/// it.
fn trailing(columns: &[Assigned], repeated: &[Input]) -> Option<Obstacle> {
    let is_repeated = |column: &Assigned| {
        column
            .input()
            .is_some_and(|input| repeated.contains(&input))
    };
    let last_band = &columns
        .iter()
        .rev()
        .find_map(|it| it.heading.band.as_ref().filter(|_| it.input().is_some()))?
        .text;
    let after = columns
        .iter()
        .rev()
        .take_while(|column| !is_repeated(column));
    let is_only_reached = |it: &&Assigned| {
        it.heading
            .band
            .as_ref()
            .is_some_and(|band| !band.is_placed && band.text == *last_band)
    };
    // A subsystem's only figure is surely its own.
    let is_doubtful = |it: &&Assigned| {
        it.input()
            .is_some_and(|input| input.scope() == Scope::Device && !input.makes_a_device())
    };
    let column = after.filter(is_only_reached).filter(is_doubtful).last()?;
    Some(Obstacle {
        index: column.heading.index,
        kind: Kind::Trailing(column.heading.text.clone()),
    })
}

#[cfg(test)]
mod tests {
    use super::super::tests::{grid, tables};
    use super::*;

    /// The subsystem of each column, or the obstacle.
    fn parts(text: &str) -> Result<String, Kind> {
        let grid = grid(text);
        let header = tables(&grid).remove(0).header;
        let name = |heading: &Heading| heading.part.map_or("all", |part| &header.parts[part]);
        let names = header.headings.iter().map(name).join(" ");
        header
            .obstacle
            .map_or(Ok(names), |obstacle| Err(obstacle.kind))
    }

    #[test]
    fn a_prefix_or_a_band_names_a_subsystem() {
        assert_eq!(
            parts("SIF,Sensor λDU,Logic PFD,FE λDU,FE PTC,TI").unwrap(),
            "all Sensor Logic FE FE all"
        );
        assert_eq!(
            parts(",,In,,Out\nSIF,TI,Tag 1,PFD 1,Tag 2,PFD 2").unwrap(),
            "all all In In Out Out"
        );
    }

    #[test]
    fn names_alone_make_no_subsystems() {
        assert_eq!(
            parts("SIF,Sensor tag,Valve tag,PFD").unwrap(),
            "all all all all"
        );
    }

    #[test]
    fn what_could_be_read_in_two_ways_is_an_obstacle() {
        assert!(matches!(
            parts(",In,Out\nSIF,λDU,λDU,TI"),
            Err(Kind::Trailing(_))
        ));
        assert!(matches!(
            parts("SIF,In PFD,Out PFD,PFD"),
            Err(Kind::Unplaced { .. })
        ));
        assert!(matches!(
            parts(",In,Out,Tests\nSIF,PFD,PFD,MTTR"),
            Err(Kind::EmptySubsystem(_))
        ));
    }
}
