// The table of diagnostic and warning codes. The tables in `docs/diagnostics.md` are generated from it.

interface Description {
  /** The table of the manual that lists the code. */
  readonly topic: "lines" | "values" | "repeats" | "programs" | "unknown-reader" | "edits" | "encoding";
  /** The dialects or programs that report it, in Markdown. The last three topics have no such column. */
  readonly appliesTo?: string;
  /** What the code means, in Markdown. */
  readonly meaning: string;
}

/** The library uses only the type of this, so it is left out of its bundles. `check --ignore` takes the names. */
export const CODES = {
  // Lines and names
  "bad-header": {
    topic: "lines",
    appliesTo: "most",
    meaning: "A malformed header, such as `[a`; in `php`, also a space before it.",
  },
  "text-after-header": {
    topic: "lines",
    appliesTo: "most",
    meaning:
      "Text follows `]`. It is ignored, or rejected in `systemd` and `desktop`. One `editorconfig` reader stops there.",
  },
  "spaces-in-header": {
    topic: "lines",
    appliesTo: "most",
    meaning: '`[ a ]` names `" a "`, not `a`.',
  },
  "comment-in-name": {
    topic: "lines",
    appliesTo: "`python`, `aws`",
    meaning: "In `[a] ; see [b]` the name runs to the last `]`.",
  },
  "not-a-header": {
    topic: "lines",
    appliesTo: "`npm`",
    meaning: "A header with an indent or a comment is read as a key.",
  },
  "missing-section": {
    topic: "lines",
    appliesTo: "most",
    meaning: "A key stands above the first header. Only the first is reported.",
  },
  "missing-key": {
    topic: "lines",
    appliesTo: "all",
    meaning: "The line starts with its delimiter.",
  },
  "missing-delimiter": {
    topic: "lines",
    appliesTo: "most",
    meaning: "The line is no header, setting or comment.",
  },
  "bad-key": {
    topic: "lines",
    appliesTo: "most",
    meaning:
      "The key holds a character, or is a word, that the reader does not take. In `git`, also a comment after a key with no value.",
  },
  "not-a-comment": {
    topic: "lines",
    appliesTo: "most with one marker",
    meaning: "`#a=1` in `php`, and `;a=1` in `desktop`, set a key.",
  },
  "odd-space": {
    topic: "lines",
    appliesTo: "most",
    meaning: "A no-break or other unusual space stands beside a key or before a value, and is part of it.",
  },
  "dropped-line": {
    topic: "lines",
    appliesTo: "`npm`",
    meaning: "The reader drops a line that holds U+2028 or U+2029.",
  },
  "line-too-long": {
    topic: "lines",
    appliesTo: "`mysql`, `systemd`, `krb5`",
    meaning:
      "The line is over [the reader's limit](dialects.md#limits-and-readers). In Raspberry Pi's `config.txt`, over 98 characters.",
  },
  "missing-value": {
    topic: "lines",
    appliesTo: "`ssh`, `krb5`",
    meaning: "The reader takes no empty value.",
  },
  "spaced-assignment": {
    topic: "lines",
    appliesTo: "`shell`, `dotenv`",
    meaning: "In a shell, `K = v` runs the command `K`, and `K= v` runs `v`.",
  },
  "unclosed-command": {
    topic: "lines",
    appliesTo: "`shell`",
    meaning: "A quote, bracket or block is never closed.",
  },
  "stray-indent": {
    topic: "lines",
    appliesTo: "Mercurial, dnf",
    meaning: "An indented line continues no value.",
  },
  "needs-newline": {
    topic: "lines",
    appliesTo: "`mysql`",
    meaning: "A directive with no newline after it loses its last character.",
  },

  // Values
  "comment-in-value": {
    topic: "values",
    appliesTo: "most",
    meaning:
      "What looks like a comment, as in `a # note`, is part of the value. Not reported inside quotes, for `;` in a command, or in the lists of tox and setuptools, which remove such comments themselves.",
  },
  "swallowed-line": {
    topic: "values",
    appliesTo: "those that continue",
    meaning:
      "A final backslash or an indent makes a line that looks like a setting or header part of the value above. Also a backslash at the end of the file, which would swallow what is appended.",
  },
  "unclosed-quote": {
    topic: "values",
    appliesTo: "most",
    meaning: "A quote is never closed. In `php` an apostrophe is enough, and the rest of the file is lost.",
  },
  "bad-escape": {
    topic: "values",
    appliesTo: "those with escapes",
    meaning:
      "An unknown escape; a Windows path that is read as escapes; an unknown `%` specifier in `Exec…=` or `Environment=`.",
  },
  "needs-quotes": {
    topic: "values",
    appliesTo: "`php`, `postgresql`, `shell`, `ssh`",
    meaning:
      "Without quotes the reader rejects the value or makes something else of it: `hi!` or `a&b` in `php`, `*` in `postgresql`, `a b` in `shell`.",
  },
  "value-cut": {
    topic: "values",
    appliesTo: "most",
    meaning:
      "The value ends early: at a marker with no space before it (`a#b`), inside a final `à`, or at a space in `Environment=A=x y`.",
  },
  "needs-no-quotes": {
    topic: "values",
    appliesTo: "`php`",
    meaning: "In quotes, the constants of `error_reporting` are text, and the level is 0.",
  },
  "comment-undoes-quotes": {
    topic: "values",
    appliesTo: "`npm`",
    meaning: 'In `"a" ; note` the quotes become part of the value.',
  },
  "trailing-space": {
    topic: "values",
    appliesTo: "`systemd`, `desktop`",
    meaning:
      "A space after a backslash ends a continued value; a space after `Icon`, `Type`, `Path` or `TryExec` is data.",
  },
  "bad-value": {
    topic: "values",
    appliesTo: "`desktop`, `aws`, `configobj`, Samba, systemd",
    meaning:
      "An `Encoding` other than UTF-8; a form feed or the like inside a nested line; a boolean setting of Samba with another value; a line such as `ExecStop=` that starts with an option.",
  },
  "readers-differ": {
    topic: "values",
    appliesTo: "`dotenv`, `/etc/environment`",
    meaning:
      "The [programs that read such files](dialects.md#dotenv) take different values from the line. The message names those that differ.",
  },
  "version-dependent": {
    topic: "values",
    appliesTo: "`git`",
    meaning: "git before 2.45 reads an unquoted tab or CR as a space.",
  },

  // Repeats
  "shadowed-key": {
    topic: "repeats",
    appliesTo: "most",
    meaning:
      "A key that takes one value occurs again with another: also under another name (`skip-ssl`), or in a section that is read with its own (`[client-server]`, `Host *.org`, `Match all`, a later `[*]`, any in `php.ini`). In `git` and `systemd` only well-known settings count, as others may be lists. In `systemd`, also an empty assignment that clears another key.",
  },
  "duplicate-key": {
    topic: "repeats",
    appliesTo: "`python`, `aws`, `configobj`",
    meaning: "The reader refuses a repeated key. In sshd, a second `Subsystem` of one name.",
  },
  "duplicate-section": {
    topic: "repeats",
    appliesTo: "`python`, `aws`, `php`, `windows`, `configobj`",
    meaning: "The reader refuses a repeated section, or reads only one block of it.",
  },
  "also-assigned": {
    topic: "repeats",
    appliesTo: "`shell`",
    meaning: "A command, such as an `if`, also sets the key. In Asterisk, a `+=` line.",
  },
  "hidden-section": {
    topic: "repeats",
    appliesTo: "`npm`, `php`",
    meaning: "A key and a section have one name, so one of them is lost.",
  },

  // What the program takes
  "lone-percent": {
    topic: "programs",
    appliesTo: "setuptools, Alembic, Airflow, Pylint, PlatformIO, Supervisor, fail2ban",
    meaning:
      "The reader expands `%(name)s`, and fails on any other `%` that is not doubled. In a desktop `Exec`, a `%` that starts no field code; in an `.inf` file, one that starts no token.",
  },
  "second-command": {
    topic: "programs",
    appliesTo: "systemd",
    meaning:
      "A second `ExecStart=`, or one in a drop-in with no empty one above it, unless the file has `Type=oneshot`.",
  },
  "ignored-section": {
    topic: "programs",
    appliesTo: "AWS",
    meaning:
      '`[profile my team]` is dropped, and so is `[work]` in `.aws/config`. `[profile "my team"]` is read.',
  },

  // When the reader is unknown
  "foreign-syntax": {
    topic: "unknown-reader",
    meaning:
      "The line looks written for another reader: `k = v;` where half the lines are such, `=>`, `:=`, a closing tag, `/*`, a block in braces, brackets or triple quotes, `[[a]]` or `[a][b]`, a here-document, or a backslash that seems to continue it. Any edit of the file draws it.",
  },
  "ambiguous-indent": {
    topic: "unknown-reader",
    meaning:
      "An indented `a=b` below a value is read as a key, and some readers take it for part of that value. Both lines are reported.",
  },

  // Only from an edit
  "guessed-separator": {
    topic: "edits",
    meaning:
      "`addItem` extended a value of one word, such as `a` or `console=tty0,9600`, and nothing tells how its items are separated.",
  },
  "default-replaced": {
    topic: "edits",
    meaning:
      "`addItem` created a key whose built-in list we do not know, as with MySQL's `sql_mode`, or whose commented-out line may show that list.",
  },
  "emptied-list": {
    topic: "edits",
    meaning:
      "A list that restricts something only while it has items, such as `AllowUsers` or `open_basedir`, was emptied or removed.",
  },
  "listed-elsewhere": {
    topic: "edits",
    meaning: "After `removeItem`, another section or file still gives the item, or now gives the whole list.",
  },
  "ambiguous-list": {
    topic: "edits",
    meaning: "`addItem` extended a line that starts with `~` or `!`, and the key also has lines that do not.",
  },
  "split-item": {
    topic: "edits",
    meaning: "An item such as `-Dname=a b` was added to a shell variable, where it is two words.",
  },
  "ambiguous-section": {
    topic: "edits",
    meaning:
      "`set` or `add` named a section of which there are several, each a thing of its own, as WireGuard's `[Peer]` is.",
  },
  "similar-section": {
    topic: "edits",
    meaning: "A new header differs from an existing one only in case, as `[service]` does from `[Service]`.",
  },
  "later-document": {
    topic: "edits",
    meaning: "The key is set only below a `#---` of Spring, where it usually holds for one profile.",
  },
  "replaced-item": {
    topic: "edits",
    meaning: "`set` replaced one of the things that a key such as PHP's `extension` lists.",
  },
  "quotes-added": {
    topic: "edits",
    meaning:
      "The value, or an added item, needed quotes, and nothing shows that the file's reader takes them.",
  },
  "unknown-reader": {
    topic: "edits",
    meaning:
      "No dialect was named, [no row knows the file](programs.md#files-that-no-row-knows), and readers differ on what the edit wrote. The edit may well be right, so `--strict` lets this one pass.",
  },
  "inexact-undo": {
    topic: "edits",
    meaning:
      "Some lines of a section that was commented out now look like prose, so enabling it may not restore it.",
  },

  // Encoding
  "byte-order-mark": {
    topic: "encoding",
    meaning:
      "The reader trips on the mark at the start; or a later line starts with one, as in files that were joined.",
  },
  "guessed-encoding": {
    topic: "encoding",
    meaning: "The file is not UTF-8 and is read as Windows-1252. Give `encoding` to confirm or correct that.",
  },
  "stray-byte": {
    topic: "encoding",
    meaning: "A byte is no part of any character. It is kept.",
  },
  "wrong-encoding": {
    topic: "encoding",
    meaning:
      "The file is UTF-16, which the reader does not take; or a line is UTF-8, which Windows reads as ANSI.",
  },
  "second-byte": {
    topic: "encoding",
    meaning:
      "A reader that takes bytes mistakes the second of a character, as in Shift-JIS, for a backslash or an operator.",
  },
  "lone-cr": {
    topic: "encoding",
    meaning: "A CR without LF ends no line in `git`, `desktop`, `mysql` and `samba`.",
  },
  "carriage-return": {
    topic: "encoding",
    meaning: "The shell takes the CR of a CRLF for text.",
  },
  "ctrl-z": {
    topic: "encoding",
    meaning: "The reader takes a final Ctrl-Z for text.",
  },
  nul: {
    topic: "encoding",
    meaning: "A NUL cuts the line short for many readers.",
  },
} satisfies Record<string, Description>;

/** A code of the table. The public `Diagnostic.code` is a plain string, because later releases may add codes. */
export type Code = keyof typeof CODES;

/** The codes that get special treatment. They are kept apart from the descriptions, because these lists are bundled. */
const TRAITS = {
  /** The finding concerns the whole file. It is reported where its cause first shows, and an edit can move that. */
  wholeFile: ["byte-order-mark", "wrong-encoding", "ctrl-z", "guessed-encoding"],
  /** The finding says that a setting is assigned twice. */
  isRepeat: ["shadowed-key", "duplicate-key"],
  /** An unknown reader may take the lines below as part of the entry. Changing or removing it leaves those behind. */
  mayRunOn: ["foreign-syntax", "ambiguous-indent", "unclosed-quote"],
  /** The file may be of another dialect, so every edit of it draws the warning. */
  affectsEveryEdit: ["foreign-syntax"],
  /** Any value may be misread, so the command mentions the warning whenever it reads the file. */
  affectsEveryRead: ["guessed-encoding", "stray-byte", "lone-cr", "nul", "ctrl-z"],
  /** A name that is visible in the file may not be found, so the command mentions the warning when a lookup fails. */
  mayHideName: [
    "spaces-in-header",
    "swallowed-line",
    "text-after-header",
    "foreign-syntax",
    "ambiguous-indent",
  ],
} satisfies Record<string, Code[]>;

export function hasTrait(code: string, trait: keyof typeof TRAITS): boolean {
  const codes: readonly string[] = TRAITS[trait];
  return codes.includes(code);
}
