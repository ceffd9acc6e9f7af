import { render } from 'ink-testing-library';
import { createElement } from 'react';
import { onTestFinished } from 'vitest';
import { mainFlow } from '../../src/wizard/menu.js';
import { Session } from '../../src/wizard/session.js';
import { App } from '../../src/wizard/ui/app.js';
import { readKeys } from '../../src/wizard/ui/keys.js';
import { Wizard } from '../../src/wizard/wizard.js';
import { waitForScreen } from './keys.js';

/** A flow of the wizard in this process, drawn by ink-testing-library. */
export function wizard(place, { flow = mainFlow, columns = 80, rows = 24, env = place.env ?? {} } = {}) {
  const session = new Session({ columns, rows }, (work) => work());
  const app = render(createElement(App, { session }));
  readKeys(app.stdin, (key) => session.press(key));
  const done = flow(new Wizard(session, { root: place.root, env }));
  done.catch(() => {});
  onTestFinished(() => {
    session.press({ name: 'ctrl+c', text: '' });
    app.unmount();
  });
  const screen = () => app.lastFrame() ?? '';
  const see = (wanted) => waitForScreen(screen, wanted);
  return {
    session,
    done,
    screen,
    see,
    type: (keys) => app.stdin.write(keys),
    press(keys, wanted) {
      app.stdin.write(keys);
      return see(wanted);
    },
  };
}
