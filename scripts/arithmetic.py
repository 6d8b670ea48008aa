#!/usr/bin/env python3
"""Compute random expressions in newdos's BASIC and in the original's, and compare them to the bit.

Each batch is a BASIC program that writes its results to a file: a number's bytes, its text,
a USING field, or an error's code. Operands of all three types come from random bytes, with edge
exponents and mantissas favoured, and from random literals.
It needs ../shared beside the checkout, what refdos needs, and a Model I ROM.
"""
import argparse
import hashlib
import random
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

SHARED = Path(__file__).resolve().parents[2] / "shared"
SYSTEM = SHARED / "disks/model1-system.jv1"
# A batch tries each of its expressions on each of its pairs of operands.
EXPRESSIONS, PAIRS = 50, 40
FUNCTIONS = ["-", "SGN", "INT", "FIX", "ABS", "CINT", "CSNG", "CDBL", "SQR", "LOG", "EXP", "SIN", "COS", "TAN", "ATN"]
OPERATORS = ["+", "+", "-", "-", "*", "*", "/", "/", "[", "<", "=", ">"]
TYPED = 'LC N\nBASIC\nRUN"BATCH/BAS:1"\n'
# refdos waits while something is displayed, for five minutes of the machine's time at each line.
WAITS = "\\\n" * 4


class Batch(NamedTuple):
    statements: list[str]
    operands: list[bytes]


class Dice(random.Random):
    def digits(self, most: int) -> str:
        return "".join(self.choices(self.choice(["0123456789", "0123456789", "9", "09"]), k=self.randint(1, most)))

    def literal(self) -> str:
        number = self.choice([self.digits(5), self.digits(18), f"{self.digits(4)}.{self.digits(9)}", f".{self.digits(4)}"])
        suffix = self.choice(["", "", "", "!", "#", f"E{self.randint(-39, 20)}", f"D{self.randint(-39, 20)}"])
        # A double literal of zero keeps a byte of whatever was computed last, which its quotient shows.
        is_double_zero = float(number) == 0 and suffix[:1] in ("#", "D")
        return "1" * is_double_zero + number + suffix

    def double(self) -> bytes:
        """A number that is not zero, often with a run of equal bits at its end."""
        bits = self.randint(1, 56)
        mantissa = self.getrandbits(bits) << 56 - bits | self.choice([0, (1 << 56 - bits) - 1, self.getrandbits(56) >> bits])
        edge = self.choice([1, 2, 127, 128, 129, 143, 144, 145, 152, 184, 254, 255])
        exponent = self.choice([self.randint(122, 146)] * 4 + [self.randint(100, 190), self.randint(1, 255), edge])
        return mantissa.to_bytes(7, "little") + bytes([exponent])

    def operands(self) -> bytes:
        """Two doubles, two singles and two integers. The second of a kind is often near the first."""
        first, second = self.double(), self.double()
        shared = self.choice([0, 0, 0, self.randint(1, 8)])
        second = second[: 8 - shared] + first[8 - shared :]
        integers = [self.choice([self.randint(1, 200), self.randint(1, 65535), 32767, 32768, 65535]) for _ in "AB"]
        return first + second + first[4:] + second[4:] + b"".join(n.to_bytes(2, "little") for n in integers)

    def expression(self, depth: int) -> str:
        if depth == 0:
            return self.choice([self.choice("AB") + self.choice("%!!##")] * 5 + [self.literal()])
        if self.random() < 0.4:
            return f"{self.choice(FUNCTIONS)}({self.expression(depth - 1)})"
        left, operator, right = self.expression(depth - 1), self.choice(OPERATORS), self.expression(self.randrange(depth))
        return f"({left}){operator}({right})"

    def field(self) -> str:
        start = self.choice(["#", "#", "#", "**", "$$", "**$"]) + "".join(self.choices("#######,", k=self.randrange(9)))
        body = start + self.choice(["", ".", ".##", "." + "#" * self.randint(1, 10)]) + self.choice(["", "", "[[[["])
        return self.choice(["{}", "{}", "+{}", "{}+", "{}-"]).format(body)

    def statement(self) -> str:
        """Sets R# or R$, or prints the text itself."""
        value = self.expression(self.choice([1, 1, 1, 2, 3]))
        return self.choice(
            [f"R#={value}"] * 4
            + [f"R$=STR$({value})"] * 2
            + [
                f'PRINT#1,USING"{self.field()}";{self.expression(0)};',
                f"R#=VAL(STR$({self.expression(0)}))",
                f"POKE 16554,A% AND 255:R#=RND({self.choice(['0', 'B%'])})",
            ]
        )

    def batch(self) -> Batch:
        return Batch([self.statement() for _ in range(EXPRESSIONS)], [self.operands() for _ in range(PAIRS)])


def program(batch: Batch) -> str:
    lines = [
        '1 CLEAR 2000:OPEN"O",1,"RESULTS/DAT:1":OPEN"R",2,"OPERANDS/DAT:1":ON ERROR GOTO 9000',
        "2 FIELD 2,8 AS C$,8 AS D$,4 AS E$,4 AS F$,2 AS G$,2 AS H$:POKE 16555,1:POKE 16556,2",
        f"3 FOR P%=1 TO {PAIRS}:GET 2,P%:A#=CVD(C$):B#=CVD(D$):A!=CVS(E$):B!=CVS(F$):A%=CVI(G$):B%=CVI(H$)",
    ]
    for number, statement in enumerate(batch.statements, 1):
        lines += [f"{number * 10} {statement}", f"{number * 10 + 1} GOSUB 8000"]
    lines += [
        "7000 NEXT:CLOSE:END",
        '8000 PRINT#1,R$;"/";MKD$(R#);:R#=0:R$="":PRINT CHR$(15);:RETURN',
        '9000 PRINT#1,"ERROR";ERR/2+1;:RESUME NEXT',
    ]
    return "\n".join(lines) + "\n"


def run(*command: object, typed: str = "") -> None:
    subprocess.run([str(word) for word in command], input=typed, text=True, capture_output=True, check=False)


def results(newdos: Path, disk: Path) -> list[str]:
    """Each result's text and bytes. All but the exponent of a zero is left over from earlier work, and is dropped."""
    file = disk.with_name("results") / "RESULTS.DAT"
    file.unlink(missing_ok=True)
    run(newdos, "get", "--output", file.parent, disk, "RESULTS/DAT")
    found = re.findall(rb"([^/]*)/(.{8})", file.read_bytes() if file.exists() else b"", re.DOTALL)
    return [f"{text.decode('latin-1')}/{bits[::-1].hex() if bits[7] else 0}" for text, bits in found]


def compare(newdos: Path, rom: Path, batch: Batch, work: Path, cache: Path) -> int:
    """Prints the results that differ, and counts them."""
    disk, source, operands = work / "data.jv3", work / "batch.bas", work / "operands.dat"
    source.write_text(program(batch))
    operands.write_bytes(b"".join(pair.ljust(256, b"\0") for pair in batch.operands))
    run(newdos, "new", "--force", "--preset", "m1-sssd80", disk)
    run(newdos, "put", "--basic", disk, source)
    run(newdos, "put", disk, operands)
    kept = cache / hashlib.sha1(source.read_bytes() + operands.read_bytes()).hexdigest()
    if not kept.exists():
        run(SHARED / "refdos/refdos.py", "--model", 1, "--rom", rom, "--save", work, SYSTEM, disk, typed=TYPED + WAITS)
        answers = results(newdos, work / "1.jv3")
        if len(answers) != EXPRESSIONS * PAIRS:
            sys.exit(f"the original gave {len(answers)} results of {EXPRESSIONS * PAIRS}")
        kept.write_text("\n".join(answers))
    run(newdos, "--model", 1, shutil.copyfile(SYSTEM, work / SYSTEM.name), disk, typed=TYPED)
    ours, theirs = results(newdos, disk), kept.read_text().split("\n")
    wrong = [at for at, answer in enumerate(theirs) if ours[at : at + 1] != [answer]]
    for at in wrong[:10]:
        statement, pair = batch.statements[at % EXPRESSIONS], batch.operands[at // EXPRESSIONS]
        print(f"{statement} on {pair.hex()}\n  newdos:   {ours[at : at + 1]}\n  original: {theirs[at : at + 1]}", flush=True)
    return len(wrong)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("newdos", type=Path)
    parser.add_argument("--rom1", type=Path, required=True)
    parser.add_argument("--count", type=int, default=100_000, help="how many results (default %(default)s)")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--cache", type=Path, help="a folder that keeps the original's answers")
    args = parser.parse_args()
    dice, batches = Dice(args.seed), -(-args.count // (EXPRESSIONS * PAIRS))
    with tempfile.TemporaryDirectory() as folder:
        cache: Path = args.cache or Path(folder)
        cache.mkdir(parents=True, exist_ok=True)
        wrong = sum(compare(args.newdos, args.rom1, dice.batch(), Path(folder), cache) for _ in range(batches))
    total = batches * EXPRESSIONS * PAIRS
    print(f"{total - wrong} of {total} results are equal")
    sys.exit(1 if wrong else 0)


if __name__ == "__main__":
    main()
