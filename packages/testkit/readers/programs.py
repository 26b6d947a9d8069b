"""Readers that are programs: git, PHP, MariaDB, testparm, KDE, pacman and rclone."""

from __future__ import annotations

import json
import re
from typing import Iterator

from common import Entry, Result, complaint, contents, need_program, run, run_batch, text, to_result


def read_git(paths: list[str]) -> Iterator[Result]:
    """git config --list: every assignment in order; null for a bare key."""
    git = need_program("git", "git")
    for path in paths:
        done = run([git, "config", "--file", path, "--no-includes", "-z", "--list"])
        if done.returncode != 0:
            yield complaint(done)
            continue
        entries: list[Entry] = []
        for record in text(done.stdout).split("\0")[:-1]:
            name, has_value, value = record.partition("\n")
            section, has_section, key = name.rpartition(".")
            entries.append((section if has_section else None, key, value if has_value else None))
        yield entries


# Strings travel as hex because PHP's JSON encoder refuses bytes that are not UTF-8.
PHP_PROGRAM = r"""
function flatten(?string $section, string $key, $value): array {
    $row = fn($name, $item) => [$section, bin2hex($name), bin2hex($item)];
    if (!is_array($value)) return [$row($key, $value)];
    return array_map(fn($at) => $row("{$key}[{$at}]", $value[$at]), array_keys($value));
}
$mode = constant($argv[1]);
$answers = [];
foreach (json_decode(stream_get_contents(STDIN)) as $path) {
    error_clear_last();
    $parsed = @parse_ini_file($path, true, $mode);
    if ($parsed === false) {
        $answers[] = trim(error_get_last()['message'] ?? 'rejected');
        continue;
    }
    // An array above the first header looks just like a section in $parsed.
    $head = preg_split('/(*ANYCRLF)^(\xEF\xBB\xBF)?\t*\[/m', file_get_contents($path), 2)[0];
    $unsectioned = @parse_ini_string($head, false, $mode) ?: [];
    $rows = [];
    foreach ($parsed as $name => $body) {
        if (!is_array($body) || $body === ($unsectioned[$name] ?? null)) {
            array_push($rows, ...flatten(null, $name, $body));
            continue;
        }
        foreach ($body as $key => $value) {
            array_push($rows, ...flatten(bin2hex($name), $key, $value));
        }
    }
    $answers[] = $rows;
}
echo json_encode($answers, JSON_INVALID_UTF8_SUBSTITUTE);
"""


def parse_with_php(paths: list[str], mode: str) -> Iterator[Result]:
    command = [need_program("php", "php-cli"), "-n", "-d", "memory_limit=-1", "-r", PHP_PROGRAM]
    for answer in run_batch([*command, mode], paths, "Debian package php-cli"):
        if not isinstance(answer, str):
            answer = [[cell and text(bytes.fromhex(cell)) for cell in row] for row in answer]
        yield to_result(answer)


def read_php(paths: list[str]) -> Iterator[Result]:
    """parse_ini_file, normal mode (the syntax of php.ini): final values, with keywords,
    constants and ${NAME} evaluated; array items are named key[index]. A repeated
    section replaces the earlier one, which does not happen in php.ini itself."""
    return parse_with_php(paths, "INI_SCANNER_NORMAL")


def read_php_raw(paths: list[str]) -> Iterator[Result]:
    """parse_ini_file, raw mode: only for programs that ask for that mode."""
    return parse_with_php(paths, "INI_SCANNER_RAW")


def read_mysql(paths: list[str]) -> Iterator[Result]:
    """MariaDB's my_print_defaults: every assignment, gathered by lower-cased group;
    null for a bare key. Follows !include. A value holding a newline followed by
    two dashes cannot be told from two options."""
    program = need_program("my_print_defaults", "mariadb-client-core")

    def read_one(path: str) -> Result:
        # The program cannot list groups, so ask it about whatever looks like a header.
        with open(path, "rb") as file:
            headers = re.findall(rb"(?m)^[^\S\n]*\[([^\]\n\0]*)\]", file.read())
        groups = dict.fromkeys(text(header.rstrip().lower()) for header in headers)
        entries: list[Entry] = []
        for group in groups or ["client"]:
            done = run([program, f"--defaults-file={path}", "--", group])
            # A file can be skipped (world-writable, for one) with nothing but a message.
            if done.returncode != 0 or (done.stderr and not done.stdout):
                return complaint(done)
            for option in ("\n" + text(done.stdout))[:-1].split("\n--")[1:]:
                key, has_value, value = option.partition("=")
                entries.append((group, key, value if has_value else None))
        return entries

    return map(read_one, paths)


def read_testparm(paths: list[str]) -> Iterator[Result]:
    """Samba's testparm: final values under canonical names; unknown keys and
    default values are left out, some settings are added. Follows include."""
    program = need_program("testparm", "samba-common-bin")
    for path in paths:
        done = run([program, "--suppress-prompt", "--skip-logic-checks", path])
        if done.returncode != 0:
            yield complaint(done)
            continue
        section: str | None = None
        entries: list[Entry] = []
        for line in text(done.stdout).split("\n"):
            if line.startswith("["):
                section = line[1:-1]
            elif line.startswith("\t"):
                key, _, value = line[1:].partition(" = ")
                entries.append((section, key, value))
        yield entries


def read_kde(paths: list[str]) -> Iterator[Result]:
    """kreadconfig5: final values, untranslated, with [$e] expanded. Bad lines are skipped."""
    program = need_program("kreadconfig5", "libkf5config-bin")
    absent = "there is no such key"

    def unescaped(name: str) -> str:
        letters = {"s": " ", "t": "\t", "n": "\n", "r": "\r", ";": "\\;", ",": "\\,"}
        pattern = r"\\x([0-7][0-9a-f])|\\(.?)"
        name = re.sub(pattern, lambda m: chr(int(m[1], 16)) if m[1] else letters.get(m[2], "\\"), name)
        return name.partition("\0")[0]

    def read_one(path: str) -> Result:
        # The program cannot list names, so ask it about whatever looks like one.
        group: tuple[str, ...] = ()
        names = {}
        for line in contents(path).lstrip("\ufeff").split("\n"):
            line = line.strip(" \t\r")
            if header := re.match(r"(\[[^\]]*\])+", line):
                group = tuple(unescaped(name) for name in header[0][1:-1].split("][") if name != "$i")
            elif key := re.match(r"[^#=\[][^=\[]*", line):
                names[group, unescaped(key[0].rstrip(" \t\r"))] = True
        entries: list[Entry] = []
        for group, name in names:
            groups = [f"--group={part}" for part in group or ["<default>"]]
            done = run([program, f"--file={path}", *groups, f"--key={name}", f"--default={absent}"])
            if done.returncode != 0:
                return complaint(done)
            if (value := text(done.stdout)[:-1]) != absent:
                entries.append(("/".join(group) or None, name, value))
        return entries

    return map(read_one, paths)


def read_pacman(paths: list[str]) -> Iterator[Result]:
    """pacman-conf: final values of known keys, defaults added, one row for each item of
    a list; null for a flag. Follows Include."""
    program = need_program("pacman-conf", "pacman-package-manager")
    for path in paths:
        done = run([program, "--config", path])
        section: str | None = None
        entries: list[Entry] = []
        for line in text(done.stdout).split("\n")[:-1]:
            if line.startswith("["):
                section = line[1:-1]
            else:
                key, has_value, value = line.partition(" = ")
                entries.append((section, key, value if has_value else None))
        yield complaint(done) if done.returncode else entries


def read_rclone(paths: list[str]) -> Iterator[Result]:
    """rclone config dump: final values by name."""
    program = need_program("rclone", "rclone")
    for path in paths:
        done = run([program, "config", "dump", "--config", path])
        if done.returncode != 0:
            yield complaint(done)
            continue
        remotes = json.loads(done.stdout)
        yield [(name, *pair) for name, remote in remotes.items() for pair in remote.items()]
