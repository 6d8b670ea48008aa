#!/usr/bin/env python3
"""Draws docs/screen.svg, the README's picture, from two runs of newdos on its built-in disk.

    scripts/screen-picture.py [NEWDOS]        the default is target/release/newdos
"""
import itertools
import subprocess
import sys
import unicodedata
from pathlib import Path
from xml.sax.saxutils import escape

ROOT = Path(__file__).resolve().parent.parent
# What is typed for each screen.
SESSIONS = ["DIR 0 A\nLIST WELCOME/TXT,1,2\n", "TIME 12:00:00\nDEMO\n"]
COLUMNS, ROWS = 64, 16
CELL_WIDTH, CELL_HEIGHT, MARGIN, GAP = 8, 21, 16, 12
SCREEN_WIDTH, SCREEN_HEIGHT = COLUMNS * CELL_WIDTH + 2 * MARGIN, ROWS * CELL_HEIGHT + 2 * MARGIN
OLDER_BLOCKS = {"▌": "135", "▐": "246", "█": "123456"}


def screen_after(newdos: Path, keys: str) -> list[str]:
    run = subprocess.run([newdos, "--model", "3", "--screen"], input=keys.encode(), capture_output=True, check=True)
    return run.stdout.decode().splitlines()[-ROWS:]


def dots(character: str) -> list[int]:
    """The lit dots of a graphics character, 0 to 5 in reading order; none for text."""
    _, _, numbers = unicodedata.name(character, "").partition("BLOCK SEXTANT-")
    return [int(number) - 1 for number in OLDER_BLOCKS.get(character, numbers)]


def graphics(rows: list[str]) -> str:
    """The dots as one path, so that the picture needs no font with sextants."""
    lit = {(2 * x + dot % 2, 3 * y + dot // 2)
           for y, row in enumerate(rows) for x, character in enumerate(row) for dot in dots(character)}
    width, height, path = CELL_WIDTH // 2, CELL_HEIGHT // 3, ""
    for x, y in sorted(dot for dot in lit if (dot[0] - 1, dot[1]) not in lit):
        run = next(n for n in itertools.count() if (x + n, y) not in lit) * width
        path += f"M{x * width} {y * height}h{run}v{height}h-{run}z"
    return f'<path shape-rendering="crispEdges" d="{path}"/>'


def text(rows: list[str]) -> list[str]:
    """Each word is placed and sized by itself, so that columns line up in any font."""
    elements = []
    for y, row in enumerate(rows):
        x = 0
        for word in "".join(" " if dots(character) else character for character in row).split(" "):
            if word:
                place = f'x="{x * CELL_WIDTH}" y="{y * CELL_HEIGHT + 15}" textLength="{len(word) * CELL_WIDTH}"'
                elements.append(f"<text {place}>{escape(word)}</text>")
            x += len(word) + 1
    return elements


def main() -> None:
    newdos = Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT / "target/release/newdos"
    width = len(SESSIONS) * (SCREEN_WIDTH + GAP) - GAP
    lines = [f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {SCREEN_HEIGHT}" fill="#d8f0dc"'
             ' font-family="DejaVu Sans Mono,Menlo,Consolas,monospace" font-size="13.3">',
             "<title>newdos lists its built-in disk, and runs a Z80 program that draws a triangle</title>"]
    for index, keys in enumerate(SESSIONS):
        rows, left = screen_after(newdos, keys), index * (SCREEN_WIDTH + GAP)
        lines += [f'<rect x="{left}" width="{SCREEN_WIDTH}" height="{SCREEN_HEIGHT}" rx="14" fill="#121614"/>',
                  f'<g transform="translate({left + MARGIN} {MARGIN})">', graphics(rows), *text(rows), "</g>"]
    (ROOT / "docs/screen.svg").write_text("\n".join([*lines, "</svg>\n"]), encoding="utf-8")


if __name__ == "__main__":
    main()
