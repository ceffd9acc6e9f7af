import { healthSections, readHealth } from '../../../actions/health/findings.js';
import { pagerPrompt } from '../../prompts/pager.js';
import type { Wizard } from '../../wizard.js';

export async function healthFlow({ session, workspace }: Wizard): Promise<void> {
  const { findings, warnings } = await readHealth(workspace);
  if (warnings.length > 0) session.warn(warnings.join('\n'));
  const actions = [{ key: 'enter', label: 'done' }];
  await session.ask(pagerPrompt({ question: 'Health', sections: healthSections(findings), actions }));
}
