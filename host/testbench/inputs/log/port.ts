// What the dialogue on one port has told of the modem's settings (TS 27.005 3.2.2, 3.4.2; TS 27.007 5.5).

interface Settings {
  /** The storage that +CMGR and +CMGL read. */
  storage?: string;
  characterSet?: string;
}

/** The storage of each page that +CBMI named and that has not been read, by its index. */
export type UnreadPages = Map<number, string>;

const BROADCAST_STORAGE = "BM";
/** Stands for all of the modem's own storages. */
const ANY_STORAGE = "MT";
const MAX_INDICATED_PAGES = 1000;
const SETTING = /\+(CPMS|CSCS)\s*([=:])\s*"?([a-z\d][\w-]*)(?=["\s,;]|$)/gi;

/** With the character set UCS2, even the name of a storage is in hex. */
export function nameIn(word: string): string {
  return word
    .replace(/^(00[\da-f]{2})+$/i, (hex) => Buffer.from(hex, "hex").swap16().toString("utf16le"))
    .toUpperCase();
}

export class Port {
  #settled: Settings = {};
  /** Commands that have had no answer yet. A log may hold none. */
  #asked: Settings = {};
  #indexAsked: number | undefined;
  readonly #unread: UnreadPages;

  /** The ports share `unread`: a modem may announce a page on one, and be asked for it on another. */
  constructor(unread: UnreadPages) {
    this.#unread = unread;
  }

  get characterSet(): string | undefined {
    return this.#asked.characterSet ?? this.#settled.characterSet;
  }

  /** Takes a command, a response or a final result, of either direction. */
  observe(line: string): void {
    for (const [, name = "", sign, word = ""] of line.matchAll(SETTING)) {
      const value = nameIn(word);
      const settings = sign === "=" ? this.#asked : this.#settled;
      if (name.toUpperCase() === "CSCS") settings.characterSet = value;
      // The answer to setting a storage holds only counts.
      else if (!/^\d/.test(value)) settings.storage = value;
    }
    const [, index] = /\+CMGR\s*=\s*(\d+)/i.exec(line) ?? [];
    if (index) this.#indexAsked = Number(index);
    const [, result] = /\b(OK|ERROR)\b/.exec(line) ?? [];
    if (result === "OK") this.#settled = { ...this.#settled, ...this.#asked };
    if (result) this.#asked = {};
  }

  indicate(storage: string, index: number): void {
    if (this.#unread.size < MAX_INDICATED_PAGES) this.#unread.set(index, nameIn(storage));
  }

  /** Whether the message now being read is known to be a page. `listed` is its index, if +CMGL gave one. */
  holdsPage(listed: number | undefined): boolean {
    const storage = this.#asked.storage ?? this.#settled.storage;
    const indicated = this.#unread.get(this.#index(listed));
    if (storage === BROADCAST_STORAGE) return true;
    return indicated !== undefined && [undefined, ANY_STORAGE, indicated].includes(storage);
  }

  markRead(listed: number | undefined): void {
    this.#unread.delete(this.#index(listed));
    this.#indexAsked = undefined;
  }

  /** Without echo, a log does not show which index was asked for: pages are taken to be read in their order. */
  #index(listed: number | undefined): number {
    const [oldest = NaN] = this.#unread.keys();
    return listed ?? this.#indexAsked ?? oldest;
  }
}
