import * as z from 'zod/mini';
import { looseNumber, looseText, oneOrMany, readVersioned, type Shaped } from '../formats/read-schema.js';
import { parseYaml } from '../formats/yaml.js';

export const CONFIG_FILE = 'forgent.yaml';
const CONFIG_VERSION = 1;

export const configSchema = z.object({
  version: z.optional(looseNumber),
  output: z.optional(z.string().check(z.minLength(1))),
  libraries: z.optional(oneOrMany(z.string())),
  /** Addresses by name. */
  sources: z.optional(z.record(z.string(), z.string())),
  variables: z.optional(z.record(z.string(), z.nullable(looseText))),
  hosts: z.optional(oneOrMany(z.string())),
});

export type Config = z.output<typeof configSchema>;

export function parseConfig(text: string, label: string): Shaped<Config> {
  const source = parseYaml(text, label);
  return readVersioned(configSchema, { value: source.value ?? {}, locate: source.locate }, CONFIG_VERSION);
}

export const CONFIG_TEMPLATE = `# Settings of this forgent-wizard workspace. Every key is optional.
# The model and its endpoint are never set here: see \`forgent-wizard doctor\`.
version: ${CONFIG_VERSION}

# Where frameworks are written.
# output: output

# Further component libraries, searched after this workspace's and before the built-in one.
# libraries:
#   - ../team-prompts

# Values for the variables that components declare.
# variables:
#   TEAM: Payments

# The coding agents that \`install\` writes for.
# hosts: [claude, copilot]
`;
