"""What the comparisons of BASIC share: the reference material, a cache, and tidy transcripts."""

import argparse
import difflib
import hashlib
import subprocess
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

SHARED = Path(__file__).resolve().parents[2] / "shared"
SYSTEM_DISKS = {
    1: SHARED / "disks" / "model1-system.jv1",
    3: SHARED / "disks" / "model3-system.jv3",
}


def parser(description: str | None) -> argparse.ArgumentParser:
    """The options that both comparisons have."""
    options = argparse.ArgumentParser(
        description=description, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    options.add_argument("newdos", type=Path, help="the binary to compare")
    options.add_argument("--rom1", type=Path, required=True, help="a Model I ROM")
    options.add_argument("--rom3", type=Path, required=True, help="a Model III ROM")
    options.add_argument(
        "--cache",
        type=Path,
        default=Path(tempfile.gettempdir()) / "newdos-basic-cache",
        help="where the original's transcripts are kept between runs",
    )
    options.add_argument("-v", action="store_true", help="show each difference")
    return options


def run(command: Iterable[str | Path], typed: Iterable[str] = ()) -> str:
    """What a command writes, with its standard error after its output and a zero."""
    done = subprocess.run(
        list(command),
        input="".join(line + "\n" for line in typed).encode(),
        capture_output=True,
        check=False,
        timeout=900,
    )
    return (done.stdout + b"\0" + done.stderr).decode(errors="replace")


def cached(folder: Path, key: Iterable[bytes], work: Callable[[], str]) -> str:
    """What `work` gave the last time that it had this key."""
    path = folder / hashlib.sha256(b"\0".join(key)).hexdigest()
    if not path.exists():
        text = work()
        folder.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode())
    return path.read_bytes().decode()


def transcript(written: str, start: str) -> list[str]:
    """The lines of output from the first that holds `start`, in capitals, less blank ones."""
    output = written.partition("\0")[0].upper()
    lines = (line.rstrip() for line in output[max(output.find(start), 0) :].split("\n"))
    return [line for line in lines if line]


def report(name: str, original: list[str], ours: list[str], verbose: bool) -> bool:
    """Says so if the transcripts differ. True if they are equal."""
    if original != ours:
        print(f"DIFFERS {name}", flush=True)
    if original != ours and verbose:
        changes = difflib.unified_diff(original, ours, "original", "newdos", n=2)
        print("\n".join("    " + line.rstrip() for line in list(changes)[:16]))
    return original == ours
