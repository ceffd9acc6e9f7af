import { readdirSync, readFileSync } from 'node:fs';

const HEADING = 'The files in this folder include the packages below, each under its own licence.';
const RULE = `\n\n${'='.repeat(80)}\n`;

/** The licence of every package that esbuild took code from, given the metafiles of its builds. */
export function noticesFor(metafiles) {
  const files = metafiles.flatMap(({ outputs }) => Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs)));
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  return `${[HEADING, ...[...new Set([...folders].map(noticeOf))].sort()].join(RULE)}\n`;
}

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .sort()
    .map((file) => readFileSync(`${folder}/${file}`, 'utf8').replaceAll('\r\n', '\n').trim());
  if (texts.length === 0 && !license) throw new Error(`${name} names no licence, so it cannot be bundled.`);
  const withoutFile = `By ${author?.name ?? author ?? 'its authors'}. It has no licence file; see https://spdx.org/licenses/${license}.html`;
  return [`${name}@${version}${license ? ` (${license})` : ''}`, ...(texts.length > 0 ? texts : [withoutFile])].join(
    '\n\n',
  );
}
