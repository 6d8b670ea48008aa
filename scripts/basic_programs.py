#!/usr/bin/env python3
"""Run real BASIC programs in our BASIC and in the original, with the same typed answers.

Each SOURCE is a listing, a disk image, or a folder of them. The original is the ROM and
BASIC/CMD under `newdos --rom`. It runs for a limited time; if that cuts it short, ours must
print all that it had printed. RANDOM is taken out, since its seed depends on the very cycle.
"""

import random
import re
import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

sys.dont_write_bytecode = True
from basic_common import SYSTEM_DISKS, cached, parser, report, run, transcript

CYCLES = 150_000_000
IMAGES = {".dmk", ".dsk", ".jv1", ".jv3", ".hfe"}
ANSWERS = [
    "YES",
    "NO",
    "Y",
    "N",
    "1",
    "1",
    "2",
    "2",
    "3",
    "4",
    "5",
    "7",
    "10",
    "25",
    "100",
    "0",
    "1,2",
    "3,4",
    "2,3,4",
    "A",
    "JOHN",
]
RANDOM = re.compile(r'("[^"\n]*"?)|RANDOM(?=\s*(?::|$))', re.MULTILINE)


class Program(NamedTuple):
    title: str
    content: bytes
    listing: str
    disk: Path | None
    """The disk that it is on, which is mounted for its data files."""
    name: str


def on_disk(newdos: Path, disk: Path) -> Iterator[Program]:
    with tempfile.TemporaryDirectory() as folder:
        run([newdos, "get", disk, "--all", "-o", folder])
        for file in sorted(Path(folder).iterdir()):
            content, name = file.read_bytes(), file.name.replace(".", "/")
            is_tokenised = content[:1] == b"\xff" and not name.endswith("/SYS")
            if is_tokenised or name.endswith(("/BAS", "/ASC")):
                listing = run([newdos, "cat", disk, name]).partition("\0")[0]
                if re.match(r"\s*\d", listing):
                    yield Program(f"{disk.name} {name}", content, listing, disk, name)


def programs(newdos: Path, source: Path) -> Iterator[Program]:
    for path in sorted(source.rglob("*")) if source.is_dir() else [source]:
        if path.suffix.lower() in IMAGES:
            yield from on_disk(newdos, path)
        elif path.suffix.lower() == ".bas" and path.read_bytes()[:1] != b"\xff":
            listing = path.read_text(errors="replace")
            yield Program(path.name, path.read_bytes(), listing, None, "")


def play(newdos: Path, program: Program, model: int, answers: list[str], options: list[str]) -> str:
    """Runs the program on copies of the disks."""
    with tempfile.TemporaryDirectory() as folder:
        spare = Path(folder, "spare.dmk")
        run([newdos, "new", spare])
        drives = [SYSTEM_DISKS[model], *filter(None, [program.disk])]
        copies = [
            shutil.copyfile(drive, Path(folder, f"{number}{drive.suffix}"))
            for number, drive in enumerate(drives)
        ]
        listing, filespec = RANDOM.sub(r"\1", program.listing), f"{program.name}:1"
        if listing != program.listing or not program.disk:
            Path(folder, "p.bas").write_text(listing)
            # What cannot be tokenised goes on as text, for BASIC to refuse. `put` replaces nothing.
            for form in ("--basic", "--text"):
                run([newdos, "put", spare, Path(folder, "p.bas"), form])
            filespec = f"P/BAS:{len(copies)}"
        typed = ["BASIC", f'RUN"{filespec}"', *answers]
        return run([newdos, "--model", str(model), *options, *copies, spare], typed)


def compare(
    newdos: Path, program: Program, answers: list[str], model: int, rom: Path, cache: Path
) -> tuple[list[str], list[str]]:
    """The original's transcript and ours."""
    with_rom = ["--rom", str(rom), "--max-cycles", str(CYCLES)]
    place = (program.name, bool(program.disk))
    key = [program.content, rom.read_bytes(), repr((place, answers, CYCLES)).encode()]
    written = cached(cache, key, lambda: play(newdos, program, model, answers, with_rom))
    natively = play(newdos, program, model, answers, ["--max-cycles", str(2 * CYCLES)])
    original, ours = transcript(written, 'RUN"'), transcript(natively, 'RUN"')
    if "cycles" not in written.partition("\0")[2]:
        return original, ours
    # The last line may be unfinished, unless it is the echo of RUN.
    whole = max(len(original) - 1, 1)
    return original[:whole], ours[:whole]


def main() -> int:
    options = parser(__doc__)
    options.add_argument("source", type=Path, nargs="+")
    options.add_argument("--model", type=int, choices=(1, 3), action="append")
    options.add_argument("--seed", default="", help="any text, to type other answers")
    args = options.parse_args()
    found = (each for source in args.source for each in programs(args.newdos, source))
    distinct = {program.content: program for program in found}.values()
    results = []
    for program in distinct:
        answers = random.Random(program.content + args.seed.encode()).choices(ANSWERS, k=60)
        for model in args.model or (1, 3):
            rom = args.rom1 if model == 1 else args.rom3
            original, ours = compare(args.newdos, program, answers, model, rom, args.cache)
            if not any(line.startswith('RUN"') for line in original):
                sys.exit(f"the original did not get as far as running {program.title}")
            results.append(report(f"{program.title}, model {model}", original, ours, args.v))
    print(f"{len(distinct)} programs: {sum(results)} of {len(results)} runs are equal")
    return int(not results or not all(results))


if __name__ == "__main__":
    sys.exit(main())
