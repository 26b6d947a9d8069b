// The table of diagnostic and warning codes. The tables in `docs/diagnostics.md` are generated from it.

interface Description {
  /** The table of the manual that lists the code. */
  readonly topic: "lines" | "values" | "repeats" | "programs" | "unknown-reader" | "edits" | "encoding";
  /** What the code means, in Markdown. */
  readonly meaning: string;
}

/** The library uses only the type of this, so it is left out of its bundles. `check --ignore` takes the names. */
export const CODES = {
  // Lines and names
  "bad-header": {
    topic: "lines",
    meaning: "A header is malformed, such as `[a`.",
  },
  "text-after-header": {
    topic: "lines",
    meaning: "Text follows `]`. The reader ignores or rejects it.",
  },
  "spaces-in-header": {
    topic: "lines",
    meaning: '`[ a ]` names the section `" a "`, not `a`.',
  },
  "comment-in-name": {
    topic: "lines",
    meaning: "For Python and AWS, the name in `[a] ; see [b]` runs to the last `]`.",
  },
  "not-a-header": {
    topic: "lines",
    meaning: "npm reads a header with an indent or a comment as a key.",
  },
  "missing-section": {
    topic: "lines",
    meaning: "A key stands above the first header. Only the first such key is reported.",
  },
  "missing-key": {
    topic: "lines",
    meaning: "The line starts with its delimiter.",
  },
  "missing-delimiter": {
    topic: "lines",
    meaning: "The line is not a header, a setting or a comment.",
  },
  "bad-key": {
    topic: "lines",
    meaning: "The reader does not accept this key, for example because of a character in it.",
  },
  "not-a-comment": {
    topic: "lines",
    meaning: "The line looks like a comment but sets a key, as `#a=1` does in PHP.",
  },
  "odd-space": {
    topic: "lines",
    meaning: "An unusual space, such as a no-break space, is part of a key or value.",
  },
  "dropped-line": {
    topic: "lines",
    meaning: "npm drops a line that holds U+2028 or U+2029.",
  },
  "line-too-long": {
    topic: "lines",
    meaning: "The line is longer than MySQL, systemd, Kerberos or the Raspberry Pi accepts.",
  },
  "missing-value": {
    topic: "lines",
    meaning: "The value is empty, which ssh and Kerberos do not accept.",
  },
  "spaced-assignment": {
    topic: "lines",
    meaning: "In a shell, `K = v` runs the command `K`, and `K= v` runs `v`.",
  },
  "unclosed-command": {
    topic: "lines",
    meaning: "A shell command never closes a quote, bracket or block.",
  },
  "stray-indent": {
    topic: "lines",
    meaning: "For Mercurial or dnf, an indented line has no value to continue.",
  },
  "needs-newline": {
    topic: "lines",
    meaning: "MySQL drops the last character of a directive that has no newline after it.",
  },

  // Values
  "comment-in-value": {
    topic: "values",
    meaning: "What looks like a comment, as in `a # note`, is read as part of the value.",
  },
  "swallowed-line": {
    topic: "values",
    meaning:
      "A final backslash or an indent makes a setting or header part of the value above it. A backslash at the end of the file is reported too.",
  },
  "unclosed-quote": {
    topic: "values",
    meaning: "A quote is never closed. In PHP an apostrophe is enough, and the rest of the file is lost.",
  },
  "bad-escape": {
    topic: "values",
    meaning: "An escape or a systemd `%` specifier is unknown, or a Windows path is read as escapes.",
  },
  "needs-quotes": {
    topic: "values",
    meaning:
      "The reader rejects or misreads the value without quotes, such as `hi!` in PHP or `a b` in a shell.",
  },
  "value-cut": {
    topic: "values",
    meaning: "The value ends earlier than it seems to, as `a#b` does in MySQL.",
  },
  "needs-no-quotes": {
    topic: "values",
    meaning: "PHP takes quoted constants in `error_reporting` for text, so the level is 0.",
  },
  "comment-undoes-quotes": {
    topic: "values",
    meaning: 'For npm, the comment in `"a" ; note` makes the quotes part of the value.',
  },
  "trailing-space": {
    topic: "values",
    meaning:
      "A final space matters. It ends a continued value in systemd, and is part of a desktop file's `Icon`.",
  },
  "bad-value": {
    topic: "values",
    meaning: "The reader does not accept the value, such as `maybe` for a boolean of Samba.",
  },
  "readers-differ": {
    topic: "values",
    meaning:
      "The [programs that read environment files](dialects.md#dotenv) take different values from the line.",
  },
  "version-dependent": {
    topic: "values",
    meaning: "git before 2.45 reads an unquoted tab or CR as a space.",
  },

  // Repeats
  "shadowed-key": {
    topic: "repeats",
    meaning:
      "A key that takes one value is set twice, so one line has no effect. This includes another name for it (`skip-ssl` and `ssl`) and an overriding section (`[client-server]` after `[mysqld]`). For git and systemd only well-known keys count, since others may be lists.",
  },
  "duplicate-key": {
    topic: "repeats",
    meaning: "The reader rejects a repeated key, as Python does.",
  },
  "duplicate-section": {
    topic: "repeats",
    meaning: "The reader rejects a repeated section, or reads only one of its blocks.",
  },
  "also-assigned": {
    topic: "repeats",
    meaning: "A shell command such as `if`, or Asterisk's `+=`, also sets the key.",
  },
  "hidden-section": {
    topic: "repeats",
    meaning: "For npm or PHP, a key and a section have the same name, so one of them is lost.",
  },

  // What the program takes
  "lone-percent": {
    topic: "programs",
    meaning:
      "The program expands `%`, and fails on this one. In `setup.cfg`, for example, `100%` must be written `100%%`.",
  },
  "second-command": {
    topic: "programs",
    meaning:
      "A systemd service that is not `Type=oneshot` gets a second `ExecStart=`. A drop-in needs an empty one first.",
  },
  "ignored-section": {
    topic: "programs",
    meaning:
      "AWS ignores the section. `[profile my team]` needs quotes around its name, and `[work]` in `.aws/config` needs `profile`.",
  },

  // When the reader is unknown
  "foreign-syntax": {
    topic: "unknown-reader",
    meaning:
      "The line seems written for another parser, as with `k => v`, `[[a]]` or a block in braces. Every edit of the file repeats this warning.",
  },
  "ambiguous-indent": {
    topic: "unknown-reader",
    meaning:
      "An indented `a=b` below a value is read as a key, but some readers take it for part of that value.",
  },

  // Only from an edit
  "guessed-separator": {
    topic: "edits",
    meaning: "`addItem` extended a value of one word, and had to guess the separator.",
  },
  "default-replaced": {
    topic: "edits",
    meaning: "`addItem` created a key such as MySQL's `sql_mode`, whose new list may replace a default list.",
  },
  "emptied-list": {
    topic: "edits",
    meaning: "A list such as `AllowUsers` was emptied or removed, so it no longer restricts anything.",
  },
  "listed-elsewhere": {
    topic: "edits",
    meaning:
      "After `removeItem`, another section or file still supplies the item, or now supplies the whole list.",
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
      "`set` or `add` named a section that has several independent blocks, such as WireGuard's `[Peer]`.",
  },
  "similar-section": {
    topic: "edits",
    meaning: "A new header differs from an existing one only in case, as `[service]` does from `[Service]`.",
  },
  "later-document": {
    topic: "edits",
    meaning: "The key is set only below Spring's `#---`, where it usually applies to one profile.",
  },
  "replaced-item": {
    topic: "edits",
    meaning:
      "`set` replaced one item of a repeated key, such as PHP's `extension`. You may have meant `add`.",
  },
  "quotes-added": {
    topic: "edits",
    meaning: "The value needed quotes, and nothing shows that the file's reader removes them.",
  },
  "unknown-reader": {
    topic: "edits",
    meaning:
      "The [file's program is unknown](programs.md#unknown-files), and readers differ on what the edit wrote. The edit may well be right, so `--strict` lets it pass.",
  },
  "inexact-undo": {
    topic: "edits",
    meaning:
      "Some lines of a commented-out section now look like prose, so enabling it may not restore them.",
  },

  // Encoding
  "byte-order-mark": {
    topic: "encoding",
    meaning: "The reader does not accept the byte-order mark, or a later line starts with one.",
  },
  "guessed-encoding": {
    topic: "encoding",
    meaning: "The file is not UTF-8 and is read as Windows-1252. Give `encoding` to confirm or correct that.",
  },
  "stray-byte": {
    topic: "encoding",
    meaning: "A byte is not part of any character. It is kept.",
  },
  "wrong-encoding": {
    topic: "encoding",
    meaning: "The reader does not accept UTF-16, or Windows would read a UTF-8 line as ANSI.",
  },
  "second-byte": {
    topic: "encoding",
    meaning:
      "The reader mistakes the second byte of a character, as in Shift-JIS, for a backslash or an operator.",
  },
  "lone-cr": {
    topic: "encoding",
    meaning: "A CR without LF does not end a line for this reader.",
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
