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
  | "krb5"
  | "spaced";

/** A dialect, as returned by `deriveDialect` or found on a document. Only its `name` is public. */
export interface Dialect {
  readonly name: string;
}

/** The options that select a dialect. */
export interface DialectChoice {
  /** The dialect to use. By default it is chosen from `filename`, and from the content if that says nothing. */
  dialect?: DialectName | Dialect | undefined;
  /** The file's name or path. It selects the dialect and the rules of the file's program, and appears in errors. */
  filename?: string | undefined;
}
