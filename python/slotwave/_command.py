"""Finds the command `slotwave`."""

import os
import shlex
import shutil
from pathlib import Path

from ._errors import ServerError

HOW_TO_CHOOSE = (
    'set the variable SLOTWAVE to its command line, such as "node /opt/slotwave/bin/slotwave.js"'
)


def _with_node(script: Path) -> list[str]:
    node = shutil.which("node")
    if node is None:
        raise ServerError(f"{script} needs Node, which is not on the PATH. Install Node 26+.")
    return [node, str(script)]


def _from_variable(line: str) -> list[str]:
    if os.path.isfile(line):
        words = [line]
    else:
        try:
            # A backslash belongs to the path on Windows.
            words = shlex.split(line.replace("\\", "\\\\") if os.name == "nt" else line)
        except ValueError as error:
            raise ServerError(f"SLOTWAVE is {line!r}, which is no command line: {error}.") from None
    program, *arguments = words
    if program.endswith(".js"):
        return _with_node(Path(program)) + arguments
    return [shutil.which(program) or program, *arguments]


def _nearby_script() -> Path | None:
    """In the copy of slotwave that holds this package, or in a `node_modules` as Node looks."""
    here = Path(__file__).resolve().parent
    folders = [*here.parents, Path.cwd(), *Path.cwd().parents]
    copies = [here.parent.parent, *(folder / "node_modules" / "slotwave" for folder in folders)]
    scripts = (copy / "bin" / "slotwave.js" for copy in copies)
    return next((script for script in scripts if os.path.isfile(script)), None)


def find_command() -> list[str]:
    """The words that start slotwave: from `SLOTWAVE`, the PATH, or a copy nearby."""
    if line := os.environ.get("SLOTWAVE", "").strip():
        return _from_variable(line)
    if program := shutil.which("slotwave"):
        return [program]
    if script := _nearby_script():
        return _with_node(script)
    raise ServerError(
        "The command slotwave is not on the PATH, beside this package or in a node_modules folder. "
        'This package needs it to simulate. Run "npm run setup" and "npm install --global ." '
        f"in a clone of slotwave, or {HOW_TO_CHOOSE}."
    )
