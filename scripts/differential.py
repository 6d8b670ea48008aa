#!/usr/bin/env python3
"""Type random command sequences at newdos and at the original DOS, and compare the outcomes.

Compared are the transcript, the printer's output, every directory sector and every file's bytes.
It needs ../shared beside the checkout, what refdos needs, and a ROM for each model.
"""
import argparse
import difflib
import hashlib
import pickle
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Iterator, NamedTuple

sys.dont_write_bytecode = True
SHARED = Path(__file__).resolve().parents[2] / "shared"
sys.path[:0] = [str(SHARED / "refdos"), str(SHARED / "conformance")]
import check
import images
import refdos

Disk = list[images.Sector]
SYSTEM_DISKS = {1: "model1-system.jv1", 3: "model3-system.jv3"}


class Shape(NamedTuple):
    model: int
    ti: str
    td: str
    tc: int
    spt: int
    gpl: int
    ddsl: int
    ddga: int

    def pdrive(self) -> str:
        return "PDRIVE 0,1,TI={},TD={},TC={},SPT={},GPL={},DDSL={},DDGA={},A".format(*self[1:])

    def sectors(self) -> int:
        return self.tc * self.spt


SHAPES = [
    Shape(1, "C", "A", 35, 10, 2, 17, 2),
    Shape(3, "A", "E", 40, 18, 2, 17, 2),
    Shape(1, "CK", "E", 39, 18, 2, 17, 2),
    Shape(3, "A", "A", 20, 10, 3, 4, 2),
    Shape(1, "C", "C", 40, 20, 4, 9, 3),
    Shape(3, "AI", "E", 23, 18, 5, 1, 2),
    Shape(1, "C", "G", 40, 36, 8, 17, 2),
    Shape(3, "A", "G", 40, 36, 2, 100, 2),
]
FORMAT = "FORMAT 1,DIFF,01/02/83,,NDMW"
NAMES = ["A", "B/X", "C1/DAT", "LONGNAME/TXT", "E/X", "F9/DAT", "G", "H/TXT"]
SOURCES = {1: ["ZEUS/TXT:0", "CHAINTST/JCL:0", "EDTASM/CMD:0"], 3: ["BASIC/CMD:0", "IMPORT/CMD:0", "LOADER/CMD:0"]}


def crowding(shape: Shape) -> list[str]:
    """Commands that leave the directory nearly full and the free space in small pieces."""
    count = (shape.ddga * 5 - 2) * 8 - 2
    lines = [f"CREATE Z{n}:1,REC={1 + n % 3 // 2 * 5 * (shape.sectors() > 500)}" for n in range(count)]
    holes = range(1, count, 4)
    return [shape.pdrive(), FORMAT, *lines, *(f"KILL Z{n}:1" for n in holes), *(f"CREATE Y{n}:1" for n in holes[5:])]


def commands(rng: random.Random, shape: Shape, crowded: bool) -> Iterator[str]:
    made: list[str] = []

    def new() -> str:
        made.append(rng.choice(NAMES))
        return made[-1] + rng.choice([":1"] * 8 + [".KEY:1", "", ":0"])

    def old() -> str:
        name = f"Z{rng.randrange(62)}" if crowded and rng.random() < 0.3 else rng.choice(made or NAMES)
        return name + rng.choice([":1"] * 4 + ["", ".KEY"])

    def source() -> str:
        return rng.choice(SOURCES[shape.model]) if rng.random() < 0.4 else old()

    def records() -> int:
        return rng.choice([0, rng.randrange(12), rng.randrange(60), rng.randrange(min(shape.sectors(), 500))])

    def some(*options: str) -> str:
        return "".join("," + option for option in rng.sample(options, rng.choice([0, 1, 1, 2])))

    yn = lambda: rng.choice("YNN")
    makers = [
        (8, lambda: f"CREATE {new()},REC={records()}" + some(f"LRL={rng.randint(1, 256)}", "ASE=N", "ASC=N", "ASC=Y")),
        (6, lambda: f"COPY {source()} {new()}"),
        (3, lambda: f"MDCOPY {rng.choice(SOURCES[shape.model])} {new()}"),
        (6, lambda: f"APPEND {source()} {old()}"),
        (4, lambda: f"KILL {old()}"),
        (2, lambda: f"RENAME {old()} {new().partition(':')[0]}"),
        (3, lambda: f"ATTRIB {old()},{rng.choice(['INV', 'VIS'])}" + some(
            f"ASE={yn()}", f"ASC={yn()}", f"UDF={yn()}", "ACC=KEY", "UPD=BOSS", f"LRL={rng.randint(1, 257)}",
            "PROT=" + rng.choice(["KILL", "NAME", "WRITE", "READ", "EXEC", "LOCK"]))),
        (2, lambda: f"CLEAR\nDUMP {new()},8000H,{0x8000 + rng.randrange(rng.choice([600, 9000]))}"
            + rng.choice(["", ",8001H", ",FFFFH", ",8002H,9000H"])),
        (1, lambda: "PROT 1,RUF" + some("LOCK", "UNLOCK", "PW=KEY", "NAME=NEW", "DATE=9/9/99")),
        (1, lambda: "PURGE 1" + some("/X", "/DAT", "USR") + "".join("\n" + rng.choice("YYN") for _ in range(3)) + "\nQ"),
        (1, lambda: "DIR 1,P" + some("A", "S", "I", "U", "/DAT")),
        (1, lambda: rng.choice(["FREE", "WRDIRP 1", "AUTO FREE"])),
    ]
    if rng.random() < 0.2:
        yield from ["SYSTEM 0,AA=Y", "BOOT"]
    for _ in range(18):
        line = rng.choices([make for _, make in makers], [weight for weight, _ in makers])[0]()
        if rng.random() < 0.08 and "\n" not in line and not line.startswith("COPY"):
            at = rng.randrange(line.find(" ") + 1, len(line))
            line = line[:at] + rng.choice(["", " ", ",", "/", ":", "=", "."]) + line[at + 1:]
        yield from line.split("\n")
    yield "DIR 1,A,S,I,P"


class Original:
    """refdos, with its answers kept in a folder, since it is slow and they never change."""

    def __init__(self, roms: dict[int, str], cache: Path) -> None:
        self.roms, self.cache = roms, cache
        cache.mkdir(parents=True, exist_ok=True)

    def run(self, model: int, disks: list[Disk], lines: list[str]) -> refdos.Run:
        kept = self.cache / hashlib.sha1(repr((model, disks, lines)).encode()).hexdigest()
        if not kept.exists():
            kept.write_bytes(pickle.dumps(refdos.run(model, self.roms[model], disks, lines)))
        return pickle.loads(kept.read_bytes())


def contents(disk: Disk, gpl: int, boot_track: bool) -> dict[str, bytes]:
    """Each directory sector with its mark, and each file's bytes."""
    sectors = sorted((s for s in disk if s.cyl >= boot_track), key=lambda s: (s.cyl, s.side, s.id_sector))
    start = sectors[0].data[2] * gpl * 5
    directory = sectors[start:start + 10 + sectors[start + 1].data[0x1F]]
    found = {f"directory sector {n}": s.data + bytes([s.dam != 0xFB]) for n, s in enumerate(directory)}
    entries = {at + n: s.data[at:at + 32] for n, s in enumerate(directory[2:]) for at in range(0, 256, 32)}
    for dec, first in entries.items():
        entry, data = first if dec and first[0] & 0x90 == 0x10 else None, b""
        while entry:
            for lump, run in zip(entry[22:30:2], entry[23:30:2]):
                at = (lump * gpl + (run >> 5)) * 5
                data += b"".join(s.data for s in sectors[at:at + (run % 32 + 1) * 5 * (lump < 0xFE)])
            entry = entries[entry[31]] if entry[30] == 0xFE else None
        found[f"file {first[5:16]!r} in slot {dec:02X}"] = data[:int.from_bytes(first[20:22], "little") * 256 - -first[3] % 256]
    return found


def transcript(text: str) -> list[str]:
    """The lines that count: a banner, which follows the start and each BOOT, does not."""
    lines, booting = [], True
    for line in check.normal(text):
        booting = booting and line != check.READY
        lines += [] if booting else [line]
        booting = booting or line == "BOOT"
    return lines


def differences(newdos: str, original: Original, seed: int) -> tuple[list[str], list[str]]:
    """What differs in one sequence, and the original's transcript of it."""
    rng, shape, crowded = random.Random(seed), SHAPES[seed % len(SHAPES)], seed // len(SHAPES) % 2 == 1
    system = images.load(SHARED / "disks" / SYSTEM_DISKS[shape.model])
    disks = original.run(shape.model, [system, []], crowding(shape) if crowded else [shape.pdrive()]).disks
    lines = [FORMAT] * (not crowded) + list(commands(rng, shape, crowded))
    want = original.run(shape.model, disks, lines)
    # The original overwrites the last sector of a file that is copied onto itself. newdos does not.
    onto_itself = any(re.match(r"COPY ([^.: ]+)\S* \1\b", line) for line in lines)
    with tempfile.TemporaryDirectory() as folder:
        paths, printer = [Path(folder, "0.jv3"), Path(folder, "1.dmk")], Path(folder, "printer")
        for path, disk in zip(paths, disks):
            path.write_bytes(images.to_jv3(disk) if disk else b"")
        typed = "".join(line + "\n" for line in lines).encode()
        shown = subprocess.run([newdos, "--model", str(shape.model), "--printer", printer, *paths], input=typed,
                               capture_output=True, timeout=60).stdout.decode(errors="replace")
        expected = transcript("".join(want.shown))
        faults = list(difflib.unified_diff(expected, transcript(shown), "original", "newdos", lineterm="", n=2))
        printed = check.normal(printer.read_text(errors="replace") if printer.exists() else "")
        faults += difflib.unified_diff(check.normal(want.printer.decode("latin-1")), printed, "printed", "newdos", lineterm="", n=0)
        for drive, layout in enumerate([(2, False), (shape.gpl, "K" in shape.ti)]):
            theirs, ours = contents(want.disks[drive], *layout), contents(images.load(paths[drive]), *layout)
            for part, data in theirs.items():
                if (other := ours.get(part, b"")) != data and not (onto_itself and part.startswith("file")):
                    at = next((n for n, (a, b) in enumerate(zip(data, other)) if a != b), 0)
                    faults.append(f"drive {drive}, {part}, byte {at:X}: {data[at:at + 8].hex()}, not {other[at:at + 8].hex()}")
    return faults and [f"seed {seed}, {shape}:", *faults], expected


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("newdos")
    parser.add_argument("--rom1", required=True, help="the Model I Level II ROM")
    parser.add_argument("--rom3", required=True, help="the Model III ROM")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--cache", type=Path, default=Path(tempfile.gettempdir(), "newdos-differential"))
    parser.add_argument("-v", action="store_true", help="show the original's transcript where there is a difference")
    args = parser.parse_args()
    original, failed = Original({1: args.rom1, 3: args.rom3}, args.cache), 0
    reached = {"DISKETTE SPACE FULL": 0, "DIRECTORY SPACE FULL": 0}
    for seed in range(args.first, args.first + args.count):
        faults, expected = differences(args.newdos, original, seed)
        for message in reached:
            reached[message] += message in expected
        if faults:
            failed += 1
            print(*faults[:14], *expected * args.v, sep="\n    ", flush=True)
    print(", ".join(f"{count} met {message}" for message, count in reached.items()))
    print(f"differential: {args.count - failed} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
