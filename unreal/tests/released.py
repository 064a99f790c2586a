"""Checks that Blueprints and C++ written against a release keep working: released.py MODULE_FOLDER

released.txt has a line for each enum value, property, node and delegate that was released. With QUESTLOOM_BLESS set, those
that are new are added to it.
"""

import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from header_rules import DELEGATE, MEMBER, TYPE, read_headers

RECORD = Path(__file__).with_name("released.txt")
ENUM_VALUE = re.compile(r"^\t(\w+)(?: = (\d+))?,$", re.MULTILINE)


def describe(header: str) -> Iterator[str]:
    for name, parameters in DELEGATE.findall(header):
        yield f"{name}({parameters.removeprefix(', ')})"
    for macro, _, name, heading, body in TYPE.findall(header):
        yield name + heading
        if macro == "UENUM":
            for index, (value, number) in enumerate(ENUM_VALUE.findall(body)):
                yield f"{name}::{value} = {number or index}"
        for _, _, declaration in MEMBER.findall(body):
            yield f"{name}: {declaration}"


def main() -> None:
    now = sorted(line for header in read_headers(sys.argv[1:]).values() for line in describe(header))
    released = RECORD.read_text().splitlines()
    if "QUESTLOOM_BLESS" in os.environ:
        released += [line for line in now if line not in released]
        RECORD.write_text("\n".join(released) + "\n")
    sys.exit("\n".join(f"this has changed or gone: {line}" for line in released if line not in now) or None)


if __name__ == "__main__":
    main()
