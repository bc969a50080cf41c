import { isObject, stringifyJson, type Json } from '../base/json/value.js';

interface Request {
  /** Null for a request that could not be read. */
  readonly command: string | null;
  readonly id: string | undefined;
  /** It gets a reply only if it fails. */
  readonly isSilent: boolean;
  isAnswered: boolean;
  /** The next that has the same id. */
  next: Request | undefined;
}

/** Traffic may hold requests alone, so only this many are kept waiting. */
const MOST_WAITING = 50_000;

class Queue {
  private requests: Request[] = [];
  private head = 0;

  get length(): number {
    return this.requests.length - this.head;
  }

  push(request: Request): void {
    this.requests.push(request);
  }

  /** Takes the oldest request that is not answered. */
  shift(): Request | undefined {
    let request;
    do request = this.head < this.requests.length ? this.requests[this.head++] : undefined;
    while (request?.isAnswered);
    if (this.head * 2 >= this.requests.length)
      [this.requests, this.head] = [this.requests.slice(this.head), 0];
    return request;
  }
}

function idOf(message: Json | undefined): string | undefined {
  return isObject(message) && Object.hasOwn(message, 'id') ? stringifyJson(message['id']) : undefined;
}

/** Tells which request of one connection a reply answers: by `id`, else by order. */
export class Pairing {
  private readonly withId = new Queue();
  private readonly withoutId = new Queue();
  private readonly byId = new Map<string, { first: Request; last: Request }>();
  /** Requests with no id that were given up on. Their replies come first, and cannot be paired. */
  private forgotten = 0;

  sent(command: string | null, message: Json | undefined, isSilent: boolean): void {
    const id = idOf(message);
    const request: Request = { command, id, isSilent, isAnswered: false, next: undefined };
    const queue = id === undefined ? this.withoutId : this.withId;
    queue.push(request);
    const alike = id === undefined ? undefined : this.byId.get(id);
    if (alike) alike.last = alike.last.next = request;
    else if (id !== undefined) this.byId.set(id, { first: request, last: request });
    if (queue.length <= MOST_WAITING) return;
    const oldest = queue.shift();
    if (oldest && oldest !== request) this.settle(oldest);
    else if (oldest) queue.push(oldest);
    if (id === undefined) this.forgotten++;
  }

  /** The command that a reply answers; undefined if no request is waiting for it. */
  answered(reply: Json | undefined): string | null | undefined {
    const id = idOf(reply);
    if (id !== undefined) return this.settle(this.byId.get(id)?.first);
    if (this.forgotten > 0 && this.forgotten-- > 0) return undefined;
    const isSuccess = isObject(reply) && Object.hasOwn(reply, 'return');
    for (;;) {
      const request = this.withoutId.shift() ?? this.withId.shift();
      const command = this.settle(request);
      if (!(isSuccess && request?.isSilent && this.withoutId.length + this.withId.length > 0)) return command;
    }
  }

  private settle(request: Request | undefined): string | null | undefined {
    if (!request) return undefined;
    request.isAnswered = true;
    if (request.id !== undefined) {
      if (request.next) this.byId.get(request.id)!.first = request.next;
      else this.byId.delete(request.id);
    }
    return request.command;
  }
}
