import { PwsError } from "../errors.js";

/** Turns the text after `key=` into a value, or throws a PwsError that says what it should be. */
export type Reader<Value> = (text: string) => Value;

const UNIT_MS: Record<string, number> = { ms: 1, s: 1000, min: 60_000, h: 3_600_000 };

function expected(what: string, text: string): PwsError {
  return new PwsError(`${JSON.stringify(text)} is not ${what}`);
}

export const verbatim: Reader<string> = (text) => text;
export const word: Reader<string> = (text) => text.toLowerCase();

export const integer: Reader<number> = (text) => {
  if (!/^(\d+|0x[0-9a-f]+)$/i.test(text)) throw expected("a whole number, like 4370 or 0x1112", text);
  return Number(text);
};

export const onOff: Reader<boolean> = (text) => {
  if (!/^(on|off)$/i.test(text)) throw expected("on or off", text);
  return word(text) === "on";
};

export const chance: Reader<number> = (text) => {
  const [, number, percent] = /^(\d+\.?\d*|\.\d+)(%?)$/.exec(text) ?? [];
  if (number === undefined) throw expected("a chance, like 30% or 0.3", text);
  return Number(number) / (percent ? 100 : 1);
};

export const milliseconds: Reader<number> = (text) => {
  const [, number, unit = ""] = /^(\d+\.?\d*)(ms|s|min|h)$/.exec(word(text)) ?? [];
  const scale = UNIT_MS[unit];
  if (scale === undefined) throw expected("a time, like 80ms, 10s, 5min or 1h", text);
  return Math.round(Number(number) * scale);
};

export function oneOf<const Word extends string>(...words: Word[]): Reader<Word> {
  return (text) => {
    const found = words.find((each) => each === word(text));
    if (found === undefined) throw expected(words.join(" or "), text);
    return found;
  };
}

export function listOf<Value>(item: Reader<Value>): Reader<Value[]> {
  return (text) => text.split(",").map((each) => item(each.trim()));
}

/** The words of one step after its keyword: bare words, and options written as `key=value`. */
export class StepWords {
  readonly #keyword: string;
  readonly #bare: string[] = [];
  readonly #options = new Map<string, string>();
  readonly #known: string[] = [];

  constructor(keyword: string, words: readonly string[]) {
    this.#keyword = keyword;
    for (const each of words) {
      const [, key, value] = /^([a-z][a-z0-9-]*)=(.*)$/is.exec(each) ?? [];
      if (key === undefined || value === undefined) this.#bare.push(each);
      else if (this.#options.has(word(key))) throw new PwsError(`${word(key)} is given twice`);
      else this.#options.set(word(key), value);
    }
  }

  /** The next bare word, in lower case. */
  next(): string | undefined {
    return this.#bare.shift()?.toLowerCase();
  }

  /** All the bare words that are left, in lower case. */
  rest(): string[] {
    return this.#bare.splice(0).map(word);
  }

  option<Value>(key: string, read: Reader<Value>): Value | undefined {
    this.#known.push(key);
    const text = this.#options.get(key);
    try {
      return text === undefined ? undefined : read(text);
    } catch (error) {
      throw error instanceof PwsError ? new PwsError(`${key}: ${error.message}`) : error;
    }
  }

  /** Refuses whatever was not asked for, so that a misspelt option is never ignored. */
  finish(): void {
    const stray = [...this.#options.keys()].find((key) => !this.#known.includes(key));
    if (stray !== undefined)
      throw new PwsError(`${this.#keyword} has no option ${JSON.stringify(stray)}: use ${this.#known.join(", ")}`);
    if (this.#bare.length)
      throw new PwsError(
        `unexpected word ${JSON.stringify(this.#bare[0])}: write options as key=value, like text="..."`,
      );
  }
}
