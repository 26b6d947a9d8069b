import { quoted, VerbatiniError } from "../errors.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { aws } from "./aws.ts";
import { configobj } from "./configobj.ts";
import { desktop } from "./desktop.ts";
import { dotenv } from "./dotenv.ts";
import { editorconfig } from "./editorconfig.ts";
import { git } from "./git.ts";
import { go } from "./go.ts";
import { ini } from "./ini.ts";
import { kde } from "./kde.ts";
import { krb5 } from "./krb5.ts";
import { mysql } from "./mysql.ts";
import type { Dialect, DialectChoice, DialectName } from "./names.ts";
import { npm } from "./npm.ts";
import { php } from "./php.ts";
import { postgresql } from "./postgresql.ts";
import { properties } from "./properties.ts";
import { python } from "./python.ts";
import { qt } from "./qt.ts";
import { samba } from "./samba.ts";
import { shell } from "./shell.ts";
import { ssh } from "./ssh.ts";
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
  shell,
  dotenv,
  postgresql,
  ssh,
  go,
  properties,
  qt,
  kde,
  configobj,
  krb5,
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
