export interface Tag {
  readonly name: string;
  readonly commit: string;
}

export interface Commit {
  /** Empty for a patch that names no commit. */
  readonly id: string;
  readonly subject: string;
  /** For a patch: where it starts, as `FILE:LINE`. */
  readonly patch?: string;
}

/** `parents` are the ids of the nearest commits before it that touch the same files. */
export interface SeriesCommit {
  readonly commit: Commit;
  readonly parents: readonly string[];
}
