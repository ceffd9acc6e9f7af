import { attempt, UserError } from '../../base/errors.js';
import { applyPlan } from '../../disk/apply.js';
import { displayPath } from '../../disk/paths.js';
import {
  claimComponent,
  draftComponent,
  type GenerationRequest,
  planNewComponent,
  workspacePathOf,
} from '../../generation/generate.js';
import { parseComponent } from '../../library/component.js';
import { componentTemplate } from '../../library/templates.js';
import { editText } from '../../system/editor.js';
import { BACK } from '../prompt.js';
import { choose } from '../prompts/list.js';
import { pagerPrompt } from '../prompts/pager.js';
import { runTask } from '../prompts/task.js';
import { askText } from '../prompts/text.js';
import { markdownLines } from '../ui/text-layout.js';
import type { UnsavedComponent, Wizard } from '../wizard.js';
import { modelSettings, requireModel, setUpModel } from './model-setup.js';

export type Written = 'saved' | 'skipped' | 'back';

type Action = 'describe' | 'menu' | 'generate' | 'retry' | 'write' | 'edit' | 'review' | 'accept' | 'set up';

const REVIEW_KEYS = { enter: 'accept', e: 'edit', r: 'retry', w: 'write', s: 'skipped', escape: 'menu' } as const;

/** Gets one missing component written, by the model or by the user. Only an accepted text is saved. */
export async function writeComponent(wizard: Wizard, request: GenerationRequest): Promise<Written> {
  const writer = new ComponentWriter(wizard, request);
  try {
    let next: Action | Written = writer.hasDraft ? 'review' : modelSettings(wizard).offline ? 'menu' : 'describe';
    while (next !== 'saved' && next !== 'skipped' && next !== 'back') {
      const action: Action = next;
      next = (await wizard.session.attempt(() => writer.perform(action))) ?? (writer.hasDraft ? 'review' : 'menu');
    }
    return next;
  } finally {
    await writer.release?.();
  }
}

class ComponentWriter {
  /** Held from the first call until the user decides, so that no other run pays for the same component. */
  release: (() => Promise<void>) | undefined;
  readonly #wizard: Wizard;
  #request: GenerationRequest;

  constructor(wizard: Wizard, request: GenerationRequest) {
    this.#wizard = wizard;
    this.#request = request;
  }

  get #unsaved(): UnsavedComponent | undefined {
    return this.#wizard.unsavedComponents.get(this.#request.reference.id);
  }

  get #draft(): string | undefined {
    return this.#unsaved?.text;
  }

  #keep(text: string, isEdited: boolean): void {
    this.#wizard.unsavedComponents.set(this.#request.reference.id, { text, isEdited });
  }

  get hasDraft(): boolean {
    return this.#draft !== undefined;
  }

  perform(action: Action): Promise<Action | Written> | Action {
    const actions: Record<Action, () => Promise<Action | Written> | Action> = {
      describe: () => this.#describe(),
      menu: () => this.#menu(),
      generate: () => this.#generate(),
      retry: () => this.#retry(),
      write: () =>
        this.#edit(
          this.#unsaved?.isEdited
            ? this.#unsaved.text
            : componentTemplate(this.#request.reference, this.#request.description),
        ),
      edit: () => this.#edit(this.#draft ?? ''),
      review: () => this.#review(),
      accept: () => this.#accept(),
      'set up': () => setUpModel(this.#wizard).then(() => 'menu'),
    };
    return actions[action]();
  }

  async #describe(): Promise<Action> {
    const description = await askText(this.#wizard.session, {
      question: `${this.#request.reference.id} is missing. What should it do?`,
      value: this.#request.description,
      help: `One line is enough. The model drafts it, and you decide whether it is saved.${this.#request.description.length > 60 ? `\n\nSuggested: ${this.#request.description}` : ''}`,
      escapeLabel: 'other choices',
      check: (text) => (text.trim() === '' ? 'Describe it in a few words.' : undefined),
    });
    if (description === BACK) return 'menu';
    this.#request = { ...this.#request, description: description.trim() };
    return 'generate';
  }

  async #menu(): Promise<Action | Written> {
    const { offline } = modelSettings(this.#wizard);
    const choices: [Action | Written, string, boolean][] = [
      ['review', 'Return to the draft', this.hasDraft],
      ['skipped', 'Skip with a placeholder', true],
      ['describe', 'Have the model draft it', !offline],
      ['write', 'Write it myself', true],
      ['set up', 'Set up the model', !this.#wizard.modelFlags.offline],
    ];
    const choice = await choose(this.#wizard.session, {
      question: `${this.#request.reference.id} is missing.`,
      intro: offline ? [{ text: `It cannot be generated, because ${offline}.`, tone: 'dim' }] : [],
      items: choices.filter(([, , applies]) => applies).map(([value, label]) => ({ value, label })),
    });
    return choice === BACK ? 'back' : choice;
  }

  async #generate(retry?: { draft: string; remark: string }): Promise<Action | Written> {
    const wizard = this.#wizard;
    const { reference } = this.#request;
    const model = await requireModel(wizard);
    if (model === BACK) return 'menu';
    const draft = await runTask(wizard.session, `Drafting ${reference.id}`, async (controls) => {
      this.release ??= await claimComponent(wizard.workspace, reference, model, controls.signal);
      wizard.reload();
      if (wizard.workspace.library.has(reference)) return undefined;
      return draftComponent(wizard.workspace, model, this.#request, { ...controls, retry });
    });
    if (draft === undefined) return 'saved';
    if (draft !== BACK) this.#keep(draft, false);
    return this.hasDraft ? 'review' : 'menu';
  }

  async #retry(): Promise<Action | Written> {
    const remark = await askText(this.#wizard.session, {
      question: 'What should be different?',
      placeholder: 'such as: shorter, and mention rollbacks',
    });
    if (remark === BACK) return 'review';
    return this.#generate(remark.trim() && this.#draft ? { draft: this.#draft, remark } : undefined);
  }

  #edit(start: string): Action {
    const { session, options } = this.#wizard;
    const text = session.handOver(() => editText(start, this.#request.reference.fileName, options.env));
    if (text === start && start !== this.#draft)
      throw new UserError('The template was not changed, so there is nothing to save.');
    this.#keep(text, true);
    return 'review';
  }

  async #review(): Promise<Action | Written> {
    const key = await this.#wizard.session.ask(
      pagerPrompt({
        question: 'Keep this draft?',
        sections: [{ title: this.#request.reference.id, lines: markdownLines(this.#draft ?? '') }],
        actions: [
          { key: 'enter', label: 'accept' },
          { key: 'e', label: 'edit' },
          { key: 'r', label: 'try again' },
          { key: 'w', label: 'write it myself' },
          { key: 's', label: 'skip' },
        ],
      }),
    );
    return REVIEW_KEYS[key as keyof typeof REVIEW_KEYS];
  }

  async #accept(): Promise<Written> {
    const wizard = this.#wizard;
    const { reference } = this.#request;
    const text = this.#draft ?? '';
    wizard.reload();
    const path = workspacePathOf(wizard.workspace, reference);
    const parsed = attempt(() =>
      parseComponent({ ...reference, path, library: 'workspace', layer: 'workspace' }, text),
    );
    if (parsed instanceof UserError) throw new UserError(parsed.message, 'Press e to mend it.');
    await applyPlan(planNewComponent(wizard.workspace, reference, text), {
      conflictHint: 'Press s to use that file instead of this draft.',
    });
    wizard.reload();
    wizard.unsavedComponents.delete(reference.id);
    wizard.session.tell(`Saved ${displayPath(path)}.`);
    return 'saved';
  }
}
