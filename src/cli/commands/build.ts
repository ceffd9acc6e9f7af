import type { Command } from 'commander';
import { type BuildOptions, BuildRun } from '../../actions/build.js';
import { UsageError, UserError } from '../../base/errors.js';
import { SIZE_LIMITS } from '../../base/limits.js';
import { foldName, listInWords } from '../../base/words.js';
import type { Detection } from '../../detect/detect.js';
import { namesStdin, readNamedText } from '../../disk/named-file.js';
import { displayPath } from '../../disk/paths.js';
import { changesSomething } from '../../disk/plan.js';
import type { FinishedBuild } from '../../framework/build/build.js';
import { buildRecordPath, recordedNames } from '../../framework/build/build-record.js';
import { frameworkNames } from '../../framework/build/stored-framework.js';
import type { Recipe } from '../../framework/recipe/recipe.js';
import type { RecipeChanges } from '../../framework/recipe/recipe-changes.js';
import { installsOf } from '../../install/state/installations.js';
import { sameName } from '../../install/state/survey.js';
import { findGoal } from '../../library/goal-map.js';
import { PACES } from '../../library/pace.js';
import { requireUsersText } from '../../markers/users-text.js';
import { shellQuote } from '../../system/shell-quote.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { Context, Declare } from '../context.js';
import { describedBy, parseChoice, parsePairs, repeatable } from '../options.js';
import { buildJson, buildLines, explanationLines } from '../reports/build.js';

interface BuildFlags extends Omit<BuildOptions, 'described' | 'dryRun'> {
  readonly describe?: string[];
  readonly goal?: string;
  readonly about?: string;
  readonly language?: string;
  readonly from?: string;
  readonly title?: string;
  readonly persona?: string[];
  readonly protocol?: string[];
  readonly pace?: string;
  readonly constraint?: string[];
  readonly domain?: string[];
  readonly without?: string[];
  readonly var?: string[];
  readonly context?: string;
  readonly detect?: boolean;
  readonly memory?: boolean;
  readonly all?: boolean;
}

const EXAMPLES = [
  'build checkout --about "our Django checkout is slow; never change the schema"',
  'build bug-hunt --goal DIAGNOSE_ROOT_CAUSE',
  'build bug-hunt --pace guided',
  'build review --goal 3 --domain django --title "The Django Reviewer"',
  'build review --without no_magic_values --dry-run',
  'build house-review --from prompts/review.md',
  'build --all --check',
];

export function register(program: Command, declare: Declare): void {
  const command = program
    .command('build')
    .description('make or rebuild a framework, keeping your hand edits')
    .argument('[name]', 'the framework; by default named after your words or the goal')
    .option('--about <text>', 'what you need, in your own words; - reads stdin')
    .option('--goal <id|number>', 'the goal; a new framework needs this or --about')
    .option('--from <path>', 'in place of a goal: your own prompt, or a folder with the two documents')
    .option('--title <title>', 'what the model is called')
    .addOption(repeatable('--persona <component>', "replace the goal's persona"))
    .addOption(repeatable('--protocol <component>', "replace the goal's protocol"))
    .option('--pace <pace>', "direct (the result at once), guided (turn by turn), or default (the protocol's)")
    .option('--language <language>', 'the language of the replies, such as German')
    .addOption(repeatable('--constraint <component>', 'add a constraint'))
    .addOption(repeatable('--domain <component>', 'add guidance for a technology'))
    .addOption(repeatable('--without <component>', 'leave a component out'))
    .addOption(repeatable('--var <name=value>', 'set a variable'))
    .option('--context <file>', 'your notes about the project')
    .option('--detect', "read the repository's languages and commands into the recipe")
    .addOption(repeatable('--describe <component=text>', 'say what a missing component is for'))
    .option('--tailor', 'have the model fit it to your words and project')
    .option('--no-tailor', 'drop what the model wrote, and ask for none')
    .option('--memory', 'have the agent read its notes, record lessons and leave a handoff')
    .option('--no-memory', 'take those lines out again')
    .option('--strict', 'exit 1 if a component is missing')
    .option('--force', 'overwrite conflicting files, keeping a backup')
    .option('--keep-edits', 'settle conflicts in favour of your lines')
    .option('--check', 'write nothing; exit 1 if a rebuild would change something')
    .option('--all', 'rebuild every framework');
  declare<BuildFlags>(command, EXAMPLES, async (context, [name], flags) => {
    const changes = { ...changesOf(flags), own: await ownPrompt(context, name, flags) };
    if (flags.force && flags.keepEdits) throw new UsageError('--force and --keep-edits are opposites; pass one.');
    if (flags.all && (name !== undefined || Object.values(changes).some((value) => value !== undefined))) {
      throw new UsageError('--all rebuilds the recipes as they are, so it takes no name and no changes.');
    }
    const run = new BuildRun(context, {
      ...flags,
      described: describedBy(flags.describe),
      dryRun: context.flags.dryRun,
    });
    assertSpoken(run.workspace, flags.language);
    const detected = flags.detect ? await detect(context, run.workspace) : undefined;
    const build = (framework: string): Promise<FinishedBuild> =>
      run.change(framework, { ...changes, tailored: flags.tailor === false ? null : undefined }, detected);
    if (flags.all) return buildAll(context, run, build, flags.check);
    const result = await build(name ?? (await defaultName(run.workspace, changes)));
    context.out.result(context.flags.json && buildJson(result), () => linesOf(context, run, result));
    run.assertAcceptable(result);
    const next = run.writes && !context.flags.json && nextStep(run.workspace, result);
    return next && context.out.note(next);
  });
}

function nextStep(workspace: Workspace, { composition, plan }: FinishedBuild): string | undefined {
  const name = shellQuote(composition.name);
  if (plan.changes[0]?.action === 'create')
    return [
      `Send 00_PERSONA.md first, then ${plan.documents.template ? 'the filled-in template' : 'your task'}.`,
      `As one message: forgent-wizard use ${name} "your task"`,
      `For a coding agent: forgent-wizard install ${name}`,
    ].join('\n');
  const installs = changesSomething(plan) ? installsOf(workspace, composition.name) : [];
  const command = installs.every(({ framework, target }) => target === '.' && framework === composition.name)
    ? `install ${name}`
    : 'status --check';
  return installs.length > 0 ? `Its installed copies may be outdated. Run: forgent-wizard ${command}` : undefined;
}

function linesOf(context: Context, run: BuildRun, build: FinishedBuild): string[] {
  return [...(context.flags.dryRun ? explanationLines(build) : []), ...buildLines(build, run.writes)];
}

async function ownPrompt({ out }: Context, name: string | undefined, flags: BuildFlags): Promise<Recipe | undefined> {
  if (flags.from === undefined) return undefined;
  if (flags.goal !== undefined) throw new UsageError('--from takes the place of --goal; pass one.');
  if (name === undefined) throw new UsageError('Name the framework.', 'As in: forgent-wizard build NAME --from PATH');
  const { ownPromptWarnings, ownRecipe, readOwnPrompt } = await import('../../sharing/import/own-prompt.js');
  const documents = readOwnPrompt(flags.from);
  out.warn(...ownPromptWarnings(flags.from, documents));
  return ownRecipe(documents, name);
}

async function detect({ out, flags }: Context, workspace: Workspace): Promise<Detection> {
  const { describeDetection, detectIn } = await import('../../framework/recipe/detected-project.js');
  const detection = detectIn(workspace, flags.C !== undefined);
  out.warn(...detection.notes);
  out.note(describeDetection(detection));
  return detection;
}

function changesOf(flags: BuildFlags): RecipeChanges {
  const { goal, title, persona, protocol, without, memory, language } = flags;
  const pace = flags.pace === undefined ? undefined : parseChoice('pace', flags.pace, [...PACES, 'default']);
  return {
    pace: pace === 'default' ? null : pace,
    ...{ goal, title, persona, protocol, without, memory, language },
    about: flags.about === undefined ? undefined : wordsFrom(flags.about),
    constraints: flags.constraint,
    domains: flags.domain,
    variables: flags.var && Object.fromEntries(parsePairs('--var', flags.var)),
    context:
      flags.context === undefined ? undefined : requireUsersText(readNamedText(flags.context, SIZE_LIMITS.component)),
  };
}

function wordsFrom(given: string): string {
  if (!namesStdin(given)) return given;
  const words = requireUsersText(readNamedText(given, SIZE_LIMITS.component));
  if (words.trim() === '')
    throw new UsageError('stdin is empty.', 'Pipe in what you need, or pass it as --about TEXT.');
  return words;
}

function assertSpoken({ library }: Workspace, language: string | undefined): void {
  const domain = language && library.keys('domains').find(({ name }) => name === foldName(language));
  if (!domain) return;
  throw new UsageError(
    '--language is the language of the replies, such as German.',
    `Did you mean --domain ${domain.name}?`,
  );
}

async function defaultName(workspace: Workspace, { goal, about }: RecipeChanges): Promise<string> {
  if (about?.trim())
    return (await import('../../framework/build/default-name.js')).unusedName(workspace, {
      goal: goal ?? 'framework',
      about,
    });
  if (goal !== undefined) return findGoal(workspace.goalMap(), goal).id.toLowerCase().replaceAll('_', '-');
  const names = frameworkNames(workspace).slice(0, 8);
  const hint =
    names.length > 0 ? `Rebuild ${listInWords(names, 'or')}, or pass --all.` : 'See: forgent-wizard list goals';
  throw new UsageError('Name a framework to rebuild, or make one with --goal or --about.', hint);
}

function lostFramework(workspace: Workspace, name: string): UserError {
  return new UserError(
    `It was built here, but ${displayPath(workspace.outputFolder)} does not hold it.`,
    `Commit its folder, which git may be ignoring. If it is gone for good, delete ${displayPath(buildRecordPath(workspace, name))}.`,
  );
}

/** One framework that fails does not stop the others. */
async function buildAll(
  context: Context,
  run: BuildRun,
  build: (name: string) => Promise<FinishedBuild>,
  check = false,
): Promise<number> {
  const present = frameworkNames(run.workspace);
  // A check must not pass because git ignores the output folder, and so left nothing to check.
  const lost = check ? recordedNames(run.workspace).filter((name) => !present.some((one) => sameName(one, name))) : [];
  const names = [...present, ...lost];
  const entries: unknown[] = [];
  const lines: string[] = [];
  const problems: string[] = [];
  for (const name of names) {
    let result: FinishedBuild | undefined;
    try {
      if (lost.includes(name)) throw lostFramework(run.workspace, name);
      result = await build(name);
      if (context.flags.json) entries.push(buildJson(result));
      else lines.push(...linesOf(context, run, result));
      run.assertAcceptable(result);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      if (!result) entries.push({ id: name, error: { message: error.message, hint: error.hint } });
      problems.push(`error: ${name}: ${error.message}${error.hint ? `\n${error.hint}` : ''}`);
    }
  }
  if (names.length === 0) context.out.note('No frameworks to build.');
  context.out.result(entries, () => lines);
  if (problems.length > 0) context.out.note([...problems, `Failed: ${problems.length} of ${names.length}.`].join('\n'));
  return problems.length > 0 ? 1 : 0;
}
