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
import type { DialectName } from "./names.ts";
import { mysql } from "./mysql.ts";
import { npm } from "./npm.ts";
import { php } from "./php.ts";
import { postgresql } from "./postgresql.ts";
import { properties } from "./properties.ts";
import { python } from "./python.ts";
import { qt } from "./qt.ts";
import { samba } from "./samba.ts";
import { shell } from "./shell.ts";
import { spaced } from "./spaced.ts";
import { ssh } from "./ssh.ts";
import { systemd } from "./systemd.ts";
import { unreal } from "./unreal.ts";
import { windows } from "./windows.ts";

/** The built-in dialects, without what is known about particular programs. `programs/choose.ts` adds that. */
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
  spaced,
};
