import { basename } from 'node:path';
import { buildWarnings } from '../../../actions/build.js';
import { UserError } from '../../../base/errors.js';
import { plural } from '../../../base/words.js';
import { conflictsOf, visibleChanges } from '../../../disk/plan.js';
import { diffOfChange } from '../../../disk/plan-diff.js';
import { applyBuild, type FinishedBuild, type PreparedBuild, prepareBuild } from '../../../framework/build/build.js';
import { readFramework } from '../../../framework/build/stored-framework.js';
import { DOCUMENT_FILES, DOCUMENT_KEYS } from '../../../framework/compose/documents.js';
import { countTokens } from '../../../framework/compose/tokens.js';
import type { Workspace } from '../../../workspace/workspace.js';
import { pagerPrompt, type Section } from '../../prompts/pager.js';
import type { Step } from '../../steps.js';
import { diffToLines, markdownLines } from '../../ui/text-layout.js';
import type { Draft } from './draft.js';
import { editWords } from './need/words.js';
import { editNotes } from './notes.js';

const CONFLICT_ACTIONS = [
  { key: 'k', label: 'keep my lines' },
  { key: 'f', label: 'overwrite, with a backup' },
];

export function previewStep(draft: Draft, onWritten: (build: FinishedBuild) => void): Step {
  const { wizard } = draft;
  return {
    async run() {
      draft.adoptChanges(readFramework(wizard.workspace, draft.name)?.recipe);
      let keepEdits = false;
      for (;;) {
        const prepared = prepareBuild(wizard.workspace, draft.name, () => draft.recipe, { keepEdits });
        const key = await wizard.session.ask(previewPrompt(wizard.workspace, prepared));
        if (key === 'escape') return 'back';
        if (key === 'k') keepEdits = true;
        else if (key === 'n') await wizard.session.attempt(() => editNotes(draft));
        else if (key === 'w') await wizard.session.attempt(() => editWords(draft));
        else if (key === 'm') draft.change({ memory: !draft.recipe.memory || undefined });
        else if (key === 'u') draft.change({ tailored: undefined });
        else if (key === 't')
          await wizard.session.attempt(async () => (await import('./need/tailor-action.js')).tailorDraft(draft));
        else {
          const build = await wizard.session.attempt(() => write(draft, prepared, key === 'f'));
          if (!build) continue;
          onWritten(build);
          return 'next';
        }
      }
    },
  };
}

function write(draft: Draft, prepared: PreparedBuild, force: boolean): Promise<FinishedBuild> {
  const onDisk = readFramework(draft.wizard.workspace, draft.name)?.recipe;
  if (!draft.adoptChanges(onDisk)) return applyBuild(prepared, undefined, force);
  throw new UserError('recipe.yaml changed while the wizard was open.', 'The preview now has those changes too.');
}

function previewPrompt(workspace: Workspace, { plan, composition }: PreparedBuild): ReturnType<typeof pagerPrompt> {
  const conflicts = conflictsOf(plan);
  const existing = visibleChanges(plan).filter(({ before }) => before);
  const changed = existing.filter(({ action }) => action !== 'unchanged');
  const warnings = buildWarnings(workspace, composition, 'Press t to renew them, or u to drop them.');
  const sections: Section[] = [
    ...conflicts.map(({ path, note }) => ({
      title: `Conflict in ${basename(path)}`,
      lines: [{ text: note ?? '', tone: 'warning' as const }],
    })),
    ...(warnings.length > 0
      ? [{ title: 'Warnings', lines: warnings.map((text) => ({ text, tone: 'warning' as const })) }]
      : []),
    ...changed.map((change) => ({
      title: `Changes to ${basename(change.path)}${change.action === 'update' && change.note ? ` (${change.note})` : ''}`,
      lines: diffToLines(diffOfChange(change)),
    })),
    ...DOCUMENT_KEYS.map((key) => ({ title: DOCUMENT_FILES[key], lines: markdownLines(plan.documents[key]) })),
  ];
  const tokens = `about ${plural(countTokens(plan.documents.persona, plan.documents.template), 'token')}`;
  const status =
    conflicts.length > 0
      ? ', conflicts with your edits'
      : existing.length > 0 && changed.length === 0
        ? ', no changes'
        : '';
  return pagerPrompt({
    question: `Preview: ${tokens}${composition.recipe.memory ? ', with memory' : ''}${status}`,
    sections,
    actions:
      conflicts.length > 0
        ? CONFLICT_ACTIONS
        : [
            { key: 'n', label: 'notes' },
            { key: 'w', label: 'words' },
            { key: 't', label: 'tailor' },
            { key: 'm', label: composition.recipe.memory ? 'no memory' : 'memory' },
            ...(composition.recipe.tailored ? [{ key: 'u', label: 'undo tailoring' }] : []),
            { key: 'enter', label: 'write' },
          ],
  });
}
