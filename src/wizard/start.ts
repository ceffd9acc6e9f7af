import { mainFlow } from './menu.js';
import { withTerminal } from './ui/terminal.js';
import { type Flow, Wizard, type WizardOptions } from './wizard.js';

/** `print` gets what should stay on the screen afterwards, also when the flow is cancelled. */
export async function startWizard(
  options: WizardOptions,
  print: (lines: readonly string[]) => void,
  flow: Flow = mainFlow,
): Promise<void> {
  let farewell: readonly string[] = [];
  try {
    await withTerminal((session) => {
      farewell = session.farewell;
      return flow(new Wizard(session, options));
    });
  } finally {
    print(farewell);
  }
}
