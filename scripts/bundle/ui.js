// The packages that only the wizard needs, each as `require` would give it.

import * as ink from 'ink';
import SelectInput from 'ink-select-input';
import TextInput from 'ink-text-input';
import * as react from 'react';
import * as jsxRuntime from 'react/jsx-runtime';
import * as zustand from 'zustand';

// scripts/bundle.js makes this file the body of a function that takes `packages`.
Object.assign(packages, {
  ink,
  react,
  zustand,
  'react/jsx-runtime': jsxRuntime,
  'ink-select-input': SelectInput,
  'ink-text-input': TextInput,
});
