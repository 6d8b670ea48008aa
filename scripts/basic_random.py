#!/usr/bin/env python3
"""Run random BASIC programs in newdos and in the original under refdos, and compare what they print.

The programs take turns on the two models. It needs ../shared beside the checkout, what refdos
needs, and a ROM for each model.
"""

import shutil
import sys
import tempfile
from pathlib import Path

sys.dont_write_bytecode = True
from basic_common import SHARED, SYSTEM_DISKS, cached, parser, report, run, transcript
from basic_generator import Generator

TYPED = ["LC N", "BASIC", 'RUN"P/BAS:1"']


def compare(
    newdos: Path, listing: str, model: int, rom: Path, cache: Path
) -> tuple[list[str], list[str]]:
    """The original's transcript and ours."""
    with tempfile.TemporaryDirectory() as folder:
        system, data = SYSTEM_DISKS[model], SHARED / "disks" / f"model{model}-data.jv3"
        drives = [shutil.copyfile(disk, Path(folder, disk.name)) for disk in (system, data)]
        Path(folder, "p.bas").write_text(listing)
        run([newdos, "put", drives[1], Path(folder, "p.bas"), "--basic"])
        refdos: list[str | Path] = [sys.executable, SHARED / "refdos" / "refdos.py", "--rom", rom]
        options: list[str | Path] = ["--model", str(model), *drives]
        key = [listing.encode(), rom.read_bytes()]
        original = cached(cache, key, lambda: run(refdos + options, TYPED))
        ours = run([newdos, *options], TYPED)
    return transcript(original, TYPED[-1]), transcript(ours, TYPED[-1])


def main() -> int:
    options = parser(__doc__)
    options.add_argument("--count", type=int, default=200, help="how many programs to run")
    options.add_argument("--seed", type=int, default=0, help="the first program's seed")
    options.add_argument("--list", action="store_true", help="show each program that differs")
    args = options.parse_args()
    equal = lines = 0
    for seed in range(args.seed, args.seed + args.count):
        model, rom = (3, args.rom3) if seed % 2 else (1, args.rom1)
        # The BASIC on the Model III's reference disk is damaged: its PUT runs wild.
        listing = Generator(seed, may_put=model == 1).program()
        original, ours = compare(args.newdos, listing, model, rom, args.cache)
        if original[:1] != TYPED[-1:]:
            sys.exit(f"the original did not run program {seed}")
        is_equal = report(f"seed {seed}, model {model}", original, ours, args.v)
        if args.list and not is_equal:
            print(listing)
        equal, lines = equal + is_equal, lines + len(original)
    print(f"{equal} of {args.count} programs are equal; the original printed {lines} lines")
    return int(equal < args.count)


if __name__ == "__main__":
    sys.exit(main())
