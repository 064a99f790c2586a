"""Prints the licences of the crates that are built into a package: notices.py PACKAGE."""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

PREFIXES = ("LICEN", "COPYING", "COPYRIGHT", "NOTICE", "UNLICENSE")


def cargo(*arguments: str) -> str:
    return subprocess.run(["cargo", *arguments, "--locked"], check=True, stdout=subprocess.PIPE, text=True).stdout


def linked_crates(package: str) -> list[dict[str, Any]]:
    flags = ["--no-default-features", "--edges=normal,no-proc-macro", "--prefix=none", "--target=all"]
    linked = {tuple(line.split()[:2]) for line in cargo("tree", f"--package={package}", *flags).splitlines()}
    known = json.loads(cargo("metadata", "--format-version=1"))["packages"]
    return [crate for crate in known if crate["source"] and (crate["name"], "v" + crate["version"]) in linked]


def main() -> None:
    print("Questloom's libraries hold the Rust standard library (MIT OR Apache-2.0) and the crates below.")
    print("The source of each, unchanged, is at the address given.\n")
    users: dict[str, list[str]] = {}
    for crate in linked_crates(sys.argv[1]):
        print(f"{crate['name']} {crate['version']}: {crate['license']}, {crate['repository']}")
        for file in sorted(Path(crate["manifest_path"]).parent.iterdir()):
            if file.is_file() and file.name.upper().startswith(PREFIXES):
                users.setdefault(file.read_text(encoding="utf-8").strip(), []).append(crate["name"])
    for text, names in users.items():
        print(f"\n{'=' * 79}\n{', '.join(names)}\n\n{text}")


if __name__ == "__main__":
    main()
