"""Readers that are C libraries: GLib, Samba, systemd, Kerberos and inih."""

from __future__ import annotations

import ctypes
import glob
import os
import sysconfig
from ctypes import POINTER, byref, c_bool, c_char_p, c_int, c_long, c_uint, c_void_p
from typing import Any, Iterator

from common import Entry, Rejected, Result, bind, need_library, text


class GError(ctypes.Structure):
    _fields_ = [("domain", c_uint), ("code", c_int), ("message", c_char_p)]


def read_desktop(paths: list[str]) -> Iterator[Result]:
    """GLib's GKeyFile, translations kept: final values; null when the file loads
    but get_string reports an error for that key (bad escape, bad UTF-8)."""
    glib = need_library("libglib-2.0.so.0", "libglib2.0-0")
    strings, failure = POINTER(c_char_p), POINTER(POINTER(GError))
    new = bind(glib, "g_key_file_new", c_void_p)
    load = bind(glib, "g_key_file_load_from_file", c_int, c_void_p, c_char_p, c_int, failure)
    groups = bind(glib, "g_key_file_get_groups", strings, c_void_p, c_void_p)
    keys = bind(glib, "g_key_file_get_keys", strings, c_void_p, c_char_p, c_void_p, c_void_p)
    get = bind(glib, "g_key_file_get_string", c_void_p, c_void_p, c_char_p, c_char_p, failure)
    free = bind(glib, "g_free", None, c_void_p)
    free_strings = bind(glib, "g_strfreev", None, strings)
    free_key_file = bind(glib, "g_key_file_unref", None, c_void_p)
    clear_error = bind(glib, "g_clear_error", None, failure)
    keep_translations = 2

    def take_names(array: Any) -> list[bytes]:
        names: list[bytes] = []
        while array and array[len(names)] is not None:
            names.append(array[len(names)])
        free_strings(array)
        return list(dict.fromkeys(names))  # A repeated key is listed once per occurrence.

    for path in paths:
        key_file, error = new(), POINTER(GError)()
        if load(key_file, os.fsencode(path), keep_translations, byref(error)):
            entries: list[Entry] = []
            for group in take_names(groups(key_file, None)):
                for key in take_names(keys(key_file, group, None, None)):
                    raw = get(key_file, group, key, byref(error))
                    value = None if error else text(ctypes.string_at(raw))
                    entries.append((text(group), text(key), value))
                    free(raw)
                    clear_error(byref(error))
            yield entries
        else:
            yield Rejected(text(error.contents.message))
            clear_error(byref(error))
        free_key_file(key_file)


def read_samba(paths: list[str]) -> Iterator[Result]:
    """pm_process, the parser under smbd and testparm: every assignment in order,
    before names are matched, values checked or include followed."""
    library = need_library("libsamba-util.so.0", "samba-common-bin")
    section_callback = ctypes.CFUNCTYPE(c_bool, c_char_p, c_void_p)
    value_callback = ctypes.CFUNCTYPE(c_bool, c_char_p, c_char_p, c_void_p)
    parse = bind(
        library, "pm_process", c_bool, c_char_p, section_callback, value_callback, c_void_p
    )
    section: str | None = None
    entries: list[Entry] = []

    @section_callback
    def on_section(name: bytes, _context: object) -> bool:
        nonlocal section
        section = text(name)
        return True

    @value_callback
    def on_value(key: bytes, value: bytes, _context: object) -> bool:
        entries.append((section, text(key), text(value)))
        return True

    for path in paths:
        section, entries = None, []
        accepted = parse(os.fsencode(path), on_section, on_value, None)
        yield entries if accepted else Rejected("Samba's parser refused the file")


def read_systemd(paths: list[str]) -> Iterator[Result]:
    """config_parse of systemd 252: every assignment in order, before the setting's
    own unquoting and %-expansion. Units ignore entries whose section is null."""
    # The library is private and its signatures change between releases, hence the pin.
    architecture = sysconfig.get_config_var("MULTIARCH") or "*"
    found = glob.glob(f"/usr/lib/{architecture}/systemd/libsystemd-shared-252.so")
    library = need_library((found or ["libsystemd-shared-252.so"])[0], "libsystemd-shared (252)")
    # unit, file, line, section, section's line, key, type, value, data, context
    value_callback = ctypes.CFUNCTYPE(
        c_int, c_char_p, c_char_p, c_uint, c_char_p, c_uint,
        c_char_p, c_int, c_char_p, c_void_p, c_void_p,
    )  # fmt: skip
    # table, section, key, out: callback, out: type, out: data, context
    lookup_callback = ctypes.CFUNCTYPE(
        c_int, c_void_p, c_char_p, c_char_p,
        POINTER(c_void_p), POINTER(c_int), POINTER(c_void_p), c_void_p,
    )  # fmt: skip
    # unit, file, stream, allowed sections, lookup, table, flags, context, out: stat
    parse = bind(
        library, "config_parse", c_int,
        c_char_p, c_char_p, c_void_p, c_char_p, lookup_callback,
        c_void_p, c_int, c_void_p, c_void_p,
    )  # fmt: skip
    bind(library, "log_set_max_level", None, c_int)(0)
    entries: list[Entry] = []

    @value_callback
    def on_value(*arguments: Any) -> int:
        section, key, value = arguments[3], arguments[5], arguments[7]
        entries.append((None if section is None else text(section), text(key), text(value)))
        return 0

    @lookup_callback
    def accept_any_key(*arguments: Any) -> int:
        callback, kind, data = arguments[3:6]
        callback[0], kind[0], data[0] = ctypes.cast(on_value, c_void_p).value, 0, None
        return 1

    for path in paths:
        entries = []
        status = parse(None, os.fsencode(path), None, None, accept_any_key, None, 0, None, None)
        yield entries if status >= 0 else Rejected(os.strerror(-status))


def read_krb5(paths: list[str]) -> Iterator[Result]:
    """The profile library of MIT Kerberos: every value, by name and then in order.
    Follows include."""
    library = need_library("libkrb5.so.3", "libkrb5-3")
    handle, string = POINTER(c_void_p), POINTER(c_char_p)
    load = bind(library, "profile_init_path", c_long, c_char_p, handle)
    start = bind(library, "profile_iterator_create", c_long, c_void_p, string, c_int, handle)
    step = bind(library, "profile_iterator", c_long, handle, string, string)
    release = bind(library, "profile_abandon", None, c_void_p)
    explain = bind(library, "krb5_get_error_message", c_char_p, c_void_p, c_int)
    list_section = 1

    def walk(profile: c_void_p, names: list[bytes]) -> Iterator[Entry]:
        path = (c_char_p * (len(names) + 1))(*names, None)
        iterator, name, value = c_void_p(), c_char_p(), c_char_p()
        start(profile, path, list_section, byref(iterator))
        while step(byref(iterator), byref(name), byref(value)) == 0 and name.value is not None:
            if value.value is None:
                yield from walk(profile, [*names, name.value])
            else:
                yield text(b"/".join(names)), text(name.value), text(value.value)

    for path in paths:
        profile = c_void_p()
        if status := load(os.fsencode(path), byref(profile)):
            yield Rejected(text(explain(None, status)))
            continue
        yield list(walk(profile, []))
        release(profile)


def read_inih(paths: list[str]) -> Iterator[Result]:
    """ini_parse of inih, as Debian builds it: every assignment in order; each continued
    line is one more assignment."""
    library = need_library("libinih.so.1", "libinih1")
    callback = ctypes.CFUNCTYPE(c_int, c_void_p, c_char_p, c_char_p, c_char_p)
    parse = bind(library, "ini_parse", c_int, c_char_p, callback, c_void_p)
    entries: list[Entry] = []

    @callback
    def on_value(_context: object, section: bytes, key: bytes, value: bytes) -> int:
        entries.append((text(section) or None, text(key), text(value)))
        return 1

    for path in paths:
        entries = []
        line = parse(os.fsencode(path), on_value, None)
        yield Rejected(f"error in line {line}") if line else entries
