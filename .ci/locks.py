"""Checks that the Python package is built with the versions that the workspace is tested with."""

import sys
import tomllib
from pathlib import Path

FIX = "cp Cargo.lock python && cargo update --workspace --manifest-path python/Cargo.toml"


def packages(path: str) -> set[tuple[str, str]]:
    lock = tomllib.loads(Path(path).read_text(encoding="utf-8"))
    return {(package["name"], package["version"]) for package in lock["package"]}


def main() -> None:
    tested = packages("Cargo.lock")
    names = {name for name, _ in tested}
    others = sorted(
        f"{name} {version}" for name, version in packages("python/Cargo.lock") - tested if name in names
    )
    if others:
        sys.exit(f"python/Cargo.lock differs from the workspace in {', '.join(others)}. Run:\n  {FIX}")


if __name__ == "__main__":
    main()
