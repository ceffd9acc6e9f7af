/** The commands whose start matters most. dist/everyday.cjs has only their code, and dist/app.cjs has all. */
export const EVERYDAY_COMMANDS = ['build', 'install', 'use', 'state'];
