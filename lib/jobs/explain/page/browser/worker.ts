// The worker's script. Its first message has the timeline, and each later one a question.
import type { Cargo } from '../embedded.js';
import { QUESTIONS } from '../questions.js';
import type { Reply, Request } from './asking.js';
import { setFacts } from './facts.js';

function replyTo({ question, args }: Request): Reply {
  try {
    return { result: (QUESTIONS[question] as (...given: readonly unknown[]) => unknown)(...args) };
  } catch (error) {
    return { error: (error as Error).message };
  }
}

onmessage = ({ data: facts }: MessageEvent<Cargo['facts']>) => {
  setFacts(facts);
  onmessage = ({ data }: MessageEvent<Request>) => postMessage(replyTo(data));
};
