import * as z from 'zod/mini';
import { foldName } from '../base/words.js';

/** Direct delivers in the first reply; guided goes turn by turn. */
export const PACES = ['direct', 'guided'] as const;
export type Pace = (typeof PACES)[number];

export const paceSchema = z.pipe(z.pipe(z.string(), z.transform(foldName)), z.enum(PACES));
