#!/usr/bin/env python3
"""Start every program of some collections under newdos and under the original DOS, and compare.

A collection is a disk image, a /CMD file, or a folder of them. Each distinct program is put on a
data disk, with as many files of its own disk as fit, and its name is typed, on both models.
It needs ../shared beside the checkout, what refdos needs, and a ROM for each model.
"""
import argparse
import enum
import hashlib
import itertools
import json
import re
import subprocess
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

SHARED = Path(__file__).resolve().parents[2] / "shared"
IMAGES = {".dsk", ".dmk", ".jv1", ".jv3", ".hfe", ".imd", ".hdv"}
RULE = "\n" + "-" * 64 + "\n"
PROMPT = "NEWDOS/80 READY"
# What the original shows when it refuses a program or boots again, and the ROM when it restarts.
FAILURES = ("LOAD FILE FORMAT", "READ ONLY MEMORY", "NOT FOUND", "00/00/00  00/00/00\n" + PROMPT, "SIZE?", "CASS?")
# The original's loader, which a program for another DOS overwrites while it is being loaded.
LOADER = range(0x4D00, 0x5200)
# When newdos is stopped to look at its screen, in seconds of the machine's time. An animated
# screen is at no two moments the same, and disks take no time here.
MOMENTS = (4, *(tenths / 10 for tenths in range(3, 200, 7)), *range(22, 90, 4), 300)
# If none of those will do, each of these seconds is tried, and then the frames around the nearest few.
SECONDS = range(1, 121)
NEAREST = 3
FRAMES = tuple(frame / 25 for frame in range(-25, 26))
# refdos shows the codes 01H to 1FH as capitals, and newdos as the Model III does. Two are ASCII either way,
# and the two that are H and R there look alike here.
EITHER = "|"
SPECIALS = str.maketrans("£|éÜÅ¬öùñ`āʳÄÃÑÖÕßüõæäàȧʲÉÆÇ˜Ø", "ABCDEFGIJKLMNOPQSTUVWXYZ[\\]^_" + EITHER)
# Until when a run keeps in step with one that has the ROM, whose routines take a little more or less time.
EARLY = 10
# How much of an animated screen must be on ours: of its words, or of the cells that stood still.
ENOUGH = 0.9


class Model(NamedTuple):
    number: int
    system: str
    preset: str
    hz: int


MODELS = (
    Model(1, "model1-system.jv1", "m1-sssd80", 1_774_080),
    Model(3, "model3-system.jv3", "m3-ssdd40", 2_027_520),
)


class Program(NamedTuple):
    file: Path
    origin: str
    companions: list[Path]


class Shown(NamedTuple):
    """What a run displayed, with the letter case, the dates and the times taken out."""

    transcript: list[str]
    screen: list[str]
    errors: str


class Verdict(enum.Enum):
    """From the best to the worst. A program gets the worse of its two models', unless that is left out."""

    REFUSED = "left out: the original refuses them, or reboots"
    OVER_LOADER = "left out: they load over the original's loader"
    HUNG = "left out: under the original they hang with nothing shown"
    HALTED = "left out: they halt at the same address under the original"
    OTHER_MODEL = "left out: newdos stops them, and says to try the other model"
    SAME = "show the same screen"
    ANIMATED = "are animated, and show the same at some moment"
    AS_WITH_ROM = "are animated, and show at each moment tried what they show with --rom"
    DIFFERENT = "differ"


BROKEN = {Verdict.REFUSED, Verdict.OVER_LOADER, Verdict.HUNG, Verdict.HALTED}


def run(*command: object, typed: str = "") -> subprocess.CompletedProcess[str]:
    words = [str(word) for word in command]
    return subprocess.run(words, input=typed, capture_output=True, text=True, check=False)


def programs(newdos: Path, collections: list[Path], work: Path) -> Iterator[Program]:
    seen: set[bytes] = set()
    paths = [path for top in collections for path in ([top] if top.is_file() else sorted(top.rglob("*")))]
    for number, path in enumerate(paths):
        files = [path]
        if path.suffix.lower() in IMAGES:
            run(newdos, "get", "--all", "--output", work / str(number), path)
            files = sorted(file for file in (work / str(number)).rglob("*") if file.suffix.lower() != ".sys")
        for file in files:
            if file.suffix.lower() == ".cmd" and file.is_file() and file.read_bytes() not in seen:
                seen.add(file.read_bytes())
                others = [other for other in files if other.is_file() and other.suffix.lower() != ".cmd"]
                yield Program(file, path.name, others)


def make_disk(newdos: Path, model: Model, program: Program, disk: Path) -> None:
    run(newdos, "new", "--force", "--preset", model.preset, "--date", "01/01/83", disk)
    run(newdos, "put", "--as", "PROGRAM/CMD", disk, program.file)
    if program.companions and run(newdos, "put", disk, *program.companions).returncode:
        for companion in program.companions:
            run(newdos, "put", disk, companion)


def shown(result: subprocess.CompletedProcess[str]) -> Shown:
    text = re.sub(r"\d\d([/:.])\d\d\1\d\d", "00/00/00", result.stdout.translate(SPECIALS).upper())
    transcript, _, screen = re.sub(r"[^\n -~]", "#", text).rpartition(RULE)
    lines = [line.rstrip() for line in transcript.rpartition("PROGRAM:1\n")[2].splitlines()]
    rows = [row.rstrip() for row in screen.split("\n")[:16]]
    return Shown([line for line in lines if line], rows, result.stderr.strip())


def typed(waits: int = 0) -> str:
    return "DATE 00/00/00\nCLS\nPROGRAM:1\n" + "\\\n" * waits


def original(model: Model, rom: Path, disk: Path, kept: Path) -> list[Shown]:
    """The original's display once it waits for a key, and a little later."""
    if not kept.exists():
        refdos = [SHARED / "refdos/refdos.py", "--model", model.number, "--rom", rom, "--screen"]
        drives = [SHARED / "disks" / model.system, disk]
        first = shown(run(*refdos, *drives, typed=typed()))
        has_ended = first.transcript[-1:] == [PROMPT]
        later = first if has_ended else shown(run(*refdos, *drives, typed=typed(1 if first.errors else 3)))
        kept.write_text(json.dumps([first, later]))
    return [Shown(*fields) for fields in json.loads(kept.read_text())]


def load_addresses(module: bytes) -> Iterator[int]:
    at = 0
    while at + 4 <= len(module) and module[at] != 2:
        kind, length = module[at], module[at + 1]
        if kind == 1:
            length = (length - 3) % 256 + 3
            start = int.from_bytes(module[at + 2 : at + 4], "little")
            yield from range(start, start + length - 2)
        at += 2 + (length or 256)


def failure(program: Program, theirs: Shown) -> Verdict | None:
    """Why the program does not work under the original, if it does not."""
    text = "\n".join(theirs.transcript + theirs.screen)
    if any(sign in text for sign in FAILURES):
        return Verdict.REFUSED
    if any(address in LOADER for address in load_addresses(program.file.read_bytes())):
        return Verdict.OVER_LOADER
    is_blank = not text.replace(PROMPT, "").replace("PROGRAM:1", "").strip(" \n_#@")
    return Verdict.HUNG if is_blank and theirs.transcript[-1:] != [PROMPT] else None


def cells(screen: list[str]) -> set[tuple[int, int, str]]:
    """What is on a screen, but for cursors, which blink."""
    return {(y, x, cell) for y, row in enumerate(screen) for x, cell in enumerate(row) if cell not in " _"}


def words(screen: list[str]) -> set[str]:
    return set(re.findall("[A-Z]{3,}|(?:[A-Z] ){3,}", "\n".join(screen)))


def is_animated(theirs: list[Shown]) -> bool:
    """Whether the original's screen changed, or the program never came to wait for a key."""
    return cells(theirs[0].screen) != cells(theirs[1].screen) or bool(theirs[0].errors)


def judge(ours: Shown, theirs: list[Shown]) -> Verdict:
    if any(f"PC={address}" in theirs[0].errors for address in re.findall(r"halted at (\w+)H", ours.errors)):
        return Verdict.HALTED
    if re.search("newdos: (?!stopped at .* the limit of|the input ended)", ours.errors):
        return Verdict.OTHER_MODEL if "try --model" in ours.errors else Verdict.DIFFERENT
    here, (first, later) = cells(ours.screen), (cells(one.screen) for one in theirs)
    here = {(y, x, "HR"[(y, x, "R") in first] if cell == EITHER else cell) for y, x, cell in here}
    if any([cell for *_, cell in here ^ there] in ([], ["#"]) for there in (first, later)):
        return Verdict.SAME
    still, text = first & later, words(theirs[0].screen)
    has_cells = len(still & here) >= ENOUGH * len(still) > 0
    has_words = len(text & words(ours.screen)) >= ENOUGH * len(text) > 0
    return Verdict.ANIMATED if is_animated(theirs) and (has_cells or has_words) else Verdict.DIFFERENT


def look(newdos: Path, model: Model, disk: Path, seconds: float, *options: object) -> Shown:
    """What newdos shows when the program ends, or after so many seconds of the machine's time."""
    copies = [disk.with_name(f"copy-{name}") for name in (model.system, disk.name)]
    copies[0].write_bytes((SHARED / "disks" / model.system).read_bytes())
    copies[1].write_bytes(disk.read_bytes())
    limits = ["--printer", disk.with_name("printed"), "--max-cycles", int(seconds * model.hz)]
    return shown(run(newdos, "--model", model.number, "--screen", *limits, *options, *copies, typed=typed()))


def compare(newdos: Path, model: Model, rom: Path, disk: Path, theirs: list[Shown]) -> tuple[Verdict, Shown]:
    seen: dict[float, Shown] = {}
    for seconds in MOMENTS:
        ours = seen[seconds] = look(newdos, model, disk, seconds)
        verdict = judge(ours, theirs)
        if verdict != Verdict.DIFFERENT or "limit of" not in ours.errors:
            return verdict, ours
    moments = [seconds for seconds in MOMENTS[::4] if seconds <= EARLY]
    is_as_with_rom = is_animated(theirs) and all(
        look(newdos, model, disk, seconds, "--rom", rom).screen == seen[seconds].screen for seconds in moments
    )
    return (Verdict.AS_WITH_ROM, ours) if is_as_with_rom else search(newdos, model, disk, theirs)


def search(newdos: Path, model: Model, disk: Path, theirs: list[Shown]) -> tuple[Verdict, Shown]:
    """Looks for the frame of an animation at which the original was stopped."""
    seen = {seconds: look(newdos, model, disk, seconds) for seconds in SECONDS}
    nearest = sorted(SECONDS, key=lambda at: len(cells(seen[at].screen) ^ cells(theirs[0].screen)))
    frames = (look(newdos, model, disk, at + frame) for at in nearest[:NEAREST] for frame in FRAMES if at + frame)
    for ours in itertools.chain(seen.values(), frames):
        if (verdict := judge(ours, theirs)) != Verdict.DIFFERENT:
            return verdict, ours
    return Verdict.DIFFERENT, seen[nearest[0]]


def side_by_side(ours: Shown, theirs: Shown) -> str:
    rows = [f"  {left:64}|{right}" for left, right in zip(ours.screen, theirs.screen) if left or right]
    return "\n".join([f"  {'newdos':64}|the original {theirs.errors}", *rows])


def start(newdos: Path, model: Model, rom: Path, program: Program, work: Path, cache: Path, verbose: bool) -> Verdict:
    """Starts a program on one model, and reports it if newdos does otherwise than the original."""
    disk = work / "data.jv3"
    make_disk(newdos, model, program, disk)
    kept = cache / f"{hashlib.sha1(program.file.read_bytes()).hexdigest()}-{model.number}.json"
    theirs = original(model, rom, disk, kept)
    if broken := failure(program, theirs[0]):
        return broken
    verdict, ours = compare(newdos, model, rom, disk, theirs)
    if verdict not in (Verdict.SAME, Verdict.ANIMATED):
        print(f"{program.file.name} of {program.origin}, model {model.number}: {verdict.name} {ours.errors}", flush=True)
    if verbose and verdict == Verdict.DIFFERENT:
        print(side_by_side(ours, theirs[0]))
    return verdict


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("newdos", type=Path)
    parser.add_argument("collections", type=Path, nargs="+")
    parser.add_argument("--rom1", type=Path, required=True)
    parser.add_argument("--rom3", type=Path, required=True)
    parser.add_argument("--cache", type=Path, help="a folder that keeps the original's answers")
    parser.add_argument("--only", default="", help="a regular expression for the programs' names")
    parser.add_argument("--verbose", "-v", action="store_true", help="show the screens that differ")
    args = parser.parse_args()
    counts: Counter[Verdict] = Counter()
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        cache: Path = args.cache or work
        cache.mkdir(parents=True, exist_ok=True)
        for program in programs(args.newdos, args.collections, work):
            if not re.search(args.only, program.file.stem, re.IGNORECASE):
                continue
            verdicts = [
                start(args.newdos, model, rom, program, work, cache, args.verbose)
                for model, rom in zip(MODELS, (args.rom1, args.rom3))
            ]
            if set(verdicts) <= {Verdict.OTHER_MODEL, *BROKEN} and Verdict.OTHER_MODEL in verdicts:
                verdicts = [Verdict.DIFFERENT]
            counts[max(verdicts, key=list(Verdict).index)] += 1
    for verdict in Verdict:
        if counts[verdict]:
            print(f"{counts[verdict]:5} {verdict.value}")
    matching = counts[Verdict.SAME] + counts[Verdict.ANIMATED] + counts[Verdict.AS_WITH_ROM]
    print(f"{matching} of {matching + counts[Verdict.DIFFERENT]} programs match")


if __name__ == "__main__":
    main()
