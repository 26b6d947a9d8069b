/** The built-in dialects. */
export type DialectName =
  | "ini"
  | "git"
  | "python"
  | "npm"
  | "php"
  | "systemd"
  | "desktop"
  | "mysql"
  | "samba"
  | "aws"
  | "editorconfig"
  | "windows"
  | "unreal"
  | "shell"
  | "dotenv"
  | "postgresql"
  | "ssh"
  | "go"
  | "properties"
  | "qt"
  | "kde"
  | "configobj"
  | "krb5";

/** A dialect, from `deriveDialect` or a document. Its other members are not public. */
export interface Dialect {
  readonly name: string;
}

/** Which dialect reads a text. */
export interface DialectChoice {
  /** The default is the dialect of `filename`, else `ini`. */
  dialect?: DialectName | Dialect | undefined;
  /** Selects the dialect, and any rules that such a file has of its own. Names the file in errors. */
  filename?: string | undefined;
}
