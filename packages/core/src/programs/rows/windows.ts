import { warning } from "../../syntax/findings.ts";
import { ONE_A_LINE, type Program, TIGHT_COMMAS } from "../program.ts";
import { INF } from "../syntax/inf.ts";

const LONE_PERCENT = warning("lone-percent", "a percent sign starts a %token% here; write it as %%");

export const WINDOWS: readonly Program[] = [
  {
    name: "Windows Setup",
    dialect: "windows",
    evidence: "documentation of Windows",
    files: "*.inf",
    ignoresCase: true,
    syntax: INF,
    // Its lines are steps.
    facts: {
      otherKeys: "unknown",
      repeatedSection: undefined,
      readsFirstBlockOnly: false,
      orderedKeys: "*",
      keys: [{ keys: "*", takes: { values: /^[^%]*(?:%[^%]*%[^%]*)*$/, otherwise: LONE_PERCENT } }],
    },
  },
  {
    name: "Windows",
    dialect: "windows",
    evidence: "tested with `GetPrivateProfileString` of Wine",
    isUsual: true,
    files: "desktop.ini, win.ini, system.ini, boot.ini, *.url",
    ignoresCase: true,
  },
  {
    name: "Unreal Engine",
    dialect: "unreal",
    evidence: "documentation of Unreal Engine",
    isUsual: true,
    files: `Base[A-Z]*.ini, Default[A-Z]*.ini, Game.ini, GameUserSettings.ini, Engine.ini, PalWorldSettings.ini,
      Config/*{Engine,Game,Input}.ini, Config/*/*{Engine,Game,Input}.ini, Saved/Config/**/*.ini`,
    facts: {
      otherKeys: "unknown",
      keys: [{ keys: "[+.!-]*", ...ONE_A_LINE }],
      structs: {
        ...TIGHT_COMMAS,
        frame: { before: /^\(/, after: /\)$/ },
        defaultValue: "()",
        hasGroups: true,
        itemQuotes: '"',
        itemEscapes: "c",
        quotesOnlyValues: true,
        quotesStrings: true,
        ignoresFieldCase: true,
        needsQuotes: /^(?![\w.+-]+$|\(.*\)$)/,
      },
      keyVariation: /^[+.!-]|\[.*/g,
    },
  },
];
