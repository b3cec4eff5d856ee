//! What the words of an unknown header speak for. Its cells must then agree.

use itertools::Itertools;

use super::{ColumnUnit, Subject, is_among};
use crate::field::Input;
use crate::spelling::{brackets, words};

/// A longer text is prose, and no header.
const MOST_WORDS: usize = 10;
const SYMBOLS: [(&str, Input); 9] = [
    ("lambdadu", Input::LambdaDu),
    ("lambdadd", Input::LambdaDd),
    ("lambdad", Input::LambdaD),
    ("lambdas", Input::LambdaS),
    ("lambdasd", Input::LambdaSd),
    ("lambdasu", Input::LambdaSu),
    ("beta", Input::Beta),
    ("betad", Input::BetaD),
    ("mttr", Input::Mttr),
];
/// With one of these, a symbol may stand for another figure than the input.
const QUALIFIERS: &str = "total target required limit old previous original min minimum best lower proposed future planned upgrade option alternative alt was alarm partial pst \
     inner int internal spurious not non without x times";
/// The same, for β alone.
const OTHER_BETAS: &str = "detected dd diagnosed diagnostic safe s r 2";
const IDENTIFIERS: &str =
    "id identifier identification no nr n num number ref reference tag code loop 编号";
const REQUIREMENTS: &str = "required req reqd requirement target tgt";
const RESULTS: &str = "achieved met actual calculated capability sc";
const OF_A_PERIOD: &str = "proof test testing interval period frequency freq cycle full every in";
/// The usual headers of a safety requirements specification that no result depends on.
const SPECIFICATIONS: &[&str] = &[
    "setpoint",
    "set point",
    "sp",
    "trip point",
    "trip value",
    "trip setting",
    "trip limit",
    "trip level",
    "trip direction",
    "trip action",
    "alarm",
    "range",
    "span",
    "lrv",
    "urv",
    "accuracy",
    "engineering units",
    "eng units",
    "response time",
    "reaction time",
    "process safety time",
    "closing time",
    "closure time",
    "stroke time",
    "time delay",
    "trip delay",
    "safe state",
    "fail position",
    "reset",
    "drawing",
    "dwg",
    "p id",
    "pid",
    "equipment no",
    "equipment number",
    "equipment id",
    "asset no",
    "asset number",
    "serial number",
    "part no",
    "part number",
    "line no",
    "terminal",
    "size",
    "hazop",
    "lopa ref",
    "lopa no",
    "srs section",
    "srs ref",
    "severity",
    "rack",
    "slot",
    "bypass allowed",
    "operating pressure",
    "operating temp",
    "operating temperature",
    "design pressure",
    "design temp",
    "design temperature",
    "year installed",
];
/// With one of these, such a header may be about an input after all.
const OF_AN_INPUT: &str = "sil rrf test partial demand failure rate frequency group sample";

/// Whether `header` says that its column is another figure than the installed device's own.
pub fn is_qualified(header: &str) -> bool {
    words(header).iter().any(|word| is_among(word, QUALIFIERS))
}

/// The one input that the words of `header` speak for.
pub fn implied_input(header: &str) -> Option<Input> {
    let words = Some(words(header)).filter(|words| words.len() <= MOST_WORDS)?;
    let has_any = |list: &str| words.iter().any(|word| is_among(word, list));
    let are_others_in = |own: &str, list: &str| {
        words
            .iter()
            .all(|word| is_among(word, own) || is_among(word, list))
    };
    if has_any("sif ipf") && are_others_in("sif ipf", IDENTIFIERS) {
        return Some(Input::Function);
    }
    if has_any("sil") {
        return (has_any(REQUIREMENTS) && !has_any(RESULTS)).then_some(Input::TargetSil);
    }
    if has_any("test testing") && has_any("proof frequency freq") {
        let fits = |word: &String| {
            is_among(word, OF_A_PERIOD) || ColumnUnit::read(word, Input::Interval).is_some()
        };
        return words.iter().all(fits).then_some(Input::Interval);
    }
    let input = symbols(&words).into_iter().unique().exactly_one().ok()?;
    let is_another = has_any(QUALIFIERS) || (input == Input::Beta && has_any(OTHER_BETAS));
    (!is_another).then_some(input)
}

/// `λ DU` is one symbol in two words.
fn symbols(mut words: &[String]) -> Vec<Input> {
    let mut found = Vec::new();
    while !words.is_empty() {
        let symbol = |count: usize| {
            let key = words.get(..count)?.concat();
            Some((count, SYMBOLS.iter().find(|(symbol, _)| *symbol == key)?.1))
        };
        let symbol = symbol(2).or_else(|| symbol(1));
        found.extend(symbol.map(|(_, input)| input));
        words = &words[symbol.map_or(1, |(count, _)| count)..];
    }
    found
}

/// Whether `header` is one of a specification that no result depends on, whatever its cells hold.
pub fn is_a_specification(header: &str) -> bool {
    let words = words(&brackets(header).0);
    let spaced = format!(" {} ", words.join(" "));
    let names_an_input = Subject::List
        .named_among(&words)
        .iter()
        .any(|(input, _)| !input.is_a_common_word());
    words.len() <= MOST_WORDS
        && SPECIFICATIONS
            .iter()
            .any(|phrase| spaced.contains(&format!(" {phrase} ")))
        && !names_an_input
        && symbols(&words).is_empty()
        && !words.iter().any(|word| is_among(word, OF_AN_INPUT))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_header_speaks_for_one_input_or_for_none() {
        let known = [
            "共因失效因子β",
            "CCF β D",
            "Rate λ_DU (FIT)",
            "IPF",
            "SIF编号",
            "SIL_REQ",
            "Proof test (yrs)",
        ];
        let inputs = [
            Input::Beta,
            Input::BetaD,
            Input::LambdaDu,
            Input::Function,
            Input::Function,
            Input::TargetSil,
            Input::Interval,
        ];
        assert_eq!(known.map(implied_input), inputs.map(Some));
        for header in [
            "λDU + λDD",
            "Beta detected",
            "Old λDU",
            "SIF type",
            "SIL",
            "Required SIL met",
            "Proof test time (h)",
            "Last proof test",
        ] {
            assert_eq!(implied_input(header), None, "{header}");
        }
    }

    #[test]
    fn a_specification_names_no_input() {
        assert!(
            [
                "Trip Setpoint",
                "Response Time (s)",
                "EQUIPMENT_NO",
                "P&ID Dwg"
            ]
            .into_iter()
            .all(is_a_specification)
        );
        assert!(
            !["PFD range", "Partial stroke time", "SIL range", "Cost"]
                .into_iter()
                .any(is_a_specification)
        );
    }
}
