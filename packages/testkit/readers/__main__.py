"""Prints what the program that owns a format finds in each file.

usage: python3 readers READER < JSON list of absolute paths

The answer is a JSON list of {"entries": [[SECTION, KEY, VALUE], ...]} or {"error": MESSAGE}.
Bytes that are not UTF-8 appear as the lone surrogates U+DC80..U+DCFF.
"""

import json
import sys

from common import NOT_INSTALLED, NotInstalled, Reader, Rejected
from libraries import read_desktop, read_samba, read_systemd
from modules import read_aws, read_python
from programs import read_git, read_mysql, read_php, read_php_raw, read_testparm

READERS: "dict[str, Reader]" = {
    "git": read_git,
    "python": read_python,
    "php": read_php,
    "php-raw": read_php_raw,
    "desktop": read_desktop,
    "mysql": read_mysql,
    "samba": read_samba,
    "testparm": read_testparm,
    "systemd": read_systemd,
    "aws": read_aws,
}

try:
    results = list(READERS[sys.argv[1]](json.load(sys.stdin)))
except NotInstalled as missing:
    print(f"the {sys.argv[1]} reader needs the {missing}", file=sys.stderr)
    sys.exit(NOT_INSTALLED)
answers = [{"error": one.message} if isinstance(one, Rejected) else {"entries": one} for one in results]
json.dump(answers, sys.stdout)
