"""Makes calls on the real configparser. Reads a JSON list of sessions, and prints what each call gave."""

import configparser
import json
import math
import re
import sys
import tempfile

UNNAMED = getattr(configparser, "UNNAMED_SECTION", object())
INTERPOLATIONS = {
    "none": lambda: None,
    "basic": configparser.BasicInterpolation,
    "extended": configparser.ExtendedInterpolation,
}


def snake(name):
    return re.sub("[A-Z]", lambda capital: "_" + capital.group().lower(), name)


def create(options):
    arguments = {snake(name): value for name, value in options.items()}
    parser_class = configparser.RawConfigParser if arguments.pop("raw", False) else configparser.ConfigParser
    keeps_case = arguments.pop("keeps_case", False)
    defaults = arguments.pop("defaults", None)
    if not arguments.get("allow_unnamed_section"):
        arguments.pop("allow_unnamed_section", None)
    if "interpolation" in arguments:
        arguments["interpolation"] = INTERPOLATIONS[arguments["interpolation"]]()
    if keeps_case:
        parser_class = type("KeepsCase", (parser_class,), {"optionxform": lambda self, option: option})
    return parser_class(defaults, **arguments)


def plain(value):
    """JSON has no big integers, infinities or negative zero, so numbers travel as text."""
    if value is UNNAMED:
        return None
    if isinstance(value, (list, tuple)):
        return [plain(item) for item in value]
    if isinstance(value, float):
        return {"float": "NaN" if math.isnan(value) else repr(value).replace("inf", "Infinity")}
    if isinstance(value, int) and not isinstance(value, bool):
        return {"int": str(value)}
    return value


def attempt(call):
    try:
        return plain(call())
    except Exception as error:
        result = {"error": type(error).__name__}
        if type(error) is configparser.ParsingError:
            result["lines"] = [number for number, _ in error.errors]
        elif getattr(error, "lineno", None):
            result["lines"] = [error.lineno]
        return result


def dump(parser):
    def view(name):
        return [[option, attempt(lambda: parser.get(name, option))] for option in parser[name]]

    return [[name, parser.items(name, raw=True), view(name), attempt(lambda: parser.items(name))] for name in parser]


def read_bytes(parser, text):
    with tempfile.NamedTemporaryFile() as file:
        file.write(text.encode())
        file.flush()
        parser.read(file.name, encoding="utf-8")


def make_call(parser, method, *arguments):
    if method == "dump":
        return dump(parser)
    if method == "readBytes":
        return read_bytes(parser, *arguments)
    if method == "popItem":
        return parser.popitem()[0]
    if method == "setSection":
        return parser.__setitem__(*arguments)
    if method in ("get", "getInt", "getBigInt", "getFloat", "getBoolean"):
        section, option, keywords = arguments
        return getattr(parser, method.replace("Big", "").lower())(section, option, **keywords)
    return getattr(parser, snake(method))(*arguments)


def run(session):
    parser = create(session["options"])
    return [attempt(lambda: make_call(parser, *call)) for call in session["calls"]]


json.dump([run(session) for session in json.load(sys.stdin.buffer)], sys.stdout)
