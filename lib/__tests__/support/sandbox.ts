// Scratch folders and repositories, and the built command run in them.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const PROJECT = fileURLToPath(new URL('../../../', import.meta.url));
export const BIN = join(PROJECT, 'dist/qapi-compat.cjs');

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'qapi-compat-test-')));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** Neither the user's settings nor the repository of a hook that runs the tests play a part. */
const ENVIRONMENT = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^GIT_|_COLOR$/.test(name))),
  GIT_CONFIG_GLOBAL: '/dev/null',
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_CEILING_DIRECTORIES: scratch,
  GIT_AUTHOR_NAME: 'test',
  GIT_AUTHOR_EMAIL: 'test@example.invalid',
  GIT_COMMITTER_NAME: 'test',
  GIT_COMMITTER_EMAIL: 'test@example.invalid',
};

export class Sandbox {
  constructor(files = {}, folder = mkdtempSync(join(scratch, 'case-'))) {
    this.folder = folder;
    this.write(files);
  }

  static repository(files, tag) {
    const sandbox = new Sandbox();
    sandbox.git('init', '-q', '-b', 'main');
    return sandbox.commit(files, 'Start', tag);
  }

  path(name) {
    return join(this.folder, name);
  }

  within(name) {
    mkdirSync(this.path(name), { recursive: true });
    return new Sandbox({}, this.path(name));
  }

  /** A file whose content is null is deleted. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      if (content === null) rmSync(this.path(name));
      else writeFileSync(this.path(name), content);
    }
    return this;
  }

  read(name) {
    return readFileSync(this.path(name), 'utf8');
  }

  git(...args) {
    const options = { cwd: this.folder, env: ENVIRONMENT, encoding: 'utf8', stdio: 'pipe' };
    return execFileSync('git', args, options).trim();
  }

  commit(files, subject = 'Change', tag) {
    this.write(files).git('add', '-A');
    this.git('commit', '-q', '--allow-empty', '-m', subject);
    if (tag) this.git('tag', '-a', '-m', tag, tag);
    return this;
  }

  spawn(program, args, { env, ...options } = {}) {
    const common = {
      cwd: this.folder,
      env: { ...ENVIRONMENT, ...env },
      encoding: 'utf8',
      maxBuffer: Infinity,
    };
    const { status, stdout, stderr, error } = spawnSync(program, args, { ...common, ...options });
    if (error && status === null) throw error;
    return { status, stdout, stderr };
  }

  /** Calls the API as a program would that runs in this folder, with these further variables. */
  inside(job, env = {}) {
    const [folder, variables] = [process.cwd(), { ...process.env }];
    const setVariables = (values) => {
      for (const name of Object.keys(process.env)) delete process.env[name];
      Object.assign(process.env, values);
    };
    process.chdir(this.folder);
    setVariables({ ...ENVIRONMENT, ...env });
    try {
      return job();
    } finally {
      process.chdir(folder);
      setVariables(variables);
    }
  }

  /** Runs the command. `args` is a list, or words between spaces. */
  run(args, options) {
    return this.spawn(process.execPath, [BIN, ...(Array.isArray(args) ? args : args.split(' '))], options);
  }

  json(args) {
    const { status, stdout, stderr } = this.run(`${args} --format json`);
    if (status !== 0 && status !== 1) throw new Error(stderr);
    return JSON.parse(stdout);
  }

  /** Runs a shell script, in which `qapi-compat` is the built command. */
  shell(script, env = {}) {
    const bin = join(scratch, 'bin');
    mkdirSync(bin, { recursive: true });
    writeFileSync(join(bin, 'qapi-compat'), `#!/bin/sh\nexec "$NODE" "$BIN" "$@"\n`, { mode: 0o755 });
    return this.spawn('bash', ['-c', script], {
      env: { ...env, NODE: process.execPath, BIN, PATH: `${bin}:${process.env.PATH}` },
    });
  }
}
