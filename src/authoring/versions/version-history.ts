import { basename, dirname } from 'node:path';
import * as z from 'zod/mini';
import { attempt, UserError } from '../../base/errors.js';
import { SIZE_LIMITS } from '../../base/limits.js';
import { type Change, planBytes, planText } from '../../disk/plan.js';
import { readBytes } from '../../disk/read.js';
import { readRecord, versionsOf } from '../../disk/versioned-json.js';
import { decodeText } from '../../formats/decode.js';
import { formatJson } from '../../formats/json.js';
import { type Component, type ComponentFile, parseComponent } from '../../library/component.js';
import { addsToAnother } from '../../library/format-component.js';
import type { ComponentKey } from '../../library/library.js';
import { askGit } from '../../system/git.js';
import { statePath, type Workspace } from '../../workspace/workspace.js';
import { libraryName } from '../authoring-plan.js';

const HISTORY_VERSION = 1;

/** The component's text as it was when it got each of its last two versions. */
const historySchema = z.object({ version: z.literal(HISTORY_VERSION), texts: z.array(z.string()) });

interface Baseline {
  /** Where it was found, in words. */
  readonly source: string;
  readonly component: Component;
}

function historyPath(workspace: Workspace, { kind, name }: ComponentKey): string {
  return statePath(workspace, 'versions', kind, `${name}.json`);
}

function parsed(file: ComponentFile, text: string | undefined): Component[] {
  const component = text === undefined ? undefined : attempt(() => parseComponent(file, text));
  return !component || component instanceof UserError ? [] : [component];
}

function remembered(workspace: Workspace, file: ComponentFile): Component[] {
  const histories = versionsOf(readRecord(historyPath(workspace, file), historySchema, HISTORY_VERSION));
  return [...new Set(histories.flatMap(({ texts }) => texts))].flatMap((text) => parsed(file, text));
}

/** Keeps `text` as the start of its version, unless that version has one. */
export function rememberFirstText(workspace: Workspace, file: ComponentFile, text: string): Change[] {
  const [component] = parsed(file, text);
  const isKnown = remembered(workspace, file).some(({ meta }) => meta.version === component?.meta.version);
  return component && !isKnown ? [rememberText(workspace, component)] : [];
}

export function rememberText(workspace: Workspace, component: Component): Change {
  const earlier = remembered(workspace, component).filter(({ meta }) => meta.version !== component.meta.version);
  const texts = [...earlier.slice(-1), component].map(({ source }) => source);
  const record = formatJson({ version: HISTORY_VERSION, texts });
  return { ...planText(workspace.root, historyPath(workspace, component), record), internal: true };
}

export function moveHistory(workspace: Workspace, from: ComponentKey, to: ComponentKey): Change[] {
  const bytes = readBytes(historyPath(workspace, from));
  if (!bytes) return [];
  return [
    planBytes(workspace.root, historyPath(workspace, to), bytes),
    planBytes(workspace.root, historyPath(workspace, from), undefined),
  ].map((change) => ({ ...change, internal: true }));
}

/** The earlier texts that carry the component's present version, the most reliable first. */
export function baselinesOf(workspace: Workspace, current: Component): Baseline[] {
  const from = (source: string, found: readonly Component[]): Baseline[] =>
    found.filter(({ meta }) => meta.version === current.meta.version).map((component) => ({ source, component }));
  const [, hidden] = workspace.library.files(current);
  const original = hidden && !addsToAnother(current) && attempt(() => workspace.library.read(hidden));
  return [
    ...from('the commit that set its version', parsed(current, committedText(current.path))),
    ...from('the text that .forgent/ kept of this version', remembered(workspace, current)),
    ...(original && !(original instanceof UserError) ? from(`the one in ${libraryName(original)}`, [original]) : []),
  ];
}

function committedText(path: string): string | undefined {
  const options = { cwd: dirname(path), maxBuffer: SIZE_LIMITS.component, timeout: 10_000 };
  const git = (...args: string[]): Buffer | undefined => askGit(['--literal-pathspecs', ...args], options);
  const log = git(
    'log',
    '-1',
    '--format=%H',
    '--no-show-signature',
    '--no-textconv',
    '-G^[Vv]ersion:',
    '--',
    basename(path),
  );
  const bytes = log && git('cat-file', 'blob', `${String(log).trim() || 'HEAD'}:./${basename(path)}`);
  const text = bytes && attempt(() => decodeText(bytes, path).text);
  return text instanceof UserError ? undefined : text;
}
