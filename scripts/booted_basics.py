#!/usr/bin/env python3
"""Type the recorded BASIC cases at the BASICs of booted systems, with and without a ROM, and compare.

It needs ../shared beside the checkout, and a ROM for each model.
"""

import gzip
import re
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

sys.dont_write_bytecode = True
from basic_common import SHARED, cached, parser, run

CYCLES = 900_000_000
DATE = ["01/01/85", ""]


class System(NamedTuple):
    image: str
    model: int
    start: list[str]


SYSTEMS = (
    System("disks/newdos80-v25.dsk", 1, ["BASIC"]),
    System("disks/gdos-hdos23c.dmk", 1, ["BASIC"]),
    System("disks/trsdos13.dsk", 3, ["BASIC", "", ""]),
    System("disks/ldos513.dsk", 3, ["LBASIC"]),
    System("inputs/ldos531.dsk.gz", 3, ["BASIC"]),
    System("inputs/multidos.dmk.gz", 3, ["BASIC"]),
)


def lines_of(case: Path) -> list[str]:
    """What a case types in BASIC, with its files on drive 0."""
    typed = [line[2:] for line in case.read_text().splitlines() if line.startswith(">")]
    start = next(at for at, line in enumerate(typed) if line.startswith("BASIC"))
    kept = (line for line in typed[start + 1 :] if line != 'CMD"S"')
    return [re.sub(r':[12]"', ':0"', line).replace("{BREAK}", "\x01") for line in kept]


def session(newdos: Path, image: bytes, typed: list[str], *options: str | Path) -> str:
    """What is displayed and printed, with the times taken out."""
    with tempfile.TemporaryDirectory() as folder:
        disk, printed = Path(folder, "disk"), Path(folder, "printed")
        disk.write_bytes(image)
        printed.touch()
        shown = run([newdos, "--boot", disk, "--printer", printed, "--max-cycles", str(CYCLES), *options], typed)
        return re.sub(r"\d\d:\d\d:\d\d", "", shown + printed.read_text(errors="replace"))


def compare(newdos: Path, rom: Path, cache: Path, system: System, case: Path) -> bool:
    stored = (SHARED / system.image).read_bytes()
    image = gzip.decompress(stored) if system.image.endswith(".gz") else stored
    typed = DATE + system.start + lines_of(case)
    key = [stored, rom.read_bytes(), "\n".join(typed).encode()]
    with_rom = cached(cache, key, lambda: session(newdos, image, typed, "--rom", rom))
    return session(newdos, image, typed) == with_rom


def main() -> None:
    args = parser(__doc__).parse_args()
    cases = sorted((SHARED / "conformance" / "basic").glob("*-m1.case"))
    for system in SYSTEMS:
        rom = args.rom1 if system.model == 1 else args.rom3
        others = [case.stem for case in cases if not compare(args.newdos, rom, args.cache, system, case)]
        print(f"{system.image}: {len(cases) - len(others)} of {len(cases)} are equal", *others, flush=True)


if __name__ == "__main__":
    main()
