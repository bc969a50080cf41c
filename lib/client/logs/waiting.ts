import { isObject, stringifyJson, type Json } from '../../base/json/value.js';

export interface Request {
  /** Null for a request that could not be read. */
  readonly command: string | null;
  /** Its place among the messages. */
  readonly serial: number;
  /** It gets a reply only if it fails. */
  readonly isSilent: boolean;
  /** A log reports it, and a log may leave replies out. */
  readonly isLogged: boolean;
}

interface Entry {
  readonly request: Request;
  readonly id: string | undefined;
  isAnswered: boolean;
  /** The next that has the same id. */
  next: Entry | undefined;
  /** The next in its queue. */
  behind: Entry | undefined;
}

/** Traffic may hold requests alone, so only this many are kept waiting. */
export const MOST_WAITING = 50_000;

class Queue {
  private head: Entry | undefined;
  private tail: Entry | undefined;
  private size = 0;

  get length(): number {
    return this.first ? this.size : 0;
  }

  /** The oldest that is not answered. */
  get first(): Entry | undefined {
    for (; this.head?.isAnswered; this.size--) this.head = this.head.behind;
    return this.head;
  }

  get last(): Entry | undefined {
    return this.tail?.isAnswered ? undefined : this.tail;
  }

  push(entry: Entry): void {
    if (this.head) this.tail!.behind = entry;
    else this.head = entry;
    this.tail = entry;
    this.size++;
  }
}

function idOf(message: Json): string | undefined {
  const id = isObject(message) ? message['id'] : undefined;
  return id === undefined ? id : typeof id === 'number' ? String(id) : stringifyJson(id);
}

/** The requests of one connection that have no reply yet. A reply finds its own by `id`, else by order. */
export class Waiting {
  hasHadReply = false;
  private readonly withId = new Queue();
  private readonly withoutId = new Queue();
  private readonly byId = new Map<Entry['id'], { first: Entry; last: Entry }>();
  /** Requests with no id that were given up on. Their replies come first, and cannot be paired. */
  private forgotten = 0;

  /** `fits` tells whether a reply could be that of a request. */
  constructor(private readonly fits: (reply: Json, request: Request) => boolean) {}

  /** With `isOnlyOne`, an id that comes again means that the earlier request will get no reply. */
  sent(request: Request, message: Json, isOnlyOne: boolean): void {
    const id = idOf(message);
    const entry: Entry = { request, id, isAnswered: false, next: undefined, behind: undefined };
    const queue = id === undefined ? this.withoutId : this.withId;
    queue.push(entry);
    const alike = this.byId.get(id);
    if (alike) alike.last = alike.last.next = entry;
    else if (id !== undefined) this.byId.set(id, { first: entry, last: entry });
    if (alike && isOnlyOne) this.settle(alike.first);
    if (queue.length <= MOST_WAITING) return;
    this.settle(queue.first);
    if (id === undefined && !request.isLogged) this.forgotten++;
  }

  /** The request that a reply answers; undefined if none is waiting for it. */
  answered(reply: Json): Request | undefined {
    this.hasHadReply = true;
    const id = idOf(reply);
    const alike = this.byId.get(id);
    if (alike) return this.choose(reply, () => alike.first, alike.last);
    const { last } = this.withoutId;
    // What passes a request on, as virsh does, may give it an id that only the reply shows.
    if (id !== undefined)
      return last?.request.isLogged ? this.settleUpTo(() => this.withoutId.first, last) : undefined;
    if (this.forgotten > 0) return void this.forgotten--;
    const isSuccess = isObject(reply) && Object.hasOwn(reply, 'return');
    for (;;) {
      const entry = this.withoutId.first ?? this.withId.first;
      if (isSuccess && entry?.id !== undefined && entry.request.isLogged) return undefined;
      if (entry && entry.id === undefined && last && !entry.request.isSilent)
        return this.choose(reply, () => this.withoutId.first, last);
      const request = this.settle(entry);
      if (!(isSuccess && request?.isSilent && this.withoutId.length + this.withId.length > 0)) return request;
    }
  }

  /** The oldest, unless a log has left replies out: then this one fits the newest, and not the oldest. */
  private choose(reply: Json, oldest: () => Entry | undefined, newest: Entry): Request | undefined {
    const first = oldest()!;
    const hasGap =
      first !== newest &&
      newest.request.isLogged &&
      !this.fits(reply, first.request) &&
      this.fits(reply, newest.request);
    return hasGap ? this.settleUpTo(oldest, newest) : this.settle(first);
  }

  private settleUpTo(oldest: () => Entry | undefined, last: Entry): Request {
    while (!last.isAnswered) this.settle(oldest());
    return last.request;
  }

  private settle(entry: Entry | undefined): Request | undefined {
    if (!entry) return undefined;
    entry.isAnswered = true;
    if (entry.next) this.byId.get(entry.id)!.first = entry.next;
    else this.byId.delete(entry.id);
    return entry.request;
  }
}
