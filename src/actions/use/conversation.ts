import { join } from 'node:path';
import * as z from 'zod/mini';
import { attempt, UserError } from '../../base/errors.js';
import { hashText } from '../../base/hash.js';
import { compareText } from '../../base/words.js';
import { displayPath } from '../../disk/paths.js';
import { type Plan, planText } from '../../disk/plan.js';
import { listNames } from '../../disk/read.js';
import { readRecord } from '../../disk/versioned-json.js';
import { formatJson } from '../../formats/json.js';
import { frameworkStatePath } from '../../framework/build/stored-framework.js';
import { ownCacheFolder } from '../../system/user-folders.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { Subject } from './subject.js';

const CONVERSATION_VERSION = 1;
// `.forgent/.gitignore` keeps every file of this name out of git.
const CONVERSATION_FILE = 'chat.json';

const turnSchema = z.object({
  message: z.string(),
  reply: z.string(),
  /** Why the reply is not whole. */
  problem: z.optional(z.string()),
});

const conversationSchema = z.object({
  version: z.literal(CONVERSATION_VERSION),
  /** Of the last reply. */
  time: z.string(),
  /** Set where it was held with a goal. A framework's is named by its folder. */
  goal: z.optional(z.string()),
  turns: z.array(turnSchema),
});

export type Turn = z.output<typeof turnSchema>;
type Owner = Pick<Subject, 'kind' | 'name'>;

/** A goal writes nothing in the current folder, so its conversations are in our cache folder, apart for each workspace. */
function storeOf({ root }: Workspace, kind: Owner['kind']): { root: string } {
  return { root: kind === 'framework' ? root : join(ownCacheFolder(), 'conversations', hashText(root)) };
}

function conversationPath(workspace: Workspace, { kind, name }: Owner): string {
  return frameworkStatePath(storeOf(workspace, kind), kind === 'goal' ? hashText(name) : name, CONVERSATION_FILE);
}

/** The turns of the last conversation with a framework or a goal; none if there was none. */
export function readConversation(workspace: Workspace, owner: Owner): Turn[] {
  const path = conversationPath(workspace, owner);
  const { value, damaged } = readRecord(path, conversationSchema, CONVERSATION_VERSION);
  if (damaged) throw new UserError(`${displayPath(path)} is damaged.`, 'A new conversation will replace it.');
  return value?.turns ?? [];
}

/** The framework or goal that answered last in this workspace. */
export function lastSpokenTo(workspace: Workspace): string | undefined {
  const all = (['framework', 'goal'] as const).flatMap((kind) => {
    const store = storeOf(workspace, kind);
    return listNames(frameworkStatePath(store)).flatMap((name) => {
      const read = attempt(() =>
        readRecord(frameworkStatePath(store, name, CONVERSATION_FILE), conversationSchema, CONVERSATION_VERSION),
      );
      return read instanceof UserError || !read.value ? [] : { name: read.value.goal ?? name, time: read.value.time };
    });
  });
  return all.sort((a, b) => compareText(a.time, b.time)).at(-1)?.name;
}

export function planConversation(workspace: Workspace, owner: Owner, turns: readonly Turn[]): Plan {
  const { root } = storeOf(workspace, owner.kind);
  const goal = owner.kind === 'goal' ? owner.name : undefined;
  const text = formatJson({ version: CONVERSATION_VERSION, time: new Date().toISOString(), goal, turns });
  return { root, changes: [planText(root, conversationPath(workspace, owner), text)] };
}
