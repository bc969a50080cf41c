import { FilePool } from '../base/file-pool.js';
import { Repository } from './git/repository.js';

/** What the sides of one run share. Nothing in it outlives them, so no later run meets a stale file or ref. */
export class Workspace {
  readonly files = new FilePool();
  private readonly repositories = new Map<string, Repository | string>();

  /** The repository around a folder, or git's reason for finding none. `revisions` are about to be looked up in it. */
  repository(folder = '.', revisions: readonly string[] = []): Repository | string {
    let repository = this.repositories.get(folder);
    if (repository === undefined) {
      const opened = Repository.open(folder, this.files, revisions);
      const isSame = (other: Repository | string): boolean =>
        typeof other !== 'string' && typeof opened !== 'string' && other.top === opened.top;
      this.repositories.set(folder, (repository = [...this.repositories.values()].find(isSame) ?? opened));
    }
    return repository;
  }
}
