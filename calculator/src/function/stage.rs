//! The usual names of the three kinds of subsystem that a function has.

use std::fmt;

use crate::spelling::{singular_words, words};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Sensors,
    Logic,
    FinalElements,
}

impl Stage {
    pub const ALL: [Self; 3] = [Self::Sensors, Self::Logic, Self::FinalElements];

    /// Words that tell it, in the singular, and in English, German and French.
    fn words(self) -> &'static str {
        match self {
            Self::Sensors => {
                "sensor sensing initiator transmitter detector se sensorik sensoren geber capteur"
            }
            Self::Logic => {
                "logic solver logicsolver ls plc controller logik steuerung sps logique automate"
            }
            Self::FinalElements => {
                "final finalelement fe fce valve actuator solenoid contactor breaker damper \
                 aktor aktorik aktoren stellglied ventil ventile actionneur vanne"
            }
        }
    }

    fn is_told_by(self, word: &str) -> bool {
        let singular = word.strip_suffix('s').unwrap_or(word);
        self.words()
            .split_whitespace()
            .any(|other| other == word || other == singular)
    }

    /// The stage that `text` is the very name of, as `Final element` is and `Ball valve` is not.
    pub fn named(text: &str) -> Option<Self> {
        const WORDS: &str = "sensor sensing initiator input logic solver final control element output subsystem \
             se ls fe fce sensorik logik aktorik";
        let is_one = |word: &String| {
            WORDS
                .split_whitespace()
                .any(|it| it == word || Some(it) == word.strip_suffix('s'))
        };
        Self::of(text).filter(|_| words(text).iter().all(is_one))
    }

    /// The stage that a subsystem of this `name` is, if it has a usual one.
    pub fn of(name: &str) -> Option<Self> {
        let words = words(name);
        // A `Logic solver input` is logic, and a `Valve position sensor` belongs to the valve.
        let by_rank = [Self::Logic, Self::FinalElements, Self::Sensors];
        let told = by_rank
            .into_iter()
            .find(|stage| words.iter().any(|word| stage.is_told_by(word)));
        // With a noun of its own, as in `Input card`, an input or an output may belong to the
        // logic.
        let is_general = |word: &String| word == "subsystem" || is_a_device(word);
        told.or(match words.split_first() {
            Some((first, rest)) if rest.iter().all(is_general) => match first.trim_end_matches('s')
            {
                "input" => Some(Self::Sensors),
                "output" => Some(Self::FinalElements),
                _ => None,
            },
            _ => None,
        })
    }
}

/// The word that names a subsystem as one part of a final element. A `Solenoid valve` is a
/// solenoid.
pub fn part_of_a_final_element(name: &str) -> Option<&'static str> {
    const PARTS: [&str; 11] = [
        "solenoid",
        "sov",
        "pilot",
        "positioner",
        "booster",
        "exhaust",
        "relay",
        "actuator",
        "contactor",
        "body",
        "valve",
    ];
    let words = singular_words(name);
    PARTS
        .into_iter()
        .find(|part| words.iter().any(|word| word == part))
}

/// Whether `word` is a plural for devices, of any kind or of one stage.
pub fn names_devices(word: &str) -> bool {
    word.ends_with('s')
        && (is_a_device(word) || Stage::ALL.iter().any(|stage| stage.is_told_by(word)))
}

fn is_a_device(word: &str) -> bool {
    matches!(
        word.trim_end_matches('s'),
        "device" | "element" | "component" | "instrument"
    )
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Sensors => "sensors",
            Self::Logic => "logic",
            Self::FinalElements => "final elements",
        })
    }
}

#[test]
fn a_subsystems_name_tells_its_stage() {
    assert_eq!(
        ["Initiator (Process sensor)", "Inputs", "Sensorik"].map(Stage::of),
        [Some(Stage::Sensors); 3]
    );
    assert_eq!(
        ["Logic solver input", "PLC"].map(Stage::of),
        [Some(Stage::Logic); 2]
    );
    assert_eq!(
        ["FE", "Shutdown valves", "Output devices"].map(Stage::of),
        [Some(Stage::FinalElements); 3]
    );
    assert_eq!(["Barriers", "Input card"].map(Stage::of), [None; 2]);
}
