/** A problem that the user can fix. It is printed without a stack trace. */
export class UserError extends Error {
  readonly exitCode: number = 1;
  /** What to try next. */
  readonly hint: string | undefined;

  constructor(message: string, hint?: string) {
    super(message);
    this.hint = hint;
  }

  /** The problem and what to try, for a place that has room for one message. */
  get line(): string {
    return [this.message, this.hint].filter(Boolean).join(' ');
  }
}

/** The command was called wrongly, or needs an answer that cannot be asked for. */
export class UsageError extends UserError {
  override readonly exitCode: number = 2;
}

export class Cancelled extends UserError {
  override readonly exitCode: number = 130;

  constructor() {
    super('Cancelled.');
  }
}

const SYSTEM_CAUSES: Record<string, [cause: string, hint: string]> = {
  ENOSPC: ['the disk is full', 'Free some space and run the command again.'],
  EDQUOT: ['the disk quota is used up', 'Free some space and run the command again.'],
  EFBIG: ['it would pass the file-size limit', 'Raise the limit (ulimit -f) and run the command again.'],
  EACCES: ['permission is denied', 'Check the permissions of the file and its folder.'],
  EPERM: ['permission is denied', 'Check the permissions of the file and its folder.'],
  EROFS: ['the file system is read-only', 'Work in a folder that you can write to.'],
  EISDIR: ['a folder is where a file should be', 'Move that folder away.'],
  ENOTDIR: ['a file is where a folder should be', 'Move that file away.'],
  EEXIST: ['a file is where a folder should be', 'Move that file away.'],
  ELOOP: ['its links form a loop', 'Remove or mend the link.'],
  ENAMETOOLONG: ['the path is too long', 'Choose a shorter name.'],
  ENOENT: ['it does not exist', 'Check the path.'],
};

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

/** Words a failed system call for the user. Anything else is a bug and comes back unchanged. */
export function explainSystemError(error: unknown, attempt: string): unknown {
  if (!(error instanceof Error && 'syscall' in error)) return error;
  const [cause, hint] = SYSTEM_CAUSES[errorCode(error) ?? ''] ?? [error.message];
  return new UserError(`Cannot ${attempt}: ${cause}.`, hint);
}

/** Returns a fixable problem as a value, for work that carries on past one bad file. */
export function attempt<T>(work: () => T): T | UserError {
  try {
    return work();
  } catch (error) {
    if (error instanceof UserError) return error;
    throw error;
  }
}
