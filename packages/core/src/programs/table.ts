import { OPTION_VARIABLES, type Program } from "./program.ts";
import { DESKTOP } from "./rows/desktop.ts";
import { DEVICES } from "./rows/devices.ts";
import { FLAT } from "./rows/flat.ts";
import { GIT } from "./rows/git.ts";
import { LIBRARIES } from "./rows/libraries.ts";
import { MYSQL } from "./rows/mysql.ts";
import { PHP } from "./rows/php.ts";
import { PYTHON } from "./rows/python.ts";
import { SAMBA } from "./rows/samba.ts";
import { SERVERS } from "./rows/servers.ts";
import { SPACED } from "./rows/spaced.ts";
import { SSH } from "./rows/ssh.ts";
import { SYSTEM } from "./rows/system.ts";
import { SYSTEMD } from "./rows/systemd.ts";
import { TOOLS } from "./rows/tools.ts";
import { SHELL_SCRIPT, VARIABLES } from "./rows/variables.ts";
import { WINDOWS } from "./rows/windows.ts";

/** Paths, in lower case, whose ending shows another format, whatever their name or folder suggests. */
export const NO_INI =
  /\.(?:json[5c]?|xml|ya?ml|toml|html?|md|[cm]?[jt]s|ps1|bat|py|rb|pl|lua|vim|el|[ch]|go|rs|java|md5sum|gz|zip|swp)$/;

/** Folders whose files are named after other programs, or end as theirs do. */
export const FOREIGN_FOLDERS =
  /(?:^|\/)(?:avahi\/services|dpkg\/(?:alternatives|info)|gettext\/projects\/[^/]+|etc\/init|dbus-1\/system\.d|(?:tmpfiles|sysusers|logrotate|modprobe|modules-load|ld\.so\.conf|rsyslog|pam|protected)\.d)\/[^/]*$/;

/** What marks a copy or a sample of a file, which has the same reader. */
export const COPY_SUFFIX =
  /(?:~|\.(?:bak|backup|orig|old|dist|example|sample|default|(?:rpm|pac)(?:new|save)|(?:dpkg|ucf)-(?:dist|new|old)))$/;

const UNKNOWN: Program = {
  name: "unknown",
  dialect: "ini",
  evidence: "none",
  isUsual: true,
  facts: {
    isReaderUnknown: true,
    // A [Peer] is most likely one of WireGuard's, in a file of any name.
    separateSections: "Peer",
    // These most likely take in other settings at their place.
    barrierSections: "* : *",
    keys: [
      { keys: "include, Include", isBarrier: true },
      // Only GRUB has these, wherever a copy of its file lies.
      { ...OPTION_VARIABLES, keys: "GRUB_CMDLINE_*" },
    ],
  },
};

/** The first row that matches a path wins, so a row that claims a whole folder comes after those that name a file. */
export const PROGRAMS: readonly Program[] = [
  SHELL_SCRIPT,
  ...GIT,
  ...PYTHON,
  ...SYSTEMD,
  ...SAMBA,
  ...MYSQL,
  ...PHP,
  ...DESKTOP,
  ...TOOLS,
  ...SERVERS,
  ...DEVICES,
  ...FLAT,
  ...WINDOWS,
  ...SSH,
  ...LIBRARIES,
  ...SPACED,
  ...SYSTEM,
  ...VARIABLES,
  UNKNOWN,
];
