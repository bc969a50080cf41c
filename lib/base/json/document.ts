import { inputError, type InputError, type Location } from '../diagnostic.js';
import { Lines } from '../lines.js';
import { didYouMean } from '../spelling.js';
import { JsonReader, MalformedJson, type Span } from './reader.js';
import { isArray, isObject, memberOf, type Json, type JsonObject } from './value.js';

/** A value in a JSON file that a person wrote. Each reader either returns it or says where it is wrong. */
export class Setting {
  private constructor(
    readonly value: Json,
    private readonly title: string,
    private readonly offset: number,
    private readonly file: { readonly lines: Lines; readonly spans: ReadonlyMap<object, Span> },
  ) {}

  static parse(name: string, text: string): Setting {
    const file = { lines: new Lines(name, text), spans: new Map<object, Span>() };
    const reader = new JsonReader(text, 0, { spans: file.spans });
    try {
      if (Number.isNaN(reader.peek())) throw new MalformedJson('the file is empty', 0, 'cut');
      const value = reader.read();
      if (!Number.isNaN(reader.peek())) throw reader.unexpected('the end of the file');
      return new Setting(value, 'the file', 0, file);
    } catch (error) {
      if (!(error instanceof MalformedJson)) throw error;
      throw inputError('json', error.message, file.lines.locate(error.offset));
    }
  }

  get at(): Location {
    return this.file.lines.locate(this.offset);
  }

  /** Where an object or array stands in the text. */
  get span(): Span | undefined {
    return this.file.spans.get(this.value as object);
  }

  refusal(problem: string): InputError {
    return inputError('configuration', `${this.title} ${problem}`, this.at);
  }

  /** The members of an object, whose keys must be among `known`. */
  entries(known: readonly string[], what = 'key'): Map<string, Setting> {
    const entries = new Map(Object.keys(this.object()).map((key) => [key, this.member(key)!]));
    for (const [key, { at }] of entries) {
      if (known.includes(key)) continue;
      const hint = didYouMean(key, known) || (what === 'key' ? `; the keys are ${known.join(', ')}` : '');
      throw inputError('configuration', `there is no ${what} '${key}'${hint}`, at);
    }
    return entries;
  }

  member(key: string): Setting | undefined {
    const value = memberOf(this.object(), key);
    return value === undefined
      ? undefined
      : new Setting(value, `'${key}'`, this.span!.keys.get(key)!, this.file);
  }

  list(): Setting[] {
    if (!isArray(this.value)) throw this.refusal('must be an array');
    return this.value.map((value) => {
      return new Setting(
        value,
        `each element of ${this.title}`,
        this.file.spans.get(value as object)?.start ?? this.offset,
        this.file,
      );
    });
  }

  text(): string {
    if (typeof this.value !== 'string' || this.value.trim() === '')
      throw this.refusal('must be a string that is not blank');
    return this.value;
  }

  texts(): string[] {
    return this.list().map((element) => element.text());
  }

  choice<T extends string>(choices: readonly T[]): T {
    const chosen = choices.find((choice) => choice === this.value);
    if (chosen !== undefined) return chosen;
    const hint = typeof this.value === 'string' ? didYouMean(this.value, choices) : '';
    throw this.refusal(
      choices.length > 5
        ? `cannot be '${this.text()}'${hint}`
        : `must be one of ${choices.join(', ')}${hint}`,
    );
  }

  count(): number {
    if (typeof this.value !== 'number' || this.value < 0)
      throw this.refusal('must be a whole number, 0 or more');
    return this.value;
  }

  flag(): boolean {
    if (typeof this.value !== 'boolean') throw this.refusal('must be true or false');
    return this.value;
  }

  private object(): JsonObject {
    if (!isObject(this.value)) throw this.refusal('must be an object');
    return this.value;
  }
}
