#!/usr/bin/env python3
"""memory_image.py MODULE: writes what a load module leaves in memory, from its lowest byte to its highest.

It shares no code with newdos, so that it can judge the disassembler.
"""

import sys
from pathlib import Path

DATA, ENDS = 1, (2, 3)


def loaded(module: bytes) -> dict[int, int]:
    memory: dict[int, int] = {}
    while module[0] not in ENDS:
        kind, length = module[:2]
        if kind == DATA:
            length = (length - 3) % 256 + 3
            start = int.from_bytes(module[2:4], "little")
            memory |= {(start + offset) % 0x10000: byte for offset, byte in enumerate(module[4 : 2 + length])}
        module = module[2 + (length or 256) :]
    return memory


if __name__ == "__main__":
    image = loaded(Path(sys.argv[1]).read_bytes())
    sys.stdout.buffer.write(bytes(image.get(address, 0) for address in range(min(image), max(image) + 1)))
