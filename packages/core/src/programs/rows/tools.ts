import { HASH_NOTE } from "../../dialects/base.ts";
import { warning } from "../../syntax/findings.ts";
import { ALLOW_LIST, booleans, MENU, type Program, type ProgramFacts } from "../program.ts";
import { DNF, MERCURIAL } from "../syntax/margin.ts";
import { RCLONE } from "../syntax/rclone.ts";

/** Of `[default]` and `[profile default]`, botocore keeps only the later. */
const AWS_SYNTAX = { looseSection: (name: string) => name.replace(/^profile\s+(?=default$)/, "") };

const AWS: ProgramFacts = {
  keys: [
    { keys: "sso_registration_scopes", separators: "," },
    { keys: "credential_process", separators: " ", itemQuotes: '"' },
  ],
  sectionFamilies: ["default, profile default"],
};

/** botocore splits a name as a shell would, and wants two words. */
const SEVERAL_WORDS =
  /^(?:profile|sso-session|services)\s(?!\s*(?:[^\s"'\\]|\\.|"(?:[^"\\]|\\.)*"|'[^']*')+\s*$)/;
const NO_PROFILE = warning(
  "ignored-section",
  'AWS drops this section; write it as [profile work], or as [profile "my team"] if the name has several words',
);

export const TOOLS: readonly Program[] = [
  {
    name: "npm",
    dialect: "npm",
    evidence: "tested with the `ini` package 7",
    isUsual: true,
    files: ".npmrc, npmrc",
    facts: {
      conventions: { booleans: booleans("true/false 1/0"), lowerCaseOnly: true },
      keys: [
        { keys: "noproxy", separators: "," },
        { keys: "node-options", separators: " ", itemQuotes: '"' },
      ],
    },
  },
  {
    name: "AWS credentials",
    dialect: "aws",
    evidence: "tested with botocore 1.29",
    files: ".aws/credentials",
    facts: { holdsSecrets: true },
  },
  {
    name: "AWS",
    dialect: "aws",
    evidence: "tested with botocore 1.29",
    files: ".aws/config",
    syntax: AWS_SYNTAX,
    facts: {
      ...AWS,
      badSections: {
        names: new RegExp(
          `${SEVERAL_WORDS.source}|^(?!(?:profile|sso-session|services)\\s|(?:default|DEFAULT|plugins|preview)$)`,
        ),
        finding: NO_PROFILE,
      },
    },
  },
  {
    // The file may be either of the two above.
    name: "AWS",
    dialect: "aws",
    evidence: "tested with botocore 1.29",
    isUsual: true,
    syntax: AWS_SYNTAX,
    facts: { ...AWS, badSections: { names: SEVERAL_WORDS, finding: NO_PROFILE } },
  },
  {
    name: "EditorConfig",
    dialect: "editorconfig",
    evidence: "tested with the `editorconfig` package 3",
    isUsual: true,
    files: ".editorconfig",
    facts: { alsoRead: [["*", "[*]"]] },
  },
  {
    name: "Mercurial",
    dialect: "ini",
    evidence: "tested with Mercurial 6.3",
    files: ".hgrc, hgrc, hgrc.d/*.rc, Mercurial.ini, mercurial.ini",
    syntax: MERCURIAL,
    facts: {
      keys: [
        {
          sections: "trusted, web, acl",
          keys: "users, groups, allow*, deny*, sources",
          separators: ", ",
          itemQuotes: '"',
        },
        { sections: "web", keys: "allow_read", ...ALLOW_LIST },
        { sections: "http_proxy", keys: "no", separators: ", " },
      ],
      // Hooks run in this order, and the first pattern that matches counts.
      orderedKeys: "hooks, extensions, encode, decode, merge-patterns, subpaths",
    },
  },
  {
    name: "dnf",
    dialect: "ini",
    evidence: "tested with libdnf 0.69",
    files: "*.repo, dnf.conf, yum.conf, dnf/automatic.conf, dnf/plugins/*.conf, yum/pluginconf.d/*.conf",
    except: ".repo",
    syntax: DNF,
    facts: {
      keys: [
        {
          keys: `baseurl, gpgkey, exclude, excludepkgs, includepkgs, installonlypkgs, protected_packages, tsflags,
            reposdir, group_package_types`,
          separators: " ,",
        },
        { keys: "includepkgs", ...ALLOW_LIST },
        { keys: "reposdir, group_package_types, protected_packages", hasDefault: true },
        { keys: "exclude, excludepkgs", hasAliases: true },
      ],
      keyFamilies: ["exclude, excludepkgs"],
    },
  },
  {
    name: "pacman",
    dialect: "ini",
    evidence: "tested with `pacman-conf` 6.0",
    files: "pacman.conf, pacman.d/*mirrorlist",
    syntax: {
      commentMarkers: ["#"],
      crEndsLine: false,
      bareKeys: true,
      topKeys: true,
      falseComment: HASH_NOTE,
    },
    facts: {
      keys: [
        { keys: "Include", ...MENU, isBarrier: true },
        { keys: "Server, CacheServer", ...MENU },
        {
          keys: `HoldPkg, IgnorePkg, IgnoreGroup, NoUpgrade, NoExtract, Architecture, CacheDir, HookDir, CleanMethod,
            *SigLevel, Usage`,
          repeats: "list",
          separators: " ",
        },
        { keys: "CacheDir", defaultValue: "/var/cache/pacman/pkg/" },
        { keys: "HookDir", defaultValue: "/etc/pacman.d/hooks/" },
        { keys: "RootDir, DBPath, GPGDir, LogFile", winner: "first" },
      ],
      firstSections: "options",
      // A package comes from the first repository that has it.
      sectionFamilies: ["*"],
    },
  },
  {
    name: "rclone",
    dialect: "ini",
    evidence: "tested with rclone 1.60",
    files: "rclone.conf, .rclone.conf",
    syntax: RCLONE,
    facts: {
      encrypted: /^RCLONE_ENCRYPT_V\d+:/m,
      holdsSecrets: true,
      keys: [{ keys: "upstreams", separators: " ", itemQuotes: '"', itemEscapes: "doubled" }],
    },
  },
];
