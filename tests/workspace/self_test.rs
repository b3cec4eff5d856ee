//! The self-test passes as it is generated, and fails after one change, in Rust and in C.

use std::fs;

use prooftab::progress::Silent;
use tempfile::TempDir;

use crate::common::{cargo, is_installed, run, shell};

const ARRAYS: [&str; 14] = [
    "SYNCHRONISED",
    "STAGGERED",
    "BEST",
    "WORST",
    "COMBINATIONS",
    "SERIES",
    "FALLING",
    "STAGGERED_FALLING",
    "WEIGHTS",
    "EXACT_SYNCHRONISED",
    "EXACT_STAGGERED",
    "REFERENCE_INPUTS",
    "REFERENCE_PFD",
    "CHECKSUMS",
];
const STRICT: &str = "-Wall -Wextra -Wmissing-declarations -Werror -pedantic -I. -DPROOFTAB_SHARED";

/// A folder with the crate and `prooftab.h`, and this text as the start of its `prooftab.toml`.
fn shipped(text: &str) -> TempDir {
    let folder = TempDir::new().unwrap();
    let text = format!("tables = []\nexports.c = 'prooftab.h'\n{text}");
    fs::write(folder.path().join("prooftab.toml"), text).unwrap();
    prooftab::generate_from_file(folder.path(), &Silent).unwrap();
    folder
}

/// What a program of three files prints. `tables` compiles the one with the tables, and `others` the rest.
fn in_c(folder: &TempDir, tables: &str, others: &str) -> String {
    let script = format!(
        r#"{tables} {STRICT} -c "$CONSUMERS/implementation.c" &&
           {others} -Wall -Werror -I. -DPROOFTAB_SHARED "$CONSUMERS/self_test.c" "$CONSUMERS/another.c" -x none implementation.o &&
           ./a.out"#
    );
    run(&mut shell(folder, &script))
}

fn in_rust(folder: &TempDir) -> String {
    let script = r#"rustc --edition=2021 -Copt-level=1 --crate-type=lib --crate-name=tables coefficients-crate/src/lib.rs &&
        echo 'fn main() { print!("{:?}", tables::self_test()) }' | rustc --edition=2021 --extern=tables=libtables.rlib -o main - && ./main"#;
    run(&mut shell(folder, script))
}

/// The result of `test` while the file at `path` has its first `from` after `mark` replaced.
fn after_a_change(
    folder: &TempDir,
    path: &str,
    [mark, from, to]: [&str; 3],
    test: impl Fn() -> String,
) -> String {
    let path = folder.path().join(path);
    let text = fs::read_to_string(&path).unwrap();
    let (before, after) = text.split_once(mark).unwrap_or_else(|| panic!("no {mark}"));
    assert!(after.contains(from), "no {from}");
    fs::write(
        &path,
        format!("{before}{mark}{}", after.replacen(from, to, 1)),
    )
    .unwrap();
    let result = test();
    fs::write(&path, text).unwrap();
    result
}

/// Changes the first entry of the array with this `name`, which follows `opening` in `source`.
fn first_entry(source: &str, opening: &str, name: &str) -> [String; 3] {
    let start = source.find(opening).unwrap();
    let (head, rest) = source[start..].split_at(source[start..].find(['[', '{']).unwrap());
    let first = rest
        .split(" = ")
        .nth(1)
        .unwrap()
        .split([' ', ',', '\n', '[', '{'])
        .find(|it| !it.is_empty())
        .unwrap();
    let changed = match name {
        "CHECKSUMS" => (first.parse::<u32>().unwrap() ^ 1).to_string(),
        _ if first.starts_with('"') => "\"2\"".to_owned(),
        _ => format!("{:?}", first.parse::<f64>().unwrap().next_down()),
    };
    [
        head.to_owned(),
        format!(" {first},"),
        format!(" {changed},"),
    ]
}

#[test]
fn the_committed_crate_passes() {
    assert_eq!(prooftab_coefficients::self_test(), Ok(()));
}

#[test]
fn it_passes_in_c_at_the_smallest_limits() {
    if is_installed("cc") {
        let folder = shipped("max-channels = 1\nmax-order = 1\nexhaustive = 0");
        assert_eq!(in_c(&folder, "cc", "cc"), "passed, nan\n");
    }
}

#[test]
#[ignore = "needs gcc and g++"]
fn c_and_cpp_files_share_one_copy_of_the_tables() {
    let folder = shipped("exhaustive = 8");
    let (c, cpp) = ("gcc -std=c99 -O2", "g++ -x c++ -std=c++11 -O2");
    for (tables, others) in [
        (c, cpp),
        (cpp, c),
        ("gcc -O3 -flto -march=native", "gcc -O3 -flto"),
    ] {
        assert_eq!(in_c(&folder, tables, others), "passed, 0.8889\n");
        let program = fs::read(folder.path().join("a.out")).unwrap();
        let row = [0.9166666666666666, 0.75, 0.5229166666666667]
            .map(f64::to_ne_bytes)
            .concat();
        assert_eq!(
            program.windows(row.len()).filter(|it| *it == row).count(),
            1
        );
    }
    let refused = |flags: &str| {
        let script = format!(
            r#"gcc -I. -Werror=implicit-function-declaration {flags} -c "$CONSUMERS/self_test.c" 2>&1 || true"#
        );
        run(&mut shell(&folder, &script))
    };
    assert!(refused("").contains("prooftab_self_test"));
    assert!(refused("-DPROOFTAB_IMPLEMENTATION").contains("needs PROOFTAB_SHARED"));
}

#[test]
#[ignore = "needs gcc, and builds many programs"]
fn in_c_one_changed_entry_or_constant_fails_it() {
    let folder = shipped("max-channels = 5\nmax-order = 5");
    let test = || in_c(&folder, "gcc -O1", "gcc");
    let header = fs::read_to_string(folder.path().join("prooftab.h")).unwrap();
    for name in ARRAYS {
        let change = first_entry(
            &header,
            &format!("prooftab_impl_{}(void)", name.to_lowercase()),
            name,
        );
        let printed = after_a_change(
            &folder,
            "prooftab.h",
            change.each_ref().map(String::as_str),
            test,
        );
        let named = name.replace("CHECKSUMS", "SYNCHRONISED");
        assert!(
            printed.starts_with(&format!("the array {named} ")),
            "{name}: {printed}"
        );
    }
    for change in [
        [
            "prooftab_impl_sets(",
            "g->interval / 2",
            "g->interval / 2.001",
        ],
        ["const double raised", "1e-11", "2e-11"],
        ["const double raised", "< 1e-3", "< 1.001e-3"],
        ["", "1e4 * pfh", "1.001e4 * pfh"],
        ["prooftab_impl_doubt(", "< 400", "< 399"],
    ] {
        assert!(
            after_a_change(&folder, "prooftab.h", change, test).contains("wrong"),
            "{change:?}"
        );
    }
}

#[test]
#[ignore = "builds many programs"]
fn in_rust_one_changed_entry_or_constant_fails_it() {
    let folder = shipped("max-channels = 5\nmax-order = 5");
    let test = || in_rust(&folder);
    let path = |file: &str| format!("coefficients-crate/src/{file}.rs");
    assert_eq!(test(), "Ok(())");
    for (index, name) in ARRAYS.into_iter().enumerate() {
        let path = path(if index < 11 { "tables" } else { "reference" });
        let source = fs::read_to_string(folder.path().join(&path)).unwrap();
        let change = first_entry(&source, &format!("static {name}: "), name);
        let printed = after_a_change(&folder, &path, change.each_ref().map(String::as_str), test);
        let named = name.replace("CHECKSUMS", "SYNCHRONISED");
        assert!(
            printed.contains(&format!("the array {named} ")),
            "{name}: {printed}"
        );
    }
    for (file, from, to, failure) in [
        (
            "from_tables",
            "group.interval / 2.0",
            "group.interval / 2.001",
            "by the tables",
        ),
        ("integral", "hours / 2.0", "hours / 2.001", "by integration"),
        ("cut_set", "2.0 / interval", "2.001 / interval", "a cut set"),
        ("schedule", "730.0", "720.0", "a unit"),
        ("pfd", "< 400.0", "< 399.0", "a doubt"),
        ("pfd", "1e-11", "2e-11", "a SIL band"),
    ] {
        let printed = after_a_change(&folder, &path(file), ["", from, to], test);
        assert!(printed.contains(failure), "{from}: {printed}");
    }
}

#[test]
#[ignore = "needs gcc, a minute and a gigabyte of memory"]
fn it_passes_in_c_at_the_largest_limits() {
    let folder = shipped("max-channels = 1024\nmax-order = 128\nexhaustive = 8\ncrate = false");
    assert_eq!(in_c(&folder, "gcc -O1", "gcc"), "passed, 0.8889\n");
    assert_eq!(folder.path().join("data").read_dir().unwrap().count(), 1);
}

#[test]
#[ignore = "builds two crates, and packages one"]
fn two_named_crates_work_in_one_program_and_verify_when_packaged() {
    let workspace = TempDir::new().unwrap();
    let write = |path: &str, text: &str| {
        let path = workspace.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    };
    for (name, channels) in [("small", 3), ("large", 9)] {
        let text = format!(
            "max-channels = {channels}\ntables = []\ncrate = {{ name = '{name}-tables', version = '2.1.0', publish = false }}"
        );
        write(&format!("{name}/prooftab.toml"), &text);
        prooftab::generate_from_file(&workspace.path().join(name), &Silent).unwrap();
    }
    write(
        "Cargo.toml",
        "package = { name = 'both', edition = '2021' }\n[workspace]\n[dependencies]\n\
         small-tables.path = 'small/coefficients-crate'\nlarge-tables.path = 'large/coefficients-crate'",
    );
    write(
        "src/main.rs",
        "fn main() { print!(\"{:?}\", (small_tables::MAX_CHANNELS, large_tables::MAX_CHANNELS)) }",
    );
    assert_eq!(run(&mut cargo(workspace.path(), "run")), "(3, 9)");
    let tested = run(&mut cargo(workspace.path(), "test --workspace"));
    assert_eq!(tested.matches("the_self_test_passes ... ok").count(), 2);
    run(&mut cargo(
        workspace.path(),
        "package --no-verify -p large-tables",
    ));
    run(&mut shell(
        &workspace,
        "tar xzf target/package/large-tables-2.1.0.crate",
    ));
    let unpacked = workspace.path().join("large-tables-2.1.0");
    let verdict = prooftab::verify(&unpacked, Default::default(), &Silent).unwrap();
    assert!(verdict.is_verified(), "{verdict}");
}
