// Puts questions to the worker, one at a time. One that nobody waits for any more is not put.
import type { Cargo } from '../embedded.js';
import type { Questions } from '../questions.js';

export interface Request {
  readonly question: keyof Questions;
  readonly args: readonly unknown[];
}

export type Reply = { readonly result: unknown } | { readonly error: string };

export type Ask = <Name extends keyof Questions>(
  signal: AbortSignal,
  question: Name,
  ...args: Parameters<Questions[Name]>
) => Promise<ReturnType<Questions[Name]>>;

async function startWorker(cargo: string): Promise<Worker> {
  const text = atob(cargo);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = text.charCodeAt(index);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
  const { script, facts } = (await new Response(stream).json()) as Cargo;
  const worker = new Worker(URL.createObjectURL(new Blob([script], { type: 'text/javascript' })));
  worker.postMessage(facts);
  return worker;
}

export function asking(cargo: string): Ask {
  const started = startWorker(cargo);
  const broken = started.then(
    (worker) =>
      new Promise<Reply>((resolve) => {
        worker.onerror = () => resolve({ error: 'this browser did not run the script for it' });
      }),
  );
  let turn: Promise<unknown> = Promise.resolve();

  async function put(signal: AbortSignal, request: Request): Promise<unknown> {
    const worker = await started;
    signal.throwIfAborted();
    const replied = new Promise<Reply>(
      (resolve) => (worker.onmessage = ({ data }) => resolve(data as Reply)),
    );
    worker.postMessage(request);
    const reply = await Promise.race([replied, broken]);
    if ('error' in reply) throw new Error(reply.error);
    return reply.result;
  }

  return (signal, question, ...args) => {
    const result = turn.then(() => put(signal, { question, args }));
    turn = result.catch(() => undefined);
    return result as Promise<ReturnType<Questions[typeof question]>>;
  };
}
