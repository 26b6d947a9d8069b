"""Readers that never run as root: the shells, OpenSSH and PostgreSQL. None opens a socket.

The shells RUN the file, and ssh runs `Match exec`. Give them only files that would do no harm
as commands. The empty PATH and the loss of root limit accidents; they are no sandbox.
"""

from __future__ import annotations

import functools
import glob
import os
import re
import shutil
import sys
from typing import Iterator

from common import Entry, Rejected, Result, built_once, complaint, contents, give_up_root
from common import need_program, run, text


def shell_variables(shell: str, paths: list[str]) -> Iterator[Result]:
    program, env = need_program(shell, shell), need_program("env", "coreutils")
    give_up_root()
    script = 'set -a; . "$1" >&2; exec "$0" -0'
    for path in paths:
        done = run([program, "-c", script, env, path], env={"PATH": "/nonexistent"}, timeout=60)
        if done.returncode != 0 or done.stderr:
            yield complaint(done)
            continue
        pairs = (record.partition("=")[::2] for record in text(done.stdout).split("\0")[:-1])
        own = ("PATH", "PWD", "SHLVL", "_")
        yield [(None, name, value) for name, value in sorted(pairs) if name not in own]


def read_shell(paths: list[str]) -> Iterator[Result]:
    """dash: final values by name, expanded, but for PATH and PWD. Any output, such as
    "not found", counts as a rejection."""
    return shell_variables("dash", paths)


def read_bash(paths: list[str]) -> Iterator[Result]:
    """The same with bash. Arrays are left out."""
    return shell_variables("bash", paths)


def differences(section: str | None, settings: bytes, defaults: bytes) -> list[Entry]:
    usual = set(defaults.split(b"\n"))
    lines = [text(line) for line in settings.split(b"\n") if line not in usual]
    return [(section, *line.partition(" ")[::2]) for line in lines]


def named_in(path: str, keyword: str) -> list[str]:
    """The names without wildcards that follow a keyword at the start of a line."""
    patterns = " ".join(re.findall(rf"(?im)^[ \t]*{keyword}[ \t=]+([^#\n]*)", contents(path)))
    return [word for word in dict.fromkeys(patterns.split()) if re.fullmatch(r"\w[\w.-]*", word, re.A)]


def read_ssh(paths: list[str]) -> Iterator[Result]:
    """ssh -G: the settings that differ from the defaults, for a host that the file does not
    name (the section null) and for each that it does. Follows Include."""
    command = [need_program("ssh", "openssh-client"), "-GT", "-oCanonicalizeHostname=no", "-F"]
    give_up_root()
    defaults = functools.cache(lambda host: run([*command, "none", host]).stdout)

    def read_one(path: str) -> Result:
        entries: list[Entry] = []
        for host in [None, *named_in(path, "host")]:
            name = host or "unnamed.invalid"
            done = run([*command, path, name])
            if done.returncode != 0:
                return complaint(done)
            entries += differences(host, done.stdout, defaults(name))
        return entries

    return map(read_one, paths)


def read_sshd(paths: list[str]) -> Iterator[Result]:
    """sshd -T: the settings that differ from the defaults, outside Match blocks (the section
    null) and for each user that a `Match User` names. Follows Include."""
    program = need_program("sshd", "openssh-server", path=f"{os.environ['PATH']}:/usr/sbin")
    keygen = need_program("ssh-keygen", "openssh-client")
    give_up_root()
    run([keygen, "-q", "-t", "ed25519", "-N", "", "-f", "host.key"])
    command = [program, "-T", "-h", "host.key", "-f"]
    defaults = run([*command, os.devnull]).stdout

    def read_one(path: str) -> Result:
        entries: list[Entry] = []
        for user in [None, *named_in(path, r"match[ \t=]+user")]:
            done = run([*command, path, "-C", f"user={user or 'unnamed'},host=h.invalid,addr=192.0.2.1"])
            if done.returncode != 0:
                return complaint(done)
            entries += differences(user, done.stdout, defaults)
        return entries

    return map(read_one, paths)


# The view parses the files anew each time, so one process can read many.
POSTGRESQL_QUERIES = """\
select lo_import('{path}', 1)
select lo_export(1, 'postgresql.conf'), lo_unlink(1)
select concat('<', string_agg(concat_ws(':', encode(textsend(coalesce(name, '')), 'hex'), \
encode(textsend(coalesce(setting, error)), 'hex')), ',' order by seqno), '>') from pg_file_settings
"""


def read_postgresql(paths: list[str]) -> Iterator[Result]:
    """pg_file_settings, in single-user mode: every assignment in order, before its name and
    value are checked. It reads a copy, so only absolute includes are found."""
    folders = os.pathsep.join(sorted(glob.glob("/usr/lib/postgresql/*/bin"), reverse=True))
    postgres, initdb = (need_program(name, "postgresql", path=folders) for name in ("postgres", "initdb"))
    if not paths:
        return
    give_up_root()
    create = [initdb, "--no-sync", "--no-locale", "--encoding=SQL_ASCII", "--wal-segsize=1"]
    shutil.copytree(built_once("postgresql", lambda into: run([*create, into])), "data")
    os.truncate("data/postgresql.conf", 0)  # Else each input would seem to take settings away.
    queries = "".join(POSTGRESQL_QUERIES.format(path=path) for path in paths)
    done = run([postgres, "--single", "-F", "-D", "data", "postgres"], queries.encode())
    answers = re.findall(r'concat = "<(.*)>"', text(done.stdout))
    if len(answers) != len(paths) or b"ERROR: " in done.stderr:
        sys.exit(f"postgres failed: {complaint(done).message}")
    for answer in answers:
        rows = [[text(bytes.fromhex(cell)) for cell in row.split(":")] for row in answer.split(",") if row]
        errors = [message for name, message in rows if not name]
        yield Rejected(errors[0]) if errors else [(None, name, value) for name, value in rows]
