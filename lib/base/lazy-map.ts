/** A map whose values are made when they are first asked for. Its keys are listed only if someone wants them all. */
export class LazyMap<V> implements ReadonlyMap<string, V> {
  private readonly found = new Map<string, V>();
  private names: ReadonlySet<string> | undefined;
  private whole: ReadonlyMap<string, V> | undefined;

  /** `list` gives just the keys for which `find` gives a value. */
  constructor(
    private readonly find: (key: string) => V | undefined,
    private readonly list: () => Iterable<string>,
  ) {}

  get(key: string): V | undefined {
    if (this.found.has(key)) return this.found.get(key);
    const value = this.find(key);
    if (value !== undefined) this.found.set(key, value);
    return value;
  }

  has(key: string): boolean {
    return this.get(key) !== undefined;
  }

  get size(): number {
    return (this.names ??= new Set(this.list())).size;
  }

  keys(): MapIterator<string> {
    return (this.names ??= new Set(this.list())).values();
  }

  values(): MapIterator<V> {
    return this.filled().values();
  }

  entries(): MapIterator<[string, V]> {
    return this.filled().entries();
  }

  [Symbol.iterator](): MapIterator<[string, V]> {
    return this.entries();
  }

  forEach(visit: (value: V, key: string, map: ReadonlyMap<string, V>) => void): void {
    for (const [key, value] of this) visit(value, key, this);
  }

  private filled(): ReadonlyMap<string, V> {
    return (this.whole ??= new Map([...this.keys()].map((key) => [key, this.get(key)!])));
  }
}
