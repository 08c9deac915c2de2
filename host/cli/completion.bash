# shellcheck shell=bash
# Completion for sweeper. It reads --help, so it is never out of date.

_sweeper() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} choices=
  local command=("$1" "${COMP_WORDS[1]}")
  if ((COMP_CWORD > 2)) && [[ ${command[1]} =~ ^(sim|marquee)$ && ${COMP_WORDS[2]} != -* ]]; then
    command+=("${COMP_WORDS[2]}")
  fi
  if ((COMP_CWORD == 1)); then
    choices=$("$1" --help | sed -nE 's/^  ([a-z][a-z-]*) .*/\1/p' | grep -vx sweeper)
  elif [[ $current == -* ]]; then
    choices=$("${command[@]}" --help 2>/dev/null | grep -oE '^  (-.,)*--[a-z-]+' |
      grep -oE -- '--.*')
  elif [[ $previous == --port || $previous == -p ]]; then
    choices=$("$1" ports 2>/dev/null | cut -f1)
  elif ((COMP_CWORD == 2)) && [[ $previous =~ ^(sim|marquee)$ ]]; then
    choices=$("${command[@]}" --help | sed -nE 's/^  ([a-z][a-z-]*)  .*/\1/p' |
      grep -xE 'watch|marquee|store|list|show|erase|set-time')
  elif [[ $previous == style ]]; then
    choices="incandescent direct sparkle drift"
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$current")
}

complete -o default -F _sweeper sweeper
