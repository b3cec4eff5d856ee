//! Installed outside the checkout, the commands work and a new project builds on what they make.

use std::path::Path;
use std::process::Command;

use crate::common::{ROOT, cargo, consumer, generated_in, run, shell};
use tempfile::TempDir;

const PACKAGES: [&str; 5] = [
    "prooftab",
    "prooftab-calc",
    "prooftab-coefficients",
    "prooftab-output",
    "prooftab-sheets",
];

/// The workspace's own profile for tests is optimised, which would only make these builds slower.
const UNOPTIMISED: (&str, &str) = ("CARGO_PROFILE_DEV_OPT_LEVEL", "0");

/// Such as `prooftab-0.2.0`. The generated crate has a version of its own.
fn versioned(name: &str) -> String {
    let id = run(&mut cargo(ROOT.as_ref(), &format!("pkgid {name}")));
    format!("{name}-{}", id.trim().rsplit(['@', '#']).next().unwrap())
}

fn builds_against(folder: &Path, source: &str) {
    let main = "const C: f64 = prooftab_coefficients::staggered(3, 2).unwrap(); fn main() \
         { print!(\"{C:.4}\") }";
    assert_eq!(
        run(&mut cargo(&consumer(folder, source, main), "run")),
        "0.8889"
    );
}

/// Tries the commands that were installed with `folder` as their root.
fn commands_work(folder: &Path) {
    let command = |name: &str, arguments: &str| {
        run(Command::new(folder.join("bin").join(name))
            .current_dir(folder)
            .args(arguments.split(' ')))
    };
    command(
        "prooftab",
        "generate --out made --max-channels 12 --max-order 6",
    );
    assert!(command("prooftab", "verify made").contains("byte for byte"));
    assert!(
        command("prooftab-calc", "pfd 1oo1 --lambda-du 1e-6 --interval 1y").contains("4.380e-3")
    );
    builds_against(folder, &generated_in(folder.join("made")));
}

#[test]
#[ignore = "builds everything again, and needs tar and the package registry"]
fn from_packages() {
    let folder = TempDir::new().unwrap();
    let folder = folder.path();
    run(cargo(ROOT.as_ref(), "package --workspace --allow-dirty")
        .env("CARGO_TARGET_DIR", folder.join("target"))
        .envs([UNOPTIMISED]));
    for package in PACKAGES.map(versioned) {
        run(Command::new("tar")
            .current_dir(folder)
            .args(["xzf", &format!("target/package/{package}.crate")]));
        let text = |root: &Path, name| std::fs::read_to_string(root.join(name)).unwrap();
        for licence in ["LICENSE-APACHE", "LICENSE-MIT"] {
            assert_eq!(
                text(&folder.join(&package), licence),
                text(ROOT.as_ref(), licence),
                "{package}"
            );
        }
        assert!(
            !text(&folder.join(&package), "README.md").contains("]("),
            "{package} links to a file that it lacks"
        );
    }
    // Until they are published, the unpacked libraries stand in for the registry's.
    let patch = |name: &str| {
        format!(
            "--config=patch.crates-io.{name}.path={:?}",
            folder.join(versioned(name))
        )
    };
    for name in ["prooftab", "prooftab-calc"] {
        let install = format!("install --debug --root . --path {}", versioned(name));
        run(cargo(folder, &install).args(
            [
                "prooftab-coefficients",
                "prooftab-output",
                "prooftab-sheets",
            ]
            .map(patch),
        ));
    }
    commands_work(folder);
    builds_against(
        folder,
        &format!("path = \"../{}\"", versioned("prooftab-coefficients")),
    );
}

#[test]
#[ignore = "builds the last commit again, and needs the package registry"]
fn from_git() {
    // A repository of its own, so that it does not matter how this one was checked out.
    let folder = TempDir::new().unwrap();
    let repository = TempDir::new().unwrap();
    let copy = "git -C \"$0\" archive HEAD | tar x && git init -q && git add -A && \
                git -c user.name=prooftab -c user.email= commit -qm copy";
    run(Command::new("sh")
        .args(["-c", copy, ROOT])
        .current_dir(&repository));
    let url = format!("file://{}", repository.path().display());
    run(cargo(
        folder.path(),
        "install --debug --locked --root . prooftab prooftab-calc --git",
    )
    .arg(&url)
    .envs([UNOPTIMISED]));
    commands_work(folder.path());
    builds_against(folder.path(), &format!("git = {url:?}"));
    let commit = run(&mut shell(&repository, "git rev-parse HEAD"));
    the_ci_recipe_works(&folder, &url, commit.trim());
}

/// Runs the manual's recipe in a user's repository. It builds unoptimised, in `folder`'s target.
fn the_ci_recipe_works(folder: &TempDir, url: &str, commit: &str) {
    let manual = std::fs::read_to_string(format!("{ROOT}/docs/ship.md")).unwrap();
    let (_, section) = manual.split_once("## Add a gate to your CI").unwrap();
    let (_, block) = section.split_once("```bash\n").unwrap();
    let (recipe, _) = block.split_once("```").unwrap();
    let recipe = recipe.replace("cargo install", "cargo install --debug");
    let project = TempDir::new().unwrap();
    let passes_after = |change: &str| {
        let ship = "$PROOFTAB init -q --out tables --max-channels 8 && echo 'exports.c = \"a.h\"' >> tables/prooftab.toml &&
                    $PROOFTAB generate -q --out tables";
        let script = format!("rm -rf tables && {ship} && {change}");
        run(shell(&project, &script).env("PROOFTAB", folder.path().join("bin/prooftab")));
        let mut job = shell(&project, &recipe);
        job.env("CARGO_TARGET_DIR", folder.path().join("target"));
        job.envs([
            ("PROOFTAB_GIT", url),
            ("PROOFTAB_COMMIT", commit),
            UNOPTIMISED,
        ]);
        job.status().unwrap().success()
    };
    assert!(passes_after("true"));
    assert!(!passes_after(
        "sed -i s/0.8888/0.7888/ tables/data/staggered.csv"
    ));
    assert!(!passes_after("sed -i s/0.8888/0.7888/ tables/a.h"));
    assert!(!passes_after(
        "sed -i 's/^max-channels = 8/max-channels = 9/' tables/prooftab.toml"
    ));
    assert!(!passes_after("rm tables/prooftab.toml"));
    let release = "rm -r tables && cp -r $ROOT/generator/tests/fixtures/.formats/5 tables && $PROOFTAB init --out tables";
    assert!(!passes_after(release));
}

#[test]
#[ignore = "needs git and the package registry"]
fn the_next_release_resolves_and_leaves_the_crate_as_it_is() {
    let script = r#"git -C "$ROOT" archive HEAD | tar x && bash .ci/set-version 9.9.0 && cargo tree --locked --workspace --depth 0"#;
    let printed = run(&mut shell(&TempDir::new().unwrap(), script));
    let unchanged = versioned("prooftab-coefficients").replace("coefficients-", "coefficients v");
    for part in [
        "prooftab v9.9.0",
        "prooftab-calc v9.9.0",
        "prooftab-sheets v9.9.0",
        &unchanged,
        "--exclude prooftab-coefficients",
    ] {
        assert!(printed.contains(part), "{part} is not in {printed}");
    }
}
