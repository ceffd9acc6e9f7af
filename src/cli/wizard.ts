import { UsageError } from '../base/errors.js';
import type { Flow } from '../wizard/wizard.js';
import type { Context } from './context.js';

/** Only the bundle has it. It keeps Ink and React in a file of their own, to be loaded before anything of `wizard/`. */
declare const loadUiPackages: (() => Promise<void>) | undefined;

/** Opens the wizard, or only the flow that `loadFlow` imports. `alternative` says how to do the job without it. */
export async function openWizard(
  context: Context,
  loadFlow?: () => Promise<Flow>,
  alternative = 'Use build instead, for example: forgent-wizard build my-framework --goal 2',
): Promise<void> {
  const { flags, out } = context;
  if (!context.canAsk || flags.dryRun) {
    const reason = flags.dryRun
      ? 'has no --dry-run'
      : flags.input === false || flags.json
        ? 'has to ask questions'
        : 'needs a terminal';
    throw new UsageError(`The wizard ${reason}.`, alternative);
  }
  const [{ startWizard }, flow] = await withInkEnvironment(async () => {
    if (typeof loadUiPackages !== 'undefined') await loadUiPackages();
    return Promise.all([import('../wizard/start.js'), loadFlow?.()]);
  });
  const options = {
    root: context.root,
    env: process.env,
    modelFlags: flags,
    workspaceWords: flags.C === undefined ? [] : ['-C', flags.C],
  };
  await startWizard(options, (lines) => out.result(null, () => lines), flow);
}

/**
 * Ink reads these as it loads: under CI it draws nothing (https://github.com/vadimdemedes/ink/issues/718),
 * under DEV it looks for devtools, and its colour library does not know NO_COLOR.
 */
async function withInkEnvironment<T>(load: () => Promise<T>): Promise<T> {
  const { env } = process;
  const overrides: NodeJS.ProcessEnv = {
    CI: undefined,
    CONTINUOUS_INTEGRATION: undefined,
    DEV: 'false',
    FORCE_COLOR: env.NO_COLOR ? '0' : env.FORCE_COLOR,
  };
  const saved = Object.fromEntries(Object.keys(overrides).map((name) => [name, env[name]]));
  const set = (values: NodeJS.ProcessEnv): void => {
    for (const [name, value] of Object.entries(values)) {
      if (value === undefined) delete env[name];
      else env[name] = value;
    }
  };
  set(overrides);
  try {
    return await load();
  } finally {
    set(saved);
  }
}
