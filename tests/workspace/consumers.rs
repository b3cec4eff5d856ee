//! The exports and the tables in other people's compilers, bundlers, formatters and programs.

use std::fs;

use prooftab::Settings;
use prooftab::progress::Silent;
use prooftab::text::export::Target;
use prooftab_coefficients::Doubt;
use tempfile::TempDir;

use crate::common::{ROOT, export, run, shell};
use crate::exports::defaults;

fn small(target: Target, name: &str) -> TempDir {
    export(target, name, Settings::new(8, 6, 8).unwrap())
}

fn write(folder: &TempDir, name: &str, text: &str) {
    fs::write(folder.path().join(name), text).unwrap();
}

/// What every source export has, by its name in Python.
enum Common {
    Function(&'static str),
    /// VBA has none of these two kinds. Its users take them from the workbook.
    Series(&'static str),
    Unit(&'static str, f64),
    Doubt(Doubt),
}

const COMMON: [Common; 20] = [
    Common::Function("pfd"),
    Common::Function("sil"),
    Common::Function("sil_high_demand"),
    Common::Function("synchronised"),
    Common::Function("staggered"),
    Common::Function("staggered_best"),
    Common::Function("staggered_worst"),
    Common::Function("combinations"),
    Common::Function("replacement"),
    Common::Function("staggered_replacement"),
    Common::Series("replacement_series"),
    Common::Unit("FIT", prooftab_coefficients::FIT),
    Common::Unit("DAY", prooftab_coefficients::DAY),
    Common::Unit("MONTH", prooftab_coefficients::MONTH),
    Common::Unit("YEAR", prooftab_coefficients::YEAR),
    Common::Doubt(Doubt::LongInterval),
    Common::Doubt(Doubt::LongMission),
    Common::Doubt(Doubt::ShortInterval),
    Common::Doubt(Doubt::LowRate),
    Common::Doubt(Doubt::NotAProbability),
];

impl Common {
    /// The text that defines it in this export.
    fn definition(&self, target: Target) -> Option<String> {
        let camel_case = |name: &str| {
            let (first, rest) = name.split_once('_').unwrap_or((name, ""));
            rest.split_terminator('_')
                .fold(first.to_owned(), |all, word| {
                    all + &word[..1].to_uppercase() + &word[1..]
                })
        };
        Some(match (self, target) {
            (Self::Doubt(doubt), _) => format!("\"{doubt}\""),
            (Self::Function(name), Target::Vba) => {
                format!("Public Function PROOFTAB_{}(", name.to_uppercase())
            }
            (_, Target::Vba) => return None,
            (Self::Function(name) | Self::Series(name), Target::C) => format!("prooftab_{name}("),
            (Self::Function(name) | Self::Series(name), Target::Python) => format!("\ndef {name}("),
            (Self::Function(name) | Self::Series(name), _) => {
                format!("export function {}(", camel_case(name))
            }
            (Self::Unit(name, value), Target::C) => format!("#define PROOFTAB_{name} {value:?}\n"),
            (Self::Unit(name, value), Target::Python) => format!("\n{name}: Final = {value:?}"),
            (Self::Unit(name, value), _) => {
                format!("export const {name} = {value:?};").replace(".0;", ";")
            }
        })
    }
}

#[test]
fn every_source_export_has_every_common_function_unit_and_doubt() {
    for target in [Target::C, Target::Python, Target::Javascript, Target::Vba] {
        let source = fs::read_to_string(small(target, "export").path().join("export")).unwrap();
        for definition in COMMON.iter().filter_map(|it| it.definition(target)) {
            assert!(
                source.contains(&definition),
                "{target:?} lacks {definition}"
            );
        }
    }
}

#[test]
#[ignore = "needs Python and Node"]
fn a_group_past_the_tables_is_told_their_limits() {
    let python = small(Target::Python, "prooftab.py");
    let javascript = export(
        Target::Javascript,
        "prooftab.mjs",
        Settings::new(20, 6, 0).unwrap(),
    );
    let message =
        |folder, command: String| run(&mut shell(folder, &format!("{command} 2>&1 || true")));
    let in_python = message(
        &python,
        r#"python3 -c 'import prooftab; prooftab.pfd("1oo7", 1e-6, 8760, beta=0.1, mission=10000)'"#.into(),
    );
    assert!(
        in_python.contains("6 faults when synchronised and 8 channels when staggered"),
        "{in_python}"
    );
    let group = r#"{voting: "16oo17", lambdaDu: 1e-6, interval: 8760, beta: 0.1, mission: 10000, tests: "staggered"}"#;
    let in_node = message(
        &javascript,
        format!(
            r#"node --input-type=module -e 'import {{ pfd }} from "./prooftab.mjs"; pfd({group})'"#
        ),
    );
    assert!(
        in_node.contains("6 faults when synchronised and 16 channels when staggered"),
        "{in_node}"
    );
}

#[test]
#[ignore = "needs gcc"]
fn a_member_that_an_initialiser_omits_is_a_doubt() {
    let folder = small(Target::C, "prooftab.h");
    let cases = [
        (".channels = 2, .coverage = 1", "beta is 0"),
        (".channels = 2, .beta = 0.1, .coverage = 0.7", "beta_r is 0"),
        (
            ".channels = 2, .beta = 0.1, .coverage = 1, .lambda_dd = 1e-6, .mttr = 8",
            "beta_d is 0",
        ),
        (
            ".channels = 1, .coverage = 1, .lambda_dd = 1e-6",
            "mttr is 0",
        ),
        (".channels = 2, .beta = 0.1, .coverage = 1", "none"),
        (
            ".channels = 1, .coverage = 0.7, .lambda_dd = 1e-6, .mttr = 8",
            "none",
        ),
    ];
    for (members, wanted) in cases {
        let main = format!(
            "#include <stdio.h>\n#include \"prooftab.h\"\nint main(void) {{
            prooftab_group g = {{.required = 1, .lambda_du = 1e-6, .interval = 8760, .mission = 87600, {members}}};
            puts(prooftab_pfd(g).doubt ? prooftab_pfd(g).doubt : \"none\"); }}"
        );
        write(&folder, "main.c", &main);
        let printed = run(&mut shell(&folder, "gcc main.c && ./a.out"));
        assert!(printed.starts_with(wanted), "{members}: {printed}");
        assert_eq!(printed.contains("prooftab_group_new"), wanted != "none");
    }
}

#[test]
#[ignore = "needs gcc and g++"]
fn the_header_and_its_example_are_clean_in_strict_builds_and_refuse_float_constants() {
    let folder = small(Target::C, "prooftab.h");
    let header = fs::read_to_string(folder.path().join("prooftab.h")).unwrap();
    let example: String = header
        .lines()
        .take_while(|line| !line.starts_with("#ifndef"))
        .filter_map(|line| line.strip_prefix(" *     "))
        .collect();
    write(
        &folder,
        "main.c",
        &format!("#include <stdio.h>\n#include \"prooftab.h\"\nint main(void) {{ {example} }}\n"),
    );
    let strict = "-O2 -Wall -Wextra -Werror -pedantic -Wconversion -Wshadow -Wcast-qual -Wfloat-equal -Wdouble-promotion -Wundef";
    let cpp = "g++ -x c++ -Wold-style-cast -Wuseless-cast -Wzero-as-null-pointer-constant -std=";
    for compiler in [
        "gcc -std=c99",
        "gcc -std=c17",
        &format!("{cpp}c++11"),
        &format!("{cpp}c++20"),
    ] {
        for mode in ["", "-DPROOFTAB_SHARED -DPROOFTAB_IMPLEMENTATION"] {
            let script = format!("{compiler} {strict} {mode} main.c && ./a.out");
            assert_eq!(run(&mut shell(&folder, &script)), "SIL 3\n");
        }
        let narrow = format!("{compiler} -fsingle-precision-constant -fsyntax-only main.c");
        let allow = "PROOFTAB_ALLOW_SINGLE_PRECISION_CONSTANT";
        assert!(run(&mut shell(&folder, &format!("! {narrow} 2>&1"))).contains(allow));
        run(&mut shell(&folder, &format!("{narrow} -D{allow}")));
    }
}

#[test]
#[ignore = "needs clang-format, prettier and ruff"]
fn formatters_leave_the_exports_alone() {
    let cases = [
        (
            Target::C,
            "a.h",
            "for style in LLVM Google GNU Microsoft; do clang-format -i --style=$style a.h || exit; done",
        ),
        (
            Target::Javascript,
            "a.mjs",
            "prettier --write a.mjs && prettier --write --single-quote --use-tabs --print-width 40 a.mjs",
        ),
        (
            Target::Python,
            "a.py",
            "ruff format a.py && ruff format --line-length 150 --config 'format.quote-style=\"single\"' a.py",
        ),
    ];
    let verify = |folder: &TempDir, name| {
        prooftab::verify(&folder.path().join(name), Default::default(), &Silent).unwrap()
    };
    for (target, name, script) in cases {
        let folder = small(target, name);
        run(&mut shell(&folder, script));
        assert!(
            verify(&folder, name).is_verified(),
            "{}",
            verify(&folder, name)
        );
    }
    let folder = small(Target::Javascript, "a.mjs");
    run(&mut shell(
        &folder,
        "sed -i /prettier-ignore/d a.mjs && prettier --write a.mjs",
    ));
    assert!(
        verify(&folder, "a.mjs")
            .to_string()
            .contains(".prettierignore")
    );
}

#[test]
#[ignore = "needs esbuild and Node"]
fn a_bundle_keeps_only_the_tables_that_it_uses() {
    let folder = export(Target::Javascript, "prooftab.mjs", defaults());
    for (name, call, printed, most_bytes) in [
        ("sil", "sil(2e-3)", "2", 2000),
        ("synchronised", "synchronised(3)", "2", 4000),
        ("staggered", "staggered(4, 3)", "0.75", 50_000),
    ] {
        write(
            &folder,
            "page.mjs",
            &format!("import {{ {name} }} from './prooftab.mjs'; console.log(String({call}));"),
        );
        let script =
            "esbuild page.mjs --bundle --minify --format=esm > bundle.mjs && node bundle.mjs";
        assert_eq!(run(&mut shell(&folder, script)).trim(), printed);
        let bytes = folder.path().join("bundle.mjs").metadata().unwrap().len();
        assert!(bytes < most_bytes, "{name} takes {bytes} bytes");
    }
}

#[test]
#[ignore = "needs LibreOffice"]
fn a_table_that_a_spreadsheet_saved_passes_an_audit() {
    let folder = TempDir::new().unwrap();
    let convert = r#"soffice "-env:UserInstallation=file://$PWD/profile" --headless --convert-to"#;
    let script =
        format!(r#"{convert} xlsx "$ROOT/data/staggered.csv" && {convert} csv staggered.xlsx"#);
    run(&mut shell(&folder, &script));
    for name in ["staggered.xlsx", "staggered.csv"] {
        let audit = prooftab::audit::audit(&folder.path().join(name), None, &Silent).unwrap();
        assert!(
            audit.passes() && audit.to_string().contains("judged to 15 digits"),
            "{audit}"
        );
    }
}

#[test]
#[ignore = "needs pandas and polars"]
fn the_manuals_recipes_load_every_digit() {
    let manual = fs::read_to_string(format!("{ROOT}/docs/formats.md")).unwrap();
    let recipes = Vec::from_iter(
        manual
            .split("```python\n")
            .skip(1)
            .filter_map(|it| it.split("```").next()),
    );
    assert_eq!(recipes.len(), 2);
    let check = "assert len(table) == 2080\n\
        for above, below, value in zip(table['numerator'], table['denominator'], table['value']):\n    \
        assert int(above) / int(below) == value\n";
    let folder = TempDir::new().unwrap();
    for recipe in recipes {
        write(&folder, "load.py", &format!("{recipe}{check}"));
        run(&mut shell(
            &folder,
            r#"here=$PWD && cd "$ROOT" && python3 "$here/load.py""#,
        ));
    }
}
