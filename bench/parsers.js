import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { folder } from './measure.js';

const SOURCES = [
  'formats/decode',
  'base/errors',
  'formats/json',
  'formats/merge/three-way-merge',
  'framework/compose/system-prompt',
  'framework/compose/variables',
  'library/component',
  'formats/markdown',
  'generation/component-shape',
  'llm/shape/read-reply',
  'llm/thinking',
];

// Each is repeated, after each lead, to make the inputs on which a careless pattern goes quadratic.
const UNITS = [
  ' ',
  '\n',
  'a',
  '`',
  '#',
  '# a\n',
  '---\n',
  '```\n',
  '- ',
  '{{',
  "{{A || '",
  '<!-- part: ',
  '<think>',
  '<think></think>',
  'Sure! ',
  '**a',
  'é',
  '"',
  'a: b\n',
  '@a',
  '$',
  '!`',
  '<!--',
];
const LEADS = ['', 'x', '---\ntitle: ', '# '];
const SMALL = 20_000;

async function loadParsers() {
  const outfile = join(folder(), 'parsers.mjs');
  const contents = SOURCES.map((name) => `export * from './${name}.ts';`).join('\n');
  const resolveDir = fileURLToPath(new URL('../src', import.meta.url));
  const banner = {
    js: `import{createRequire as c}from"node:module";const require=c(${JSON.stringify(import.meta.url)}),__filename="";`,
  };
  await build({
    stdin: { contents, resolveDir },
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    banner,
    // Packages that load on demand are looked for from here, not from the temporary folder.
    define: { 'import.meta.filename': JSON.stringify(fileURLToPath(import.meta.url)) },
    mainFields: ['module', 'main'],
  });
  const own = await import(pathToFileURL(outfile));
  const parsers = {
    decoding: (text) => own.decodeText(Buffer.from(text), 'file'),
    JSON: (text) => own.parseJson(text, 'file'),
    component: (text) => own.parseComponent({ kind: 'personas', name: 'x', path: 'x.txt' }, text),
    headings: (text) => own.nestMarkdown(text, 3),
    variables: (text) => own.fillVariables(text, { A: 'a' }, [], () => {}),
    reply: (text) => own.readReply(own.componentShape('protocols'), own.withoutThinking(text)),
    merge: (text) => own.mergeText(text, `a\n${text}`, `${text}\nb`),
    'system prompt': (text) => own.systemPrompt({ persona: text, template: `## The request\n${text}` }),
  };
  return Object.entries(parsers).map(([name, parse]) => [name, (text) => own.attempt(() => parse(text))]);
}

function fastestOfThree(parse, text) {
  const once = () => {
    const started = performance.now();
    parse(text);
    return performance.now() - started;
  };
  return Math.min(once(), once(), once());
}

/** Linear growth gives about 10, and quadratic about 100. */
export async function worstGrowth() {
  let worst = { growth: 0 };
  for (const [name, parse] of await loadParsers()) {
    for (const [lead, unit] of LEADS.flatMap((one) => UNITS.map((other) => [one, other]))) {
      const [small, large] = [SMALL, SMALL * 10].map((length) =>
        fastestOfThree(parse, `${lead}${unit.repeat(length / unit.length)}x\n---\nx`),
      );
      // Below a millisecond the clock's noise would be the result.
      const growth = large / Math.max(small, 1);
      if (process.env.VERBOSE && growth > 20) console.log(name, JSON.stringify(lead + unit), small, large);
      if (growth > worst.growth) worst = { growth, name, large, input: JSON.stringify(lead + unit) };
    }
  }
  return `worst ${worst.growth.toFixed(0)} times, ${worst.large.toFixed(0)} ms (${worst.name}, ${worst.input})`;
}
