import { withFrontMatter } from '../formats/front-matter.js';
import { type Kind, type Reference, titleFromName } from './component-id.js';

const BODIES: Record<Kind, string> = {
  personas: `You [the stance, in one sentence].

- **[A habit].** When [its case], [what you do, in a way that a reader of the transcript could check].
- **[Another habit].** When [its case], [what you do], because [the reason].
- **[A third habit].** When [its case], [something that a capable model would not do unasked].`,
  protocols: `1. **[The first step].** [What you deliver in the first reply.]
2. **When [that is not enough],** [what you do next, without waiting for me].
3. **When [another case of this work],** [what you add for it].`,
  constraints: '[The rule], because [the reason]. When that blocks the task, [what to do instead].',
  domains: `- [Something that a capable model gets wrong in this technology, and what to do instead.]
- [Another.]`,
};

const FIELDS: Partial<Record<Kind, Record<string, unknown>>> = {
  protocols: {
    pace: 'direct',
    inputs: ['Material (what I must supply)'],
    done: ['[A check that the work is finished.]'],
    opening: '[What your first reply gives me.]',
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

/** The same words in brackets can also be the text of a link. */
export function hasTemplateText(kind: Kind, text: string): boolean {
  return BODIES[kind].match(/\[.*?\]/g)?.some((blank) => text.includes(blank) && !text.includes(`${blank}(`)) ?? false;
}
