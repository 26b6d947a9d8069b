"""What the readers share. Each takes absolute paths and yields one result for each."""

from __future__ import annotations

import ctypes
import json
import os
import shutil
import subprocess
import sys
import tempfile
from typing import Any, Callable, Iterator, List, NamedTuple, Optional, Tuple, Union

Entry = Tuple[Optional[str], str, Optional[str]]


class Rejected(NamedTuple):
    message: str


Result = Union[List[Entry], Rejected]
Reader = Callable[[List[str]], Iterator[Result]]

NOT_INSTALLED = 3
NOBODY = 65534


class NotInstalled(Exception):
    """The argument names the package that holds the reader."""


def text(raw: bytes) -> str:
    return raw.decode("utf-8", "surrogateescape")


def need_program(name: str, package: str, path: str | None = None) -> str:
    found = shutil.which(name, path=path)
    if found is None:
        raise NotInstalled(f"Debian package {package}")
    return found


def need_library(name: str, package: str) -> ctypes.CDLL:
    try:
        return ctypes.CDLL(name)
    except OSError:
        raise NotInstalled(f"Debian package {package}") from None


def bind(library: ctypes.CDLL, name: str, returns: Any, *takes: Any) -> Any:
    function = getattr(library, name)
    function.restype, function.argtypes = returns, takes
    return function


def contents(path: str) -> str:
    with open(path, "rb") as file:
        return text(file.read())


def run(command: list[str], stdin: bytes = b"", **options: Any) -> subprocess.CompletedProcess[bytes]:
    options.setdefault("env", {**os.environ, "LC_ALL": "C.UTF-8"})
    return subprocess.run(command, input=stdin, capture_output=True, **options)


def give_up_root() -> None:
    """For readers that refuse root, or run what a file says. The current folder holds the inputs."""
    if os.geteuid() != 0:
        return
    for name in [".", *os.listdir()]:
        os.chown(name, NOBODY, NOBODY)
    os.setgroups([])
    os.setgid(NOBODY)
    os.setuid(NOBODY)


def built_once(name: str, build: Callable[[str], subprocess.CompletedProcess[bytes]]) -> str:
    """A folder that `build` has filled. All calls in one run of the tests share it."""
    cache = sys.argv[2]
    folder = os.path.join(cache, name)
    if not os.path.exists(folder):
        draft = tempfile.mkdtemp(dir=cache)
        done = build(draft)
        if done.returncode != 0:
            sys.exit(f"could not build {name}: {complaint(done).message}")
        try:
            os.rename(draft, folder)
        except OSError:  # Another test file may have finished the same build first.
            if not os.path.exists(folder):
                raise
    return folder


def complaint(done: subprocess.CompletedProcess[bytes]) -> Rejected:
    return Rejected(text(done.stderr).strip() or f"exit status {done.returncode}")


def run_batch(command: list[str], paths: list[str], package: str) -> list[Any]:
    """Feed a JSON list of paths to a small program that answers with a JSON list.

    Each answer is a list of entries, or a string saying why the file was rejected.
    """
    done = run(command, json.dumps(paths).encode())
    if done.returncode == NOT_INSTALLED:
        raise NotInstalled(package)
    if done.returncode != 0:
        sys.exit(f"{command[0]} failed: {complaint(done).message}")
    return json.loads(done.stdout)


def to_result(answer: Any) -> Result:
    if isinstance(answer, str):
        return Rejected(answer)
    return [(section, key, value) for section, key, value in answer]
