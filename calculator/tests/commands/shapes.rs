//! Seeded plants in each shape that a list can have, whole and then damaged.

use itertools::Itertools;
use rayon::prelude::*;
use serde_json::Value;

use crate::lists::saved;
use crate::physical::Dice;
use crate::run_on;

const SUBSYSTEMS: [&str; 3] = ["Sensors", "Logic", "Valves"];
const FIGURES: &str = "Tag,Voting,λDU (FIT),Beta (%),TI (months)";

struct Function {
    name: String,
    target: u8,
    /// For each subsystem, its cells under [`FIGURES`].
    devices: [String; 3],
}

/// The lines of each sheet.
type Book = Vec<Vec<String>>;

fn plant(dice: &mut Dice) -> Vec<Function> {
    let function = |number: u32| Function {
        name: format!("SIF-{number}"),
        target: dice.pick(&[1, 2]),
        devices: ["PT", "LS", "XV"].map(|tag| {
            let voting = dice.pick(&["1oo1", "1oo2", "2oo3"]);
            let rate = dice.pick(&[60, 170, 450, 1100]);
            format!(
                "{tag}-{number},{voting},{rate},{},{}",
                dice.pick(&[5, 10]),
                dice.pick(&[6, 12, 24])
            )
        }),
    };
    (101..104).map(function).collect()
}

impl Function {
    /// Its devices, each after what `start` gives for its index.
    fn rows(&self, start: impl Fn(usize) -> String) -> impl Iterator<Item = String> {
        (0..3).map(move |at| format!("{}{},{}", start(at), SUBSYSTEMS[at], self.devices[at]))
    }

    fn named_rows(&self) -> impl Iterator<Item = String> {
        self.rows(|_| format!("{},{},", self.name, self.target))
    }
}

fn sheet(top: &[&str], rows: impl Iterator<Item = String>) -> Vec<String> {
    top.iter().map(ToString::to_string).chain(rows).collect()
}

fn shapes(plant: &[Function]) -> Vec<Book> {
    let header = format!("SIF No.,Target SIL,Subsystem,{FIGURES}");
    let named = || plant.iter().flat_map(Function::named_rows);
    let named_once = plant.iter().flat_map(|it| {
        it.rows(|at| {
            if at == 0 {
                format!("{},{},", it.name, it.target)
            } else {
                ",,".into()
            }
        })
    });
    let two_rows = [
        ",,,,,Failure rate (FIT),Common cause,Proof test",
        "SIF No.,Target SIL,Subsystem,Tag,Voting,λDU,Beta (%),Interval (months)",
    ];
    let prefixed = SUBSYSTEMS
        .iter()
        .cartesian_product(FIGURES.split(','))
        .map(|(part, name)| format!("{part} {name}"))
        .join(",");
    let bands = format!(",,{}", SUBSYSTEMS.join(",,,,,"));
    let wide = || {
        plant
            .iter()
            .map(|it| format!("{},{},{}", it.name, it.target, it.devices.join(",")))
    };
    let own_sheet = |it: &Function| {
        let top = [
            format!("SIF No.:,{}", it.name),
            format!("Target SIL:,{}", it.target),
            format!("Subsystem,{FIGURES}"),
        ];
        top.into_iter()
            .chain(it.rows(|_| String::new()))
            .collect_vec()
    };
    let own_table = |it: &Function| {
        [header.clone()]
            .into_iter()
            .chain(it.named_rows())
            .chain([String::new()])
            .collect_vec()
    };
    let headed = |it: &Function| {
        ["Compressor house".to_owned()]
            .into_iter()
            .chain(it.named_rows())
            .collect_vec()
    };
    let untargeted = plant
        .iter()
        .flat_map(|it| it.rows(|_| format!("{},", it.name)));
    let targets = plant.iter().map(|it| format!("{},{}", it.name, it.target));
    vec![
        vec![sheet(&[&header], named())],
        vec![sheet(&[&header], named_once)],
        vec![sheet(&two_rows, named())],
        vec![sheet(&[&format!("SIF No.,Target SIL,{prefixed}")], wide())],
        vec![sheet(
            &[
                &bands,
                &format!("SIF No.,Target SIL,{}", [FIGURES; 3].join(",")),
            ],
            wide(),
        )],
        plant.iter().map(own_sheet).collect(),
        vec![plant.iter().flat_map(own_table).collect()],
        vec![sheet(
            &[&header],
            plant
                .iter()
                .flat_map(headed)
                .chain(["Checked by operations".to_owned()]),
        )],
        vec![
            sheet(&[&format!("SIF No.,Subsystem,{FIGURES}")], untargeted),
            sheet(&["SIF No.,Target SIL"], targets),
        ],
    ]
}

/// `book` with one thing wrong, for each kind of damage.
fn damaged(book: &Book, dice: &mut Dice) -> Vec<Book> {
    let lines = |is_wanted: fn(&str) -> bool| {
        let of_sheet = |(sheet, lines): (usize, &Vec<String>)| {
            lines
                .iter()
                .positions(|line| is_wanted(line))
                .map(|line| (sheet, line))
                .collect_vec()
        };
        book.iter().enumerate().flat_map(of_sheet).collect_vec()
    };
    let devices = lines(|line| line.contains("oo"));
    let mut books = vec![book.clone(); 4];

    let (sheet, line) = dice.pick(&lines(|line| line.contains("SIF-")));
    let slip = dice.pick(&["SIF-0", "High level SIF-", "SFI-", "sif "]);
    books[0][sheet][line] = book[sheet][line].replace("SIF-", slip);

    let (sheet, line) = dice.pick(&devices);
    let row = books[1][sheet].remove(line);
    let (sheet, line) = dice.pick(&devices);
    let end = books[1][sheet].len();
    books[1][sheet].insert(line.min(end), row);

    let (sheet, line) = dice.pick(&devices);
    let row = books[2][sheet].remove(line);
    books[2].push(vec![row]);

    let (sheet, line) = dice.pick(&lines(|line| line.contains("λDU")));
    books[3][sheet].remove(line);
    books
}

/// `None` if it is refused.
fn functions(book: &Book) -> Option<Vec<Value>> {
    let texts = book.iter().map(|lines| lines.join("\n")).collect_vec();
    let (status, out, _) = run_on(
        saved(&texts.iter().map(String::as_str).collect_vec()),
        "batch input --json",
    );
    (status != 2).then(|| serde_json::from_str(&out).unwrap())
}

fn is_the_same(one: &Value, other: &Value) -> bool {
    let [a, b] = [one, other].map(|it| it["pfd_first_order"].as_f64().unwrap());
    (a - b).abs() < 1e-12 * b && one["meets_target"] == other["meets_target"]
}

#[test]
fn every_shape_gives_the_same_numbers_and_no_damage_lowers_them_in_silence() {
    (0..4).into_par_iter().for_each(|seed| {
        let mut dice = Dice::new(seed);
        let shapes = shapes(&plant(&mut dice));
        let wanted = functions(&shapes[0]).unwrap();
        for book in &shapes {
            let found = functions(book).unwrap_or_else(|| panic!("refused: {book:#?}"));
            assert_eq!(found.len(), wanted.len(), "{book:#?}");
            for (found, wanted) in found.iter().zip(&wanted) {
                assert!(
                    is_the_same(found, wanted) && found["warnings"] == wanted["warnings"],
                    "{found:#}\n{book:#?}"
                );
            }
            for book in damaged(book, &mut dice) {
                for function in functions(&book).unwrap_or_default() {
                    let is_whole = wanted.iter().any(|wanted| is_the_same(&function, wanted));
                    // One that took in another's device is only worse, and the other has the
                    // warning.
                    let has_gained = function["groups"]
                        .as_array()
                        .unwrap()
                        .iter()
                        .flat_map(|it| it["devices"].as_array().unwrap())
                        .count()
                        > 3;
                    assert!(
                        is_whole || has_gained || function["warnings"][0].is_string(),
                        "{}: {book:#?}",
                        function["function"]
                    );
                }
            }
        }
    });
}
