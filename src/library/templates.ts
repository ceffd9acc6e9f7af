import { withFrontMatter } from '../formats/front-matter.js';
import { type Kind, type Reference, titleFromName } from './component-id.js';

const BODIES: Record<Kind, string> = {
  personas: `You [the stance, in one sentence].

- **[A habit].** [What you do, in a way that a reader of the transcript could check.]
- **[Another habit].** [Give the reason where it helps.]
- **[What you leave alone].** [And why.]`,
  protocols: `1. **[The first step].** [What you do, and what you ask me for.]
2. **[The next step].** [Where you stop and wait.]
3. **[The last step].** [What you hand over.]

If the evidence does not fit, or you are stuck: [what you do then].`,
  constraints: '[The rule], because [the reason]. When that blocks the task, [what to do instead].',
  domains: `- [Something that a capable model gets wrong in this technology, and what to do instead.]
- [Another.]`,
};

const FIELDS: Partial<Record<Kind, Record<string, unknown>>> = {
  protocols: {
    inputs: ['Material (what I must supply)'],
    done: ['[A check that the work is finished.]'],
    opening: '[Your first move.]',
  },
  domains: { globs: [] },
};

/** A component file to fill in. */
export function componentTemplate({ kind, name }: Pick<Reference, 'kind' | 'name'>, description?: string): string {
  return withFrontMatter(
    { title: titleFromName(name, kind), description, version: '0.1.0', ...FIELDS[kind] },
    BODIES[kind],
  );
}

export function hasTemplateText(kind: Kind, text: string): boolean {
  return BODIES[kind].split('\n').some((line) => line !== '' && text.includes(line));
}
