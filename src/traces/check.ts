import { plural } from '../base/words.js';
import type { TraceStep } from './read.js';

/** The same figure as in constraints/team_round_limit. */
export const ROUND_LIMIT = 5;

export interface Violation {
  readonly line: number;
  readonly rule: 'execution-before-plan' | 'no-approval' | 'open-blocker' | 'round-limit';
  readonly message: string;
}

interface Subtask {
  readonly label: string;
  /** Critiques without approval, since the last approval or escalation. */
  failedRounds: number;
  /** The line of the critique that used up the rounds, until that is reported or escalated. */
  exhaustedAt?: number | undefined;
  mayPassLimit: boolean;
  blockers: number;
}

/** Follows one run. A step that names no subtask is about the whole task. */
class Run {
  readonly violations: Violation[] = [];
  readonly #limit: number;
  readonly #subtasks = new Map<string, Subtask>();
  readonly #unapproved = new Set<Subtask>();
  /** An approval of the whole does not close these. */
  readonly #blocked = new Set<Subtask>();
  readonly #exhausted = new Set<Subtask>();
  #hasApproval = false;

  constructor(limit: number) {
    this.#limit = limit;
  }

  work(step: TraceStep): void {
    const key = step.subtask?.toLowerCase() ?? '';
    const label = step.subtask ? `"${step.subtask}"` : 'the task';
    const subtask = this.#subtasks.get(key) ?? { label, failedRounds: 0, mayPassLimit: false, blockers: 0 };
    this.#subtasks.set(key, subtask);
    const isPastLimit = this.#exhausted.has(subtask) || (!subtask.mayPassLimit && (step.iteration ?? 0) > this.#limit);
    if (isPastLimit) this.#reportLimit(subtask, step.line);
    this.#unapproved.add(subtask);
    if (step.operation !== 'critique') return;
    subtask.blockers = step.blockers ?? 0;
    this.#blocked[subtask.blockers > 0 ? 'add' : 'delete'](subtask);
    if (step.verdict === 'APPROVE' && subtask.blockers === 0) this.#approve(subtask, key === '');
    else if (++subtask.failedRounds === this.#limit) {
      subtask.exhaustedAt = step.line;
      this.#exhausted.add(subtask);
    }
  }

  /** Once a person has been asked, the count starts again. */
  escalate(step: TraceStep): void {
    const named = this.#named(step);
    for (const subtask of named ? [named] : this.#exhausted) {
      Object.assign(subtask, { failedRounds: 0, mayPassLimit: true });
      this.#exhausted.delete(subtask);
    }
  }

  complete(step: TraceStep): void {
    const { line } = step;
    const named = this.#named(step);
    const isOpen = (subtask: Subtask): boolean => this.#unapproved.has(subtask) || this.#blocked.has(subtask);
    const open = named ? [named].filter(isOpen) : [...new Set([...this.#unapproved, ...this.#blocked])];
    for (const subtask of open) {
      const { label, blockers } = subtask;
      this.#unapproved.delete(subtask);
      this.#blocked.delete(subtask);
      this.violations.push(
        blockers > 0
          ? { line, rule: 'open-blocker', message: `completed while ${label} has ${plural(blockers, 'open blocker')}` }
          : { line, rule: 'no-approval', message: `completed with no approval of the last result of ${label}` },
      );
    }
    if (open.length === 0 && !this.#hasApproval) {
      this.violations.push({ line, rule: 'no-approval', message: 'completed with no approval' });
    }
  }

  end(): void {
    for (const subtask of this.#exhausted) this.#reportLimit(subtask, subtask.exhaustedAt ?? 0);
  }

  #named({ subtask }: TraceStep): Subtask | undefined {
    return subtask ? this.#subtasks.get(subtask.toLowerCase()) : undefined;
  }

  #approve(subtask: Subtask, coversAll: boolean): void {
    this.#hasApproval = true;
    subtask.failedRounds = 0;
    this.#unapproved.delete(subtask);
    if (coversAll) this.#unapproved.clear();
  }

  #reportLimit(subtask: Subtask, line: number): void {
    subtask.mayPassLimit = true;
    this.#exhausted.delete(subtask);
    const message = `${subtask.label} had ${plural(this.#limit, 'round')} without approval, and no escalation followed`;
    this.violations.push({ line, rule: 'round-limit', message });
  }
}

export function checkTrace(steps: readonly TraceStep[], limit = ROUND_LIMIT): Violation[] {
  const run = new Run(limit);
  const first = steps.find(({ operation }) => operation === 'plan' || operation === 'execute');
  if (first?.operation === 'execute') {
    run.violations.push({ line: first.line, rule: 'execution-before-plan', message: 'execution began before a plan' });
  }
  for (const step of steps) {
    if (step.operation === 'escalate') run.escalate(step);
    else if (step.operation === 'complete') run.complete(step);
    else if (step.operation !== 'plan') run.work(step);
  }
  run.end();
  return run.violations.sort((a, b) => a.line - b.line);
}

export function outcomeOf(steps: readonly TraceStep[]): 'complete' | 'needs human' | 'unfinished' {
  const last = steps.at(-1)?.operation;
  return last === 'complete' ? 'complete' : last === 'escalate' ? 'needs human' : 'unfinished';
}
