import type { Command } from 'commander';
import type { Declare } from '../../context.js';
import { parseChoice } from '../../options.js';
import { candidatesFor } from './completion-candidates.js';

// Each script asks the executable for the candidates, and falls back to file names when there are none.
const SCRIPTS = {
  bash: `_forgent_wizard() {
  local candidate
  COMPREPLY=()
  while IFS= read -r candidate; do
    COMPREPLY+=("$(printf %q "$candidate")")
  done < <(forgent-wizard completion words -- "\${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null)
}
complete -o default -F _forgent_wizard forgent-wizard`,
  zsh: `#compdef forgent-wizard
_forgent_wizard() {
  local found="$(forgent-wizard completion words -- "\${(@Q)words[2,CURRENT]}" 2>/dev/null)"
  if [[ -n $found ]]; then compadd -- "\${(@f)found}"; else _files; fi
}
(( $+functions[compdef] )) || { autoload -Uz compinit && compinit; }
compdef _forgent_wizard forgent-wizard`,
  fish: `function __forgent_wizard
  set -l words (commandline -opc)
  set -l current (commandline -ct)
  set -l found (forgent-wizard completion words -- $words[2..-1] "$current" 2>/dev/null)
  if set -q found[1]
    printf '%s\\n' $found
  else
    __fish_complete_path "$current"
  end
end
complete -c forgent-wizard -f -a '(__forgent_wizard)'`,
};

export function register(program: Command, declare: Declare): void {
  const command = program
    .command('completion')
    .description('print a shell completion script')
    .argument('<shell>', 'bash, zsh or fish')
    .allowExcessArguments();
  const examples = [
    'completion bash >> ~/.bashrc',
    'completion zsh >> ~/.zshrc',
    'completion fish >> ~/.config/fish/config.fish',
  ];
  declare(command, examples, ({ out }, [typed = '', ...words]) => {
    if (typed === 'words') {
      const candidates = candidatesFor(program, words);
      out.result(candidates, () => candidates);
    } else {
      const shell = parseChoice('shell', typed, ['bash', 'zsh', 'fish']);
      out.result({ shell, script: SCRIPTS[shell] }, () => SCRIPTS[shell]);
    }
  });
}
