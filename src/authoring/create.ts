import { requireText } from '../disk/read.js';
import { decodeText } from '../formats/decode.js';
import { bundleFolder, bundleOf, planBundle } from '../library/bundled-files.js';
import { type Component, parseComponent } from '../library/component.js';
import { namesItsKind, titleFromName } from '../library/component-id.js';
import { addsToAnother, flattened } from '../library/format-component.js';
import { componentTemplate } from '../library/templates.js';
import type { Workspace } from '../workspace/workspace.js';
import { type AuthoringPlan, authoringPlan, createComponent, newReference } from './authoring-plan.js';
import { RELATIONS } from './inspect/impact.js';
import { withField } from './refactor/text-edits.js';

export function planNew(workspace: Workspace, typed: string, description?: string): AuthoringPlan {
  const reference = newReference(typed);
  const text = componentTemplate(reference, description?.trim() || undefined);
  return authoringPlan(workspace, reference.id, [createComponent(workspace, reference, Buffer.from(text))]);
}

/** The copy gets a title of its own, so that pickers can tell the two apart. */
export function planClone(workspace: Workspace, typed: string, newName: string): AuthoringPlan {
  const original = workspace.library.require(typed);
  const reference = newReference(newName, original);
  const copy = reference.kind === original.kind ? wholeCopy(original) : copyForAnotherKind(original);
  const file = decodeText(copy, original.path);
  const retitled = withField(file, 'title', titleFromName(reference.name, reference.kind));
  // A title that is also the text's first heading would, once changed, turn that heading into text.
  const { parts } = parseComponent(original, decodeText(retitled, original.path).text);
  const takesTitle = original.meta.title !== undefined && parts.instruction === original.parts.instruction;
  const created = createComponent(workspace, reference, takesTitle ? retitled : copy);
  const files = planBundle(workspace.root, bundleFolder(created.path), bundleOf(workspace.library, original));
  return authoringPlan(workspace, reference.id, [...files, created]);
}

/** The component as one file that needs no lower library; its very bytes, where it is that already. */
export function wholeCopy(component: Component): Buffer {
  return addsToAnother(component) ? Buffer.from(flattened(component)) : requireText(component.path).bytes;
}

/** A bare name means a component of the same kind, so each gets the original's kind. */
function copyForAnotherKind(component: Component): Buffer {
  const { meta, kind } = component;
  const qualify = (text: string): string => (namesItsKind(text) ? text : `${kind}/${text}`);
  const lists = Object.fromEntries(RELATIONS.map((key) => [key, meta[key]?.map(qualify)]));
  return Buffer.from(flattened(component, { ...lists, replaced_by: meta.replaced_by && qualify(meta.replaced_by) }));
}
