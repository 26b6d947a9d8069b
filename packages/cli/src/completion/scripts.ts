// Each script asks `verbatini __complete`, which answers "files", or "words" and then one word on each line.
// A word may come from any file, so no script evaluates one: `compgen -W` and `eval` would run what it says.

const BASH = `# Completion of verbatini for bash.
_verbatini() {
  local line=\${COMP_LINE:0:COMP_POINT} kind word
  [[ $line ]] || line=\${COMP_WORDS[*]:0:COMP_CWORD+1}
  COMPREPLY=()
  {
    read -r kind
    while IFS= read -r word; do COMPREPLY+=("$word"); done
  } < <(verbatini __complete bash "$line" "\${2-\${COMP_WORDS[COMP_CWORD]}}" 2>/dev/null)
  [[ $kind == files ]] || compopt +o default 2>/dev/null
  return 0
}
complete -o default -F _verbatini verbatini
`;

const ZSH = `#compdef verbatini
# Completion of verbatini for zsh. Save it as _verbatini in $fpath, or source it after compinit.
_verbatini() {
  local -a typed reply described
  local row
  # The flag Q takes off quotes, but leaves the backslash of \\! in double ones.
  typed=("\${(@)words[2,CURRENT-1]//\\\\!/!}")
  reply=("\${(@f)$(verbatini __complete zsh "\${(@Q)typed}" "$PREFIX" 2>/dev/null)}")
  if [[ $reply[1] == files ]]; then
    compset -P '--*='
    _files
  elif [[ $reply[2] == *$'\\t'* ]]; then
    for row in "\${(@)reply[2,-1]}"; do described+=("\${row/$'\\t'/:}"); done
    _describe verbatini described
  else
    compadd -- "\${(@)reply[2,-1]}"
  fi
}
if [[ $funcstack[1] == _verbatini ]]; then _verbatini "$@"; else compdef _verbatini verbatini; fi
`;

const FISH = `# Completion of verbatini for fish.
function __verbatini_complete
    set -l current (commandline --cut-at-cursor --current-token)
    set -l words (commandline --cut-at-cursor --current-process --tokenize)
    set -l reply (verbatini __complete fish $words[2..] "$current" 2>/dev/null)
    if test "$reply[1]" = files
        __fish_complete_path "$current"
    else
        string join \\n -- $reply[2..]
    end
end
complete --command verbatini --erase
complete --command verbatini --no-files --keep-order --arguments '(__verbatini_complete)'
`;

export const SCRIPTS: Readonly<Record<string, string>> = { bash: BASH, zsh: ZSH, fish: FISH };
