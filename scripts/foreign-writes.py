#!/usr/bin/env python3
"""Write to other systems' disks at random, and have each system itself list, copy from and add to the result.

A trial changes a disk with host commands and at the prompt. The disk's own DOS then boots under refdos, lists the disk,
copies every new file to a second disk, kills one and adds another. Each listing and copy must be right, and `check`
must find nothing before or after. It needs ../shared beside the checkout, what refdos needs, and a Model III ROM.
"""
import argparse
import gzip
import importlib
import random
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

sys.dont_write_bytecode = True
SHARED = Path(__file__).resolve().parents[2] / "shared"
sys.path.insert(0, str(SHARED / "refdos"))
images = importlib.import_module("images")
refdos = importlib.import_module("refdos")

NAMES = [f"{stem}{number}/{extension}" for stem, extension in (("F", "DAT"), ("LONGNAM", "X")) for number in range(10)]
PASSWORD = "SECRET"
NO_ROOM = ("full", "extents", "room", "fit")


@dataclass(frozen=True)
class Dos:
    name: str
    disk: str
    start: tuple[str, ...]
    listing: str  # prints drive 1's directory on the printer
    presets: tuple[str, ...]  # the empty disks that it reads; copies go to the first


SYSTEMS = [
    Dos("LDOS 5.3.1", "inputs/ldos531.dsk.gz", ("03/14/92", "12:00:00"), "DIR :1 (I,P)",
        ("ldos-dsdd80", "ldos-ssdd40", "ldos-sssd35", "ldos-dsdd40", "lsdos-ssdd40", "trsdos6-ssdd40")),
    Dos("LDOS 5.1.3", "disks/ldos513.dsk", ("03/14/82",), "DIR :1 (I,P)", ("ldos51-ssdd40", "ldos51-sssd35")),
    Dos("TRSDOS 1.3", "disks/trsdos13.dsk", ("03/14/82", ""), "DIR :1 (INV,PRT)", ("trsdos13",)),
]


class Mismatch(Exception):
    """A disk is not as it should be."""


class Trial:
    """One disk in a folder of its own, and the files that it should hold."""

    def __init__(self, binary: Path, folder: Path, seed: str) -> None:
        self.binary, self.folder, self.random = binary, folder, random.Random(seed)
        self.files: dict[str, bytes] = {}
        self.counts: Counter[str] = Counter()

    def newdos(self, *arguments: str, may_lack_room: bool = False) -> bool:
        done = subprocess.run([self.binary, *arguments], cwd=self.folder, capture_output=True, text=True,
                              stdin=subprocess.DEVNULL, check=False)
        said = (done.stdout + done.stderr).strip()
        if done.returncode and not (may_lack_room and any(word in said.lower() for word in NO_ROOM)):
            raise Mismatch(f"{' '.join(arguments)}: {said}")
        return done.returncode == 0

    def contents(self, image: str) -> dict[str, bytes]:
        """Every file but the directory, of a disk that must be sound."""
        self.newdos("check", image)
        out = Path(tempfile.mkdtemp(dir=self.folder))
        self.newdos("get", image, "--all", "-o", str(out))
        return {path.name.replace(".", "/"): path.read_bytes() for path in out.iterdir() if path.name != "DIR.SYS"}

    def put(self, name: str) -> None:
        size = self.random.choice([self.random.randint(1, 3000)] * 4 + [256, 768, 1536, self.random.randint(1, 50_000)])
        data = self.random.randbytes(size)
        (self.folder / "host").write_bytes(data)
        if self.newdos("put", "disk.jv3", "host", "--as", name, "--force", may_lack_room=True):
            self.files[name] = data

    def copy_at_the_prompt(self, old: str, new: str) -> None:
        shutil.copy(self.folder / "disk.jv3", self.folder / "before.jv3")
        if self.newdos("disk.jv3", "-c", f"COPY {old}:0 TO {new}:0", may_lack_room=True):
            self.files[new] = self.files[old]
        else:
            shutil.copy(self.folder / "before.jv3", self.folder / "disk.jv3")

    def step(self) -> None:
        name, other = self.random.sample(NAMES, 2)
        action = self.random.choice(["put", "rm", "rm", "mv", "copy", "attrib", "undelete"]) if name in self.files else "put"
        if action == "put":
            self.put(name)
        elif action == "rm":
            self.newdos("rm", "disk.jv3", name)
            del self.files[name]
        elif action == "copy":
            self.copy_at_the_prompt(name, other)
        elif action == "mv" and other not in self.files:
            self.newdos("mv", "disk.jv3", name, other)
            self.files[other] = self.files.pop(name)
        elif action == "undelete":
            # A name of its own, since an older deleted file may have this one.
            unique = f"U{self.counts['writes']}"
            for command in (["mv", name, unique], ["rm", unique], ["undelete", unique, "--all", "--as", name]):
                self.newdos(command[0], "disk.jv3", *command[1:])
        else:
            self.newdos("attrib", "disk.jv3", name, self.random.choice(["--invisible", "--visible"]))
        self.counts["writes"] += 1

    def run(self, dos: Dos, rom: str, preset: str | None, steps: int) -> None:
        """Starts from an empty disk of this preset, or with None from the system's own disk."""
        packed = (SHARED / dos.disk).read_bytes()
        (self.folder / "system.jv3").write_bytes(gzip.decompress(packed) if dos.disk.endswith(".gz") else packed)
        self.newdos("new", "copies.jv3", "--preset", dos.presets[0])
        if preset:
            self.newdos("new", "disk.jv3", "--preset", preset)
        else:
            (self.folder / "disk.jv3").write_bytes(images.to_jv3(images.load(self.folder / "system.jv3")))
        others = self.contents("disk.jv3")
        while self.counts["writes"] < steps or not self.files:
            self.step()
        locked = self.random.choice(sorted(self.files))
        self.newdos("attrib", "disk.jv3", locked, "--update-password", PASSWORD, "--protection", "EXEC")
        if self.contents("disk.jv3") != others | self.files:
            raise Mismatch("newdos does not read back what it wrote")
        self.ask(dos, rom, locked, others)

    def ask(self, dos: Dos, rom: str, locked: str, others: dict[str, bytes]) -> None:
        def spec(name: str) -> str:
            return f"{name}.{PASSWORD}" if name == locked else name

        by_size = sorted(self.files, key=lambda name: len(self.files[name]))
        smallest, largest = by_size[0], by_size[-1]
        typed = [*dos.start, dos.listing, *(f"COPY {spec(name)}:1 {spec(name)}:2" for name in self.files),
                 f"KILL {spec(largest)}:1", f"COPY {spec(smallest)}:2 ADDED/DAT:1"]
        disks = [images.load(self.folder / name) for name in ("system.jv3", "disk.jv3", "copies.jv3")]
        result = refdos.run(3, rom, disks, typed)
        for name, disk in zip(("disk.jv3", "copies.jv3"), result.disks[1:]):
            (self.folder / name).write_bytes(images.to_jv3(disk))

        listed = set(result.printer.decode("latin-1").replace("*", " ").split()) & set(NAMES)
        if listed != set(self.files):
            raise Mismatch(f"its listing differs in {sorted(listed ^ set(self.files))}")
        copies = self.contents("copies.jv3")
        if wrong := [name for name, data in self.files.items() if copies.get(name) != data]:
            raise Mismatch(f"it copies {wrong} wrongly")
        kept = {name: data for name, data in self.files.items() if name != largest}
        if self.contents("disk.jv3") != others | kept | {"ADDED/DAT": self.files[smallest]}:
            raise Mismatch("the files are wrong after it killed one and added one")
        self.counts["files listed and copied"] += len(self.files)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("newdos", type=Path)
    parser.add_argument("--rom3", required=True, help="a Model III ROM")
    parser.add_argument("--trials", type=int, default=14, help="for each system")
    parser.add_argument("--steps", type=int, default=60, help="the writes of a trial")
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    failures = 0
    for dos in SYSTEMS:
        totals: Counter[str] = Counter()
        starts = [*dos.presets, None]
        for number in range(args.seed, args.seed + args.trials):
            preset = starts[number % len(starts)]
            with tempfile.TemporaryDirectory() as folder:
                trial = Trial(args.newdos.resolve(), Path(folder), f"{dos.name} {number}")
                try:
                    trial.run(dos, args.rom3, preset, args.steps)
                    totals.update(trial.counts, passed=1)
                except Mismatch as why:
                    failures += 1
                    print(f"FAIL {dos.name}, seed {number}, {preset or 'its own disk'}: {why}", flush=True)
        print(f"{dos.name}: {totals['passed']} of {args.trials} trials pass; {totals['writes']} writes, "
              f"{totals['files listed and copied']} files listed and copied", flush=True)
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
