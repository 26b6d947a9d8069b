import { ALLOW_LIST, ARGUMENTS, booleans, ONE_A_LINE, type Program, TIGHT_COMMAS } from "../program.ts";

const RESETTABLE = { ...ONE_A_LINE, emptyResets: true };

export const GIT: readonly Program[] = [
  {
    name: "git",
    dialect: "git",
    evidence: "tested with `git config` 2.39",
    isUsual: true,
    files: `*.git/config, *.git/{modules,worktrees}/**/config, config.worktree, *gitconfig, *gitconfig{.,-,_}*,
      git/config, git/config{.,-,_}*, .config/git/*.{inc,conf,config}, .gitconfig.d/*, .gitmodules, .lfsconfig`,
    except: "*.{lock,mak,in}",
    layout: { kind: "git" },
    facts: {
      appendsKeys: true,
      conventions: {
        booleans: booleans("true/false yes/no on/off 1/0"),
        alsoFalse: [""],
        integersAreBooleans: true,
        suffixes: "kmg",
        octal: true,
      },
      otherKeys: "likely-list",
      keys: [
        { sections: "include, includeif.*", keys: "*", ...ONE_A_LINE },
        { sections: "alias", keys: "*", repeats: "shadows", ...ARGUMENTS },
        { sections: "color.blame", keys: "highlightRecent", ...TIGHT_COMMAS },
        { sections: "color, color.*", keys: "*", repeats: "shadows", separators: " " },
        { sections: "pager", keys: "*", repeats: "shadows", ...ARGUMENTS },
        { sections: "remotes", keys: "*", repeats: "list", separators: " " },
        // The sections above have keys of any name, such as `alias.push`.
        {
          keys: "fetch, push, pushurl, insteadOf, pushInsteadOf, gitProxy, hideRefs, procReceiveRefs, repo",
          ...ONE_A_LINE,
        },
        { sections: "credential, credential.*", keys: "helper", ...RESETTABLE },
        { keys: "extraHeader, curloptResolve, pushOption, directory", ...RESETTABLE },
        { sections: "blame, merge", keys: "ignoreRevsFile, suppressDest", ...RESETTABLE },
        // Of several, a remote fetches from the first and pushes to all.
        { sections: "remote.*", keys: "url, serverOption", ...RESETTABLE, isUsuallySingle: true },
        { sections: "remote.*", keys: "pushurl", ...RESETTABLE },
        { sections: "branch.*", keys: "merge", ...ONE_A_LINE, isUsuallySingle: true },
        { sections: "submodule", keys: "active", ...ONE_A_LINE },
        { sections: "log", keys: "excludeDecoration", ...ONE_A_LINE },
        { sections: "notes", keys: "displayRef, rewriteRef", ...ONE_A_LINE },
        { sections: "format", keys: "headers, to, cc, notes", ...ONE_A_LINE },
        { sections: "sendemail, sendemail.*", keys: "to, cc, bcc, aliasesFile, suppressCc", ...ONE_A_LINE },
        { sections: "versionsort", keys: "suffix, prereleaseSuffix", ...ONE_A_LINE },
        { sections: "pack", keys: "island, preferBitmapTips", ...ONE_A_LINE },
        { sections: "svn-remote.*", keys: "branches, tags", ...ONE_A_LINE },
        { sections: "core", keys: "whitespace, fsync, unsetenvvars", ...TIGHT_COMMAS },
        { sections: "core", keys: "checkRoundtripEncoding", separators: ", " },
        { sections: "core", keys: "sshCommand, editor, pager", ...ARGUMENTS },
        { sections: "diff", keys: "dirstat, wsErrorHighlight, colorMovedWS", ...TIGHT_COMMAS },
        { sections: "lfs", keys: "fetchInclude, fetchExclude", repeats: "shadows", ...TIGHT_COMMAS },
        { sections: "lfs", keys: "fetchInclude", ...ALLOW_LIST },
        { sections: "core, user, init, pull, commit", keys: "*", repeats: "shadows" },
      ],
      barrierSections: "include, includeif.*",
      // Of those that match one URL, the order decides.
      sectionFamilies: ["credential, credential.*", "http, http.*", "url.*"],
    },
  },
];
