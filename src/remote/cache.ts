import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { ownCacheFolder } from '../system/user-folders.js';
import type { Pin } from './lock-file.js';

export function sha256(content: string | Buffer): string {
  return createHash('sha256').update(content).digest('hex');
}

/**
 * Where a workspace's copy of a source is, once synced. It lies outside the workspace, so a repository cannot bring
 * one along. The workspace's path is part of the key, so a lock file cannot name what was fetched for another.
 */
export function cacheFolderOf(root: string, { source, revision, hash }: Pin, env: NodeJS.ProcessEnv): string {
  return join(ownCacheFolder(env), 'sources', sha256(JSON.stringify([root, source, revision, hash])).slice(0, 32));
}
