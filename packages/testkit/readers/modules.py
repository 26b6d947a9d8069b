"""Readers that are Python modules: configparser and botocore."""

from __future__ import annotations

import configparser
import os
from typing import Iterator

from common import Entry, Rejected, Result, need_program, run_batch, to_result


def read_python(paths: list[str]) -> Iterator[Result]:
    """RawConfigParser(strict=False) of the running interpreter: final values,
    DEFAULT first and not inherited."""
    for path in paths:
        parser = configparser.RawConfigParser(strict=False)
        try:
            parser.read(path, encoding="utf-8")
        except Exception as error:  # Some malformed files raise more than configparser.Error.
            yield Rejected(f"{type(error).__name__}: {error}")
            continue
        entries: list[Entry] = [("DEFAULT", *pair) for pair in parser.defaults().items()]
        parser["DEFAULT"].clear()
        for section in parser.sections():
            entries += [(section, key, value) for key, value in parser.items(section)]
        yield entries


AWS_PROGRAM = """
import json, sys
try:
    from botocore.configloader import raw_config_parse
except ImportError:
    sys.exit(3)

def rows(path):
    for section, body in raw_config_parse(path).items():
        for key, value in body.items():
            if isinstance(value, dict):
                yield from ([section, f"{key}.{sub}", item] for sub, item in value.items())
            else:
                yield [section, key, value]

answers = []
for path in json.load(sys.stdin):
    try:
        answers.append(list(rows(path)))
    except Exception as error:
        cause = error.__context__ or error
        answers.append(f"{type(cause).__name__}: {cause}")
json.dump(answers, sys.stdout)
"""


def read_aws(paths: list[str]) -> Iterator[Result]:
    """botocore's raw_config_parse: final values, DEFAULT inherited; the lines of a
    nested block are named parent.child."""
    python = need_program("python3", "python3-botocore", path=os.defpath)
    command = [python, "-I", "-X", "utf8", "-c", AWS_PROGRAM]
    return map(to_result, run_batch(command, paths, "Debian package python3-botocore"))
