"""Prints what the program that owns a format finds in each file.

usage: python3 readers READER CACHE < JSON list of absolute paths

The answer is a JSON list of {"entries": [[SECTION, KEY, VALUE], ...]} or {"error": MESSAGE}.
A nested section is named by its path, joined with "/".
Bytes that are not UTF-8 appear as the lone surrogates U+DC80..U+DCFF.
The files lie in the current folder, where a reader may write. What it builds goes into CACHE.
"""

import json
import sys

import compiled
import libraries
import modules
import programs
import unprivileged
from common import NOT_INSTALLED, NotInstalled, Reader, Rejected

# The reader `php-raw` is the function `read_php_raw`.
READERS: "dict[str, Reader]" = {
    name[len("read_") :].replace("_", "-"): function
    for module in (compiled, libraries, modules, programs, unprivileged)
    for name, function in vars(module).items()
    if name.startswith("read_")
}

try:
    results = list(READERS[sys.argv[1]](json.load(sys.stdin)))
except NotInstalled as missing:
    print(f"the {sys.argv[1]} reader needs the {missing}", file=sys.stderr)
    sys.exit(NOT_INSTALLED)
answers = [{"error": one.message} if isinstance(one, Rejected) else {"entries": one} for one in results]
json.dump(answers, sys.stdout)
