import type { Command } from 'commander';
import { readDocuments, requireFramework } from '../../framework/build/stored-framework.js';
import { DOCUMENT_KEYS } from '../../framework/compose/documents.js';
import { copyToClipboard } from '../../system/clipboard.js';
import type { Declare } from '../context.js';
import { parseChoice } from '../options.js';

export function register(program: Command, declare: Declare): void {
  const command = program
    .command('show')
    .description("print or copy a framework's documents")
    .argument('<name>', 'the framework')
    .option('--part <part>', 'only persona or template')
    .option('--copy', 'copy to the clipboard instead of printing');
  const examples = ['show bug-hunt', 'show bug-hunt --part persona --copy'];
  declare<{ part?: string; copy?: boolean }>(command, examples, (context, [name = ''], { part, copy }) => {
    const keys = part === undefined ? DOCUMENT_KEYS : [parseChoice('part', part, DOCUMENT_KEYS)];
    const workspace = context.workspace();
    const framework = requireFramework(workspace, name);
    const documents = readDocuments(workspace, framework);
    const text = keys.map((key) => documents[key]).join('\n---\n\n');
    if (copy) context.out.note(copyToClipboard(text, process.env, process.stderr));
    const value = { id: framework.name, ...Object.fromEntries(keys.map((key) => [key, documents[key]])) };
    context.out.result(value, () => (copy ? '' : text));
  });
}
