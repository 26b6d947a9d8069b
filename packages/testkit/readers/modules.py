"""Readers that are Python modules: configparser, and those that Debian packages."""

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


# Runs a piece of Python that defines rows(path), and may use items.
PYTHON_DRIVER = """
import json, sys

def items(section, key, value):
    if not isinstance(value, list):
        return [[section, key, None if value is None else str(value)]]
    return [[section, f"{key}[{at}]", str(item)] for at, item in enumerate(value)]

try:
    exec(sys.argv[1])
except ImportError:
    sys.exit(3)

answers = []
for path in json.load(sys.stdin):
    try:
        answers.append(list(rows(path)))
    except Exception as error:
        cause = error.__context__ or error
        answers.append(f"{type(cause).__name__}: {cause}")
json.dump(answers, sys.stdout)
"""


def parse_with_python(rows: str, paths: list[str], package: str) -> Iterator[Result]:
    python = need_program("python3", package, path=os.defpath)
    command = [python, "-I", "-X", "utf8", "-c", PYTHON_DRIVER, rows]
    return map(to_result, run_batch(command, paths, f"Debian package {package}"))


AWS_ROWS = """
from botocore.configloader import raw_config_parse

def rows(path):
    for section, body in raw_config_parse(path).items():
        for key, value in body.items():
            if isinstance(value, dict):
                yield from ([section, f"{key}.{sub}", item] for sub, item in value.items())
            else:
                yield [section, key, value]
"""


def read_aws(paths: list[str]) -> Iterator[Result]:
    """botocore's raw_config_parse: final values, DEFAULT inherited; the lines of a
    nested block are named parent.child."""
    return parse_with_python(AWS_ROWS, paths, "python3-botocore")


DOTENV_ROWS = """
from dotenv import dotenv_values

def rows(path):
    return ([None, key, value] for key, value in dotenv_values(path).items())
"""


def read_python_dotenv(paths: list[str]) -> Iterator[Result]:
    """python-dotenv's dotenv_values: final values, with ${NAME} expanded. It skips a
    line that it cannot parse."""
    return parse_with_python(DOTENV_ROWS, paths, "python3-dotenv")


QT_ROWS = """
from {binding}.QtCore import QSettings

def rows(path):
    settings = QSettings(path, QSettings.Format.IniFormat)
    names = settings.allKeys()
    if settings.status() != QSettings.Status.NoError:
        raise ValueError("QSettings reports a format error")
    for name in names:
        section, _, key = name.rpartition("/")
        yield from items(section or None, key, settings.value(name))
"""


def read_qt(paths: list[str]) -> Iterator[Result]:
    """QSettings of Qt 6, which reads UTF-8: final values; [General] is null, and
    list items are named key[index]. A format error counts as a rejection, though
    programs seldom look. @Variant values are unpacked: trusted files only."""
    return parse_with_python(QT_ROWS.format(binding="PyQt6"), paths, "python3-pyqt6")


def read_qt5(paths: list[str]) -> Iterator[Result]:
    """The same with Qt 5, which reads Latin-1."""
    return parse_with_python(QT_ROWS.format(binding="PyQt5"), paths, "python3-pyqt5")


CONFIGOBJ_ROWS = """
from configobj import ConfigObj

def walk(section, names):
    for key in section.scalars:
        yield from items("/".join(names) or None, key, section[key])
    for name in section.sections:
        yield from walk(section[name], [*names, name])

def rows(path):
    return walk(ConfigObj(path, encoding="utf-8", interpolation=False), [])
"""


def read_configobj(paths: list[str]) -> Iterator[Result]:
    """ConfigObj, not interpolated: list items are named key[index]."""
    return parse_with_python(CONFIGOBJ_ROWS, paths, "python3-configobj")


SUPERVISOR_ROWS = """
from supervisor.options import UnhosedConfigParser

def rows(path):
    parser = UnhosedConfigParser()
    parser.read(path)
    return [[s, key, parser.saneget(s, key)] for s in parser.sections() for key in parser[s]]
"""


def read_supervisor(paths: list[str]) -> Iterator[Result]:
    """Supervisor's parser: final values, with %% expanded. No %(name)s is defined."""
    return parse_with_python(SUPERVISOR_ROWS, paths, "supervisor")


FAIL2BAN_ROWS = """
from fail2ban.client.configparserinc import SafeConfigParserWithIncludes

def rows(path):
    parser = SafeConfigParserWithIncludes()
    parser.read(path)
    return [[s, key, parser.get(s, key)] for s in parser.sections() for key in parser.options(s)]
"""


def read_fail2ban(paths: list[str]) -> Iterator[Result]:
    """Fail2ban's parser: final values, interpolated, DEFAULT inherited. Follows [INCLUDES]."""
    return parse_with_python(FAIL2BAN_ROWS, paths, "fail2ban")


MERCURIAL_ROWS = """
from mercurial.config import config

def rows(path):
    parsed = config()
    parsed.read(path.encode())
    for section in parsed.sections():
        for pair in parsed.items(section):
            yield [cell.decode("utf-8", "surrogateescape") for cell in (section, *pair)]
"""


def read_mercurial(paths: list[str]) -> Iterator[Result]:
    """Mercurial's parser: final values. Follows %include and %unset."""
    return parse_with_python(MERCURIAL_ROWS, paths, "mercurial")


DNF_ROWS = """
from libdnf.conf import ConfigParser

def rows(path):
    parser = ConfigParser()
    parser.read(path)
    for section in parser.getData():
        for key in parser.options(section):
            yield [section, key, parser.getValue(section, key)]
"""


def read_dnf(paths: list[str]) -> Iterator[Result]:
    """libdnf's parser: final values, before $releasever and the like are replaced."""
    return parse_with_python(DNF_ROWS, paths, "python3-libdnf")
