/** The part of a stream that has come and is not yet used. Octets once handed out are never overwritten. */
export class ByteQueue {
  /** After `has(n)`, the next n octets are here, from `at`. */
  view: DataView = new DataView(new ArrayBuffer(0));
  at = 0;
  #waiting: Uint8Array[] = [];
  #waitingBytes = 0;
  /** Octets that were skipped before they came. */
  #owed = 0;

  /** Whether the stream stands between two records. */
  get isEmpty(): boolean {
    return this.at === this.view.byteLength && this.#waitingBytes === 0 && this.#owed === 0;
  }

  push(chunk: Uint8Array): void {
    const dropped = Math.min(this.#owed, chunk.length);
    this.#owed -= dropped;
    if (dropped === chunk.length) return;
    this.#waiting.push(chunk.subarray(dropped));
    this.#waitingBytes += chunk.length - dropped;
  }

  has(length: number): boolean {
    const ready = this.view.byteLength - this.at;
    if (length <= ready) return true;
    if (length > ready + this.#waitingBytes) return false;
    this.#join();
    return true;
  }

  /** Passes over octets, even those yet to come, so that a huge record takes no memory. */
  skip(length: number): void {
    if (this.at + length > this.view.byteLength) this.#join();
    const ready = Math.min(length, this.view.byteLength - this.at);
    this.at += ready;
    this.#owed += length - ready;
  }

  #join(): void {
    const { buffer, byteOffset, byteLength } = this.view;
    const joined = Buffer.concat([
      new Uint8Array(buffer, byteOffset + this.at, byteLength - this.at),
      ...this.#waiting,
    ]);
    this.view = new DataView(joined.buffer, joined.byteOffset, joined.length);
    this.at = this.#waitingBytes = 0;
    this.#waiting = [];
  }
}
