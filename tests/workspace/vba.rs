//! The VBA module in LibreOffice, and its text against the points on which Excel is stricter.

use std::fs::{self, File};

use itertools::{Itertools, iproduct};
use prooftab::Settings;
use prooftab::progress::Silent;
use prooftab::text::export::Target;
use prooftab_coefficients::*;

use crate::common::{RATIOS, export, run, shell};
use crate::exports::defaults;
use crate::group::{DOUBTED, LARGE, REFUSED, WORKED, group, reference};

enum Answer {
    Number(f64),
    Text(String),
    /// A text that starts so.
    Starting(&'static str),
    Error,
}

fn number(value: Option<f64>) -> Answer {
    value.map_or(Answer::Error, Answer::Number)
}

/// The arguments for a key of the reference table. What is not given is the empty cell A1.
fn arguments(key: &str) -> String {
    let argument = |word: &str| match word {
        "-" => "A1".to_owned(),
        "NaN" => "A3".to_owned(),
        "inf" => "A4".to_owned(),
        _ if word.parse::<f64>().is_ok() => word.to_owned(),
        _ => format!("\"{word}\""),
    };
    let mut words = key.split(' ').map(argument).collect_vec();
    // The tests follow β.
    words[1..=4].rotate_left(1);
    words.join(";")
}

fn groups() -> Vec<(String, Answer)> {
    let mut calls = Vec::new();
    let mut call =
        |name: &str, key: &str, answer| calls.push((format!("{name}({})", arguments(key)), answer));
    let others = WORKED
        .map(|(key, _)| key)
        .into_iter()
        .chain(LARGE)
        .chain(DOUBTED.map(|(key, _)| key));
    let others = others.map(|key| (key.to_owned(), group(key).pfd().unwrap().total()));
    for (key, total) in reference().into_iter().chain(others) {
        let pfd = group(&key).pfd().unwrap();
        call("PFD", &key, Answer::Number(total));
        call("PFH", &key, Answer::Number(pfd.pfh()));
        let inputs = group(&key).inputs();
        let lacks_a_common_cause = inputs.voting.faults() > 1 && inputs.beta == Some(0.0);
        let doubt = match pfd.doubt() {
            None if lacks_a_common_cause => Answer::Starting("beta is 0"),
            doubt => Answer::Text(doubt.unwrap_or_default().to_owned()),
        };
        call("CHECK", &key, doubt);
    }
    for (key, cause) in REFUSED {
        call("PFD", key, Answer::Error);
        call("PFH", key, Answer::Error);
        call(
            "CHECK",
            key,
            Answer::Starting(cause.split(':').next().unwrap()),
        );
    }
    calls
}

/// A2 is text, A3 and A4 are errors, A5 is 1e-6, A6 is 0.05, A7 is TRUE, and A8 is `1oo2`.
/// A9 is 1e-6 as a currency, A10 is 8760 as a time, and A11 is 0 as a time.
fn cells() -> Vec<(String, Answer)> {
    let valves = || {
        number(
            group("1oo2 synchronised 1e-6 8760 0.05 - - - - - -")
                .pfd()
                .map(|pfd| pfd.total()),
        )
    };
    let mut calls = vec![
        ("PFD(A8;A5;8760;A6)", valves()),
        (r#"PFD(" 1OO2 ";1E-6;8760;0.05;;1)"#, valves()),
        (r#"PFD(A8;A5;8760;A6;"")"#, valves()),
        ("PFD(A8;A9;A10;A6;A1;A1;A1;A11;A11)", valves()),
        ("CHECK(A8;A5;8760;;A1)", Answer::Starting("beta is 0")),
    ];
    let refused = [
        "PFD(A8;A5;8760)",
        "PFD(A8;A5;8760;A1)",
        "PFD(A8;A1;8760;A6)",
        "PFD(A8;A2;8760;A6)",
        "PFD(A8;A5;8760;\"0,05\")",
        "PFD(A8;A5;8760;A3)",
        "PFD(A8;A5;8760;A6;A1;A4)",
        "PFD(A8;A5;8760;A7)",
        "PFD(A8;A5:A6;8760;A6)",
        "PFD(A8;A5;8760;A6;\"daily\")",
        "PFD(A1;A5;8760;A6)",
        "PFD(\"1oo2D\";A5;8760;A6)",
        "PFD(\"3oo2\";A5;8760;A6)",
        "PFD(\"1oo40000\";A5;8760;A6)",
        "SIL(A1)",
        "SIL(A2)",
        "SIL(-1)",
        "SIL_HIGH_DEMAND(A3)",
        "STAGGERED(3;A1)",
        "STAGGERED(3;1.5)",
    ];
    calls.extend(refused.map(|call| (call, Answer::Error)));
    calls
        .into_iter()
        .map(|(call, answer)| (call.to_owned(), answer))
        .collect()
}

fn lookups() -> Vec<(String, Answer)> {
    let mut calls = Vec::new();
    let counts = [0, 1, 2, 7, 14, 32, 33, 64, 65];
    for (a, b) in iproduct!(counts, counts) {
        let enumerated =
            |value: Option<f64>| number(value.filter(|_| a <= defaults().exhaustive()));
        let ratio = RATIOS[(a + 2 * b) % RATIOS.len()];
        calls.extend([
            (format!("SYNCHRONISED({a})"), number(synchronised(a))),
            (format!("STAGGERED({a};{b})"), number(staggered(a, b))),
            (
                format!("STAGGERED_BEST({a};{b})"),
                enumerated(staggered_best(a, b)),
            ),
            (
                format!("STAGGERED_WORST({a};{b})"),
                enumerated(staggered_worst(a, b)),
            ),
            (format!("COMBINATIONS({a};{b})"), number(combinations(a, b))),
            (
                format!("REPLACEMENT({a};{b};{ratio:?})"),
                number(replacement(a, b, ratio)),
            ),
            (
                format!("STAGGERED_REPLACEMENT(16;{a};{b};{ratio:?})"),
                number(staggered_replacement(16, a, b, ratio)),
            ),
        ]);
    }
    for figure in [
        0.1, 0.0999, 1e-2, 1e-3, 9.9999e-4, 1e-4, 1e-5, 1e-7, 9.9e-8, 0.0,
    ] {
        calls.push((
            format!("SIL({figure:e})"),
            Answer::Number(sil(figure).into()),
        ));
        calls.push((
            format!("SIL_HIGH_DEMAND({figure:e})"),
            Answer::Number(sil_high_demand(figure).into()),
        ));
    }
    calls
}

#[test]
#[ignore = "needs LibreOffice with python3-uno"]
fn the_module_equals_the_crate_in_libreoffice_with_either_decimal_mark() {
    let folder = export(Target::Vba, "Prooftab.bas", defaults());
    let calls = [groups(), cells(), lookups()]
        .into_iter()
        .flatten()
        .collect_vec();
    let formulas = calls
        .iter()
        .map(|(call, _)| format!("=PROOFTAB_{call}\n"))
        .join("");
    fs::write(
        folder.path().join("calls"),
        format!("=\"\"&1/2\n{formulas}"),
    )
    .unwrap();
    for (locale, half) in [("en-US", "\"0.5\""), ("de-DE", "\"0,5\"")] {
        let script = format!(r#"/usr/bin/python3 "$CONSUMERS/worksheet.py" Prooftab.bas {locale}"#);
        let answers =
            run(shell(&folder, &script).stdin(File::open(folder.path().join("calls")).unwrap()));
        let mut answers = answers.lines();
        assert_eq!(answers.next(), Some(half));
        let is_wrong = |((_, wanted), found): &(&(String, Answer), &str)| match wanted {
            Answer::Number(wanted) => !found
                .parse()
                .is_ok_and(|it: f64| (it - wanted).abs() <= 1e-13 * wanted.abs()),
            Answer::Text(text) => *found != format!("\"{text}\""),
            Answer::Starting(text) => !found.starts_with(&format!("\"{text}")),
            Answer::Error => *found != "none",
        };
        let wrong = calls
            .iter()
            .zip_eq(answers)
            .filter(is_wrong)
            .map(|((call, _), found)| format!("{call}: {found}"));
        assert_eq!(wrong.take(20).collect_vec(), [""; 0], "{locale}");
    }
}

/// The line without its comment and its texts.
fn code(line: &str) -> String {
    let outside = line.split('"').step_by(2).join(" ");
    outside.split('\'').next().unwrap().to_owned()
}

#[test]
fn the_text_keeps_within_what_excel_takes() {
    let folder = export(Target::Vba, "Prooftab.bas", defaults());
    let text = fs::read_to_string(folder.path().join("Prooftab.bas")).unwrap();
    assert!(text.is_ascii() && text.starts_with("Attribute VB_Name = \"Prooftab\"\r\n"));
    assert_eq!(text.matches('\n').count(), text.matches("\r\n").count());
    assert!(text.lines().all(|line| line.len() <= 1023));
    let continued = text
        .lines()
        .map(|line| line.ends_with(" _"))
        .dedup_with_count();
    assert!(
        continued
            .into_iter()
            .all(|(count, is_continued)| !is_continued || count <= 24)
    );
    // At two bytes a character, half of the 64 kB is left for the code.
    assert!(
        text.split("\nEnd ")
            .all(|procedure| procedure.len() < 20_000)
    );
    // LibreOffice keeps each name and literal once, in 64 kB.
    let texts = text
        .lines()
        .filter(|line| !line.starts_with('\''))
        .flat_map(|it| it.split('"').skip(1).step_by(2));
    let lines = text.lines().map(code).collect_vec();
    let words = lines
        .iter()
        .flat_map(|line| line.split([' ', ',', '(', ')', ':']));
    assert!(
        texts
            .chain(words)
            .unique()
            .map(|it| it.len() + 3)
            .sum::<usize>()
            < 50_000
    );

    for line in lines {
        let words = line
            .split(|c: char| !c.is_alphanumeric() && !"._#".contains(c))
            .filter(|it| !it.is_empty());
        let words = words.collect_vec();
        for word in &words {
            // They have 16 bits, depend on the locale, or evaluate more than they seem to.
            assert!(
                !["Integer", "CInt", "CDbl", "IsNumeric", "IIf"].contains(word),
                "{line}"
            );
            let is_a_number = word.starts_with(|c: char| c.is_ascii_digit());
            assert!(
                !is_a_number || word.matches(|c: char| c.is_ascii_digit()).count() <= 15,
                "{line}"
            );
        }
        // The product of two small literals overflows.
        let is_whole = |word: &str| word.parse::<u16>().is_ok();
        let tokens = line.split_whitespace().tuple_windows();
        assert!(
            !tokens
                .into_iter()
                .any(|(a, sign, b)| is_whole(a) && sign == "*" && is_whole(b)),
            "{line}"
        );
        // These round their operands, so only counts may stand there.
        if line.contains(" \\ ") || words.contains(&"Mod") {
            assert!(
                !["ratio", "z", "n", "spells", "given"]
                    .iter()
                    .any(|it| words.contains(it)),
                "{line}"
            );
        }
    }
}

#[test]
fn limits_that_would_not_fit_are_refused() {
    let folder = tempfile::TempDir::new().unwrap();
    let path = folder.path().join("Prooftab.bas");
    let refusal = prooftab::files::export(
        Target::Vba,
        Settings::new(180, 2, 0).unwrap(),
        &path,
        &Silent,
    )
    .unwrap_err();
    assert!(
        refusal.to_string().contains("lower --max-channels") && !path.exists(),
        "{refusal}"
    );
}
