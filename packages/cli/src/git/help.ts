export const HELP = `Usage: verbatini git list [FLAGS]
       verbatini git get [FLAGS] NAME
       verbatini git set [FLAGS] NAME VALUE
       verbatini git unset [FLAGS] NAME
       verbatini git rename-section [FLAGS] OLD NEW
       verbatini git remove-section [FLAGS] NAME
       verbatini git edit [FLAGS]
       verbatini git [FLAGS] [ACTION] NAME [VALUE] [VALUE-PATTERN]

Takes the flags of git config, and gives its output and exit codes. A write
keeps every byte that it does not concern. Flags stand before the name.

Actions, without a subcommand:
  --get  --get-all  --get-regexp  -l, --list  --add  --replace-all  --unset
  --unset-all  --rename-section  --remove-section  -e, --edit
  --get-urlmatch SECTION[.NAME] URL  --get-color NAME [DEFAULT]
  --get-colorbool NAME [STDOUT-IS-TTY]

Which file:
  --local  --worktree  --global  --system
  -f, --file FILE     this file; - is standard input, for reading
  --[no-]includes     follow includes; the default unless a file is chosen

Which values:
  --all               every value that matches (get, set, unset)
  --regexp            NAME is a pattern (get)
  --value PATTERN     POSIX extended; a leading ! negates (get, set, unset)
  --fixed-value       the pattern is the exact value
  --url URL           the value whose subsection fits this URL best (get)
  --default VALUE     what to print if nothing is found
  -t, --type TYPE     bool, int, bool-or-int, bool-or-str or path, each also as
                      --TYPE; or color

Output:
  -z, --null  --name-only  --show-names  --show-origin  --show-scope

Writing:
  --append            add a value, and keep the others (set)
  --comment TEXT      a comment to put after the value
  --dry-run           print a unified diff, and write nothing
  --diff              print a unified diff, and write

Not supported: --blob, and the type expiry-date.

Examples:
  verbatini git get --show-origin user.email
  verbatini git set --dry-run core.autocrlf input
  verbatini git --file .gitmodules --get-regexp 'submodule\\..*\\.url'

Exit status: 0 done; 1 not found, or a bad key; 2 a key with no section or
name; 3 a bad file; 4 not written; 5 no match to unset, or several; 6 a bad
pattern; 128 a bad file or value, or no such section; 129 usage; 255 locked,
or the editor failed.
`;
