import { quoted, VerbatiniError } from "../errors.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { aws } from "./aws.ts";
import { desktop } from "./desktop.ts";
import { editorconfig } from "./editorconfig.ts";
import { git } from "./git.ts";
import { ini } from "./ini.ts";
import type { Dialect, DialectChoice, DialectName } from "./names.ts";
import { mysql } from "./mysql.ts";
import { npm } from "./npm.ts";
import { php } from "./php.ts";
import { python } from "./python.ts";
import { samba } from "./samba.ts";
import { systemd } from "./systemd.ts";
import { unreal } from "./unreal.ts";
import { VARIANTS } from "./variants.ts";
import { windows } from "./windows.ts";

export const GRAMMARS: Readonly<Record<DialectName, Grammar>> = {
  ini,
  git,
  python,
  npm,
  php,
  systemd,
  desktop,
  mysql,
  samba,
  aws,
  editorconfig,
  windows,
  unreal,
};

const BY_FILE = [...VARIANTS, ...Object.values(GRAMMARS)];

export function grammarOf(dialect: DialectName | Dialect): Grammar {
  if (typeof dialect === "string" && Object.hasOwn(GRAMMARS, dialect)) return GRAMMARS[dialect];
  if ((dialect as Partial<Grammar> | undefined)?.findComment) return dialect as Grammar;
  const names = Object.keys(GRAMMARS).join(", ");
  throw new VerbatiniError(
    "invalid-argument",
    `unknown dialect ${quoted(String(dialect))}; use one of ${names}, or a result of deriveDialect`,
  );
}

export function chooseGrammar({ dialect, filename }: DialectChoice): Grammar {
  if (filename === undefined) return dialect ? grammarOf(dialect) : ini;
  const path = filename.replaceAll("\\", "/");
  if (dialect) {
    const variant = VARIANTS.find(
      (each) => each.name === dialect && (each.likelyFiles ?? each.files)!.test(path),
    );
    return variant ?? grammarOf(dialect);
  }
  return BY_FILE.find((grammar) => grammar.files?.test(path)) ?? ini;
}
