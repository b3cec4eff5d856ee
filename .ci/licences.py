"""Copies the licences of the crates that a build links: `python3 .ci/licences.py TARGET DIR [MANIFEST]`.

Without a manifest, the build is that of both commands.
"""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

LICENCE_FILE = re.compile(r"licen[cs]e|copying|copyright|notice|unlicense", re.IGNORECASE)
OPENING = """\
These programs are built from Rust's standard library (MIT OR Apache-2.0, the Rust Project Developers) and from
these crates. Each folder here holds the texts that one of them ships.

"""


def cargo(*arguments: str) -> str:
    return subprocess.run(
        ["cargo", *arguments, "--locked"], check=True, stdout=subprocess.PIPE, text=True
    ).stdout


def linked(target: str, packages: list[str]) -> set[tuple[str, str]]:
    """The name and version of each crate that the packages depend on."""
    flags = ["--edges", "normal", "--prefix", "none", "--target", target]
    tree = cargo("tree", *packages, *flags)
    return set(re.findall(r"^(\S+) v(\S+)", tree, re.MULTILINE))


def main(target: str, out: Path, manifests: list[str]) -> None:
    manifest = [f"--manifest-path={path}" for path in manifests]
    wanted = linked(target, manifest or ["-p", "prooftab", "-p", "prooftab-calc"])
    index = []
    for package in json.loads(cargo("metadata", "--format-version", "1", *manifest))["packages"]:
        is_ours = package["source"] is None
        if is_ours or (package["name"], package["version"]) not in wanted:
            continue
        folder = out / f"{package['name']}-{package['version']}"
        texts = [
            path for path in Path(package["manifest_path"]).parent.iterdir() if LICENCE_FILE.match(path.name)
        ]
        for text in texts:
            folder.mkdir(parents=True, exist_ok=True)
            (shutil.copytree if text.is_dir() else shutil.copyfile)(text, folder / text.name)
        origin = "" if texts else f". It ships no text: see {package['repository']}"
        index.append(f"{folder.name}: {package['license']}{origin}\n")
    (out / "README.txt").write_text(OPENING + "".join(sorted(index)), encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]), sys.argv[3:])
