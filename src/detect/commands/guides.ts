// The commands that the maintainers wrote down, for agents or for people.
import { BOUNDS } from '../bounds.js';
import { plainText } from '../files/formats.js';
import { type GuideKind, guideOf, isAtOrBelow, isBelow, pathIn } from '../files/names.js';
import type { Folder } from '../files/scan.js';
import { NOTABLE_SHARE } from '../standing.js';
import type { Offer } from './offer.js';
import { type Mention, mentionsIn } from './prose.js';
import { readCommand } from './read-command.js';
import { joinFolders } from './shell-lines.js';
import { type Survey, verifiedOffer } from './verify.js';

/** Besides a project's own folder. A README in these is about the folder, not the project. */
const GUIDE_FOLDERS = ['.github', '.claude', '.cursor/rules', 'docs', 'doc'];
/** In a manual, these pages are about the product's agents, or about testing with it. */
const NOT_IN_DOCS = /^(?:agent|claude|gemini|warp|testing)/i;
/** The rest of a README tells users what to run in their own projects. */
const FOR_CONTRIBUTORS = /test|develop|contribut|hacking|build|compil|from source|commands|scripts|lint|local|check/i;
const FOR_USERS = /usage|example|tutorial|your |writing/i;
const SIDE_TOPIC =
  /bench|fuzz|releas|publish|deploy|documentation|\bdocs\b|website|troubleshoot|cross|windows|integration|e2e|end.to.end/i;

interface Guide {
  /** The folder that it speaks for. */
  readonly home: string;
  readonly folder: Folder;
  readonly name: string;
  readonly kind: GuideKind;
  readonly order: number;
}

export function guideOffers(survey: Survey): { offers: Offer[]; forbidden: Set<string> } {
  const { repository } = survey;
  const guides = findGuides(survey);
  if (guides.length > BOUNDS.guides) repository.notes.bound(`Read only ${BOUNDS.guides} guides.`);
  const offers: Offer[] = [];
  const forbidden = new Set<string>();
  for (const guide of guides.slice(0, BOUNDS.guides)) {
    for (const mention of mentionsIn(repository.read(guide.folder, guide.name, plainText) ?? '')) {
      const topic = mention.headings.join('\n');
      if (guide.kind === 'readme' && (!FOR_CONTRIBUTORS.test(topic) || FOR_USERS.test(topic))) continue;
      if (mention.isForbidden) forbidden.add(mention.line);
      else if (!SIDE_TOPIC.test(mention.headings.at(-1) ?? '')) offers.push(...offerOf(survey, guide, mention));
    }
  }
  return { offers, forbidden };
}

function findGuides({ repository, projects, standing }: Survey): Guide[] {
  const notable = projects.filter((project) => standing.shareOf(project) >= NOTABLE_SHARE).map(({ folder }) => folder);
  return [...new Set([repository.part, '', ...notable])].flatMap((home) =>
    ['', ...GUIDE_FOLDERS]
      .flatMap((name) => repository.folderAt(pathIn(home, name)) ?? [])
      .flatMap((folder) =>
        [...folder.files].flatMap((name) => {
          const guide = guideOf(name);
          const isAboutFolder =
            folder.path !== home && (/^readme/i.test(name) || (/docs?$/.test(folder.path) && NOT_IN_DOCS.test(name)));
          return guide && !isAboutFolder ? [{ ...guide, home, folder, name }] : [];
        }),
      )
      .sort((a, b) => a.order - b.order),
  );
}

function offerOf(survey: Survey, guide: Guide, mention: Mention): Offer[] {
  const { line, folder: moved } = mention;
  if (moved === undefined) return [];
  const { projects } = survey;
  const { home } = guide;
  const ecosystem = readCommand(line)?.ecosystem;
  const own = projects
    .filter((project) => (!ecosystem || project.ecosystem === ecosystem) && isBelow(home, project.folder))
    .map(({ folder }) => folder);
  const told = mention.places.map((place) => joinFolders(home, place)).find((place) => own.includes(place));
  // A page often leaves the folder unsaid when only one could be meant.
  const [only, ...others] = own.filter((folder) => !own.some((outer) => isBelow(outer, folder)));
  const seesAll = isAtOrBelow(survey.repository.part, home);
  const unsaid = [told, home, ecosystem && seesAll && others.length === 0 ? only : undefined];
  // A package's page may give its paths from the top of the repository.
  const folders = moved === '' ? unsaid : [joinFolders(home, moved), moved];
  const source = pathIn(guide.folder.path, guide.name);
  for (const folder of folders.filter((one) => one !== undefined)) {
    const offer = verifiedOffer(survey, folder, line, mention.isPassing ? 'variant' : guide.kind, source);
    // The page's order says more than which of two usual names a task has.
    if (offer) return [{ ...offer, oddness: Math.floor(offer.oddness + 0.5) }];
  }
  return [];
}
