// Asks `git cat-file` for objects. To start it takes as long as to read fifty, so it stays for further questions.
import { LIMITS } from '../../base/limits.js';
import { tryGit, type GitPlace } from './process.js';
import { Replies, type GitObject, type Read } from './replies.js';
import { RunningGit } from './running.js';

const COMMAND = ['cat-file', '--batch'];
/** The names that are sent at a time fit any system's pipe, so the two sides never wait for each other. */
const ROUND_LENGTH = 2500;

export class GitBatch {
  /** False once it is known that each question takes a process, as on Windows. */
  stays = true;
  private git: RunningGit | null = null;

  constructor(readonly place: GitPlace) {}

  /** Null for a name that stands for nothing. They end early where git gives up, and at an object that is too large. */
  read(names: readonly string[]): (GitObject | null)[] {
    if (names.length === 0) return [];
    if (this.stays && this.git?.hasEnded !== false) this.git = RunningGit.start(this.place, COMMAND);
    const { git } = this;
    this.stays = git !== null;
    const replies = new Replies(git?.read ?? this.once(names), names.length);
    const found: (GitObject | null)[] = [];
    for (let sent = 0; found.length < names.length;) {
      if (git && sent === found.length) {
        let lines = '';
        do lines += `${names[sent++]}\n`;
        while (sent < names.length && lines.length + names[sent]!.length < ROUND_LENGTH);
        git.write(lines);
      }
      const reply = replies.next();
      if (reply !== undefined) found.push(reply);
      if (reply === undefined || reply?.content === 'too large') {
        git?.end();
        break;
      }
    }
    return found;
  }

  private once(names: readonly string[]): Read {
    const options = { input: `${names.join('\n')}\n`, mostBytes: 2 * LIMITS.fileBytes };
    const { output } = tryGit(this.place, COMMAND, options);
    let position = 0;
    return (buffer, offset) => {
      const count = output.copy(buffer, offset, position);
      position += count;
      return count;
    };
  }
}
