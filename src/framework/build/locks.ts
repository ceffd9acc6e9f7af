import { attempt, UserError } from '../../base/errors.js';
import { listInWords } from '../../base/words.js';
import type { Component } from '../../library/component.js';
import type { Workspace } from '../../workspace/workspace.js';
import { locks } from '../recipe/bounds.js';
import { frameworkNames, readFramework } from './stored-framework.js';

/** Frameworks share a component, so one that locks it does so for all. */
export function assertUnlocked(workspace: Workspace, component: Component): void {
  const holders = frameworkNames(workspace).filter((name) => {
    const stored = attempt(() => readFramework(workspace, name));
    return stored && !(stored instanceof UserError) && locks(stored.recipe, component);
  });
  if (holders.length === 0 && !component.meta.locked) return;
  const place = holders.length > 0 ? `the recipe of ${listInWords(holders)}` : 'its front matter';
  throw new UserError(`${component.id} is locked by ${place}.`, 'Edit it by hand, or take it off locked: there.');
}
