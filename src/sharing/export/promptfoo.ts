import { stringify } from 'yaml';
import { YAML_STYLE } from '../../formats/yaml.js';
import { systemPrompt } from '../../framework/compose/system-prompt.js';
import type { Exported, ExportSource } from './format.js';
import { checkedModelName } from './model-name.js';

interface PromptfooSettings {
  readonly model: string;
  readonly tasks: readonly { readonly id: string; readonly prompt: string; readonly criteria?: string }[];
}

// promptfoo renders {{ }}, {% %} and {# #} with Nunjucks, and loads or runs a value that starts with one of these.
const OPENS_TAG = /\{(?=[{%#])/g;
const LOADS = /^(?=file:|package:)/i;

export function exportPromptfoo({ framework, documents }: ExportSource, { model, tasks }: PromptfooSettings): Exported {
  const provider = `openai:chat:${checkedModelName(model)}`;
  // Whether a variable is rendered depends on the prompt and the release, so no escape is safe in one. A mark breaks
  // what would be read as syntax instead, and the prompt takes the mark out again.
  const mark = unusedMark(tasks.map(({ prompt }) => prompt).join(''));
  const marked = (text: string): string => text.replace(OPENS_TAG, `{${mark}`).replace(LOADS, mark);
  const needsMark = tasks.some(({ prompt }) => marked(prompt) !== prompt);
  const messages = [
    { role: 'system', content: asTemplate(systemPrompt(documents)) },
    { role: 'user', content: needsMark ? `{{ task | replace('${mark}', '') }}` : '{{ task }}' },
  ];
  const label = (text: string): string => text.replace(OPENS_TAG, '{ ').replace(LOADS, ' ');
  const config = {
    description: label(framework.name),
    prompts: [{ label: label(framework.name), raw: `${JSON.stringify(messages, null, 2)}\n` }],
    providers: [provider],
    defaultTest: { options: { provider } },
    tests: tasks.map(({ id, prompt, criteria }) => ({
      description: label(id),
      vars: { task: marked(prompt) },
      assert: criteria ? [{ type: 'llm-rubric', value: asTemplate(criteria) }] : undefined,
    })),
  };
  // Its YAML reader also takes text such as 2024-01-01 for a date, unless that is quoted.
  const yaml = stringify(config, { ...YAML_STYLE, compat: 'yaml-1.1' });
  return { fileName: 'promptfooconfig.yaml', content: `# Run it with: npx promptfoo eval -c THIS_FILE\n${yaml}` };
}

/** A Nunjucks template that renders as `text`. */
function asTemplate(text: string): string {
  return text.replace(/\{(?=[{%#])|(?<=#)\}/g, "{{ '$&' }}").replace(LOADS, "{{ '' }}");
}

function unusedMark(text: string): string {
  const used = new Set(text);
  let code = '¦'.charCodeAt(0);
  while (used.has(String.fromCodePoint(code))) code++;
  return String.fromCodePoint(code);
}
