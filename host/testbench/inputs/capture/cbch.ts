// Joins the four blocks in which a GSM page crosses the air (TS 44.012 3.3).
import type { SkipReason } from "../step.js";
import type { Block, Frame } from "./layer.js";

const BLOCK_BYTES = 22;
const BLOCKS_PER_PAGE = 4;
const LAST_BLOCK = 0x10;
/** A page's blocks come in four multiframes of 51 frames in a row. */
const FRAMES_PER_PAGE = BLOCKS_PER_PAGE * 51;
const MAX_CARRIERS = 64;

interface Page {
  blocks: Uint8Array[];
  frameNumber: number;
}

export class CbchJoiner {
  readonly #pages = new Map<number, Page>();

  /** Returns the page that this block ends, why the block is of no use, or undefined if it was stored. */
  add({ bytes, carrier, frameNumber }: Block): Frame | SkipReason | undefined {
    const [header] = bytes;
    if (header === undefined) return "empty";
    const sequence = header & 0x0f;
    if ((header & 0x60) !== 0x20) return "other-channel";
    const earlier = this.#pages.get(carrier);
    this.#pages.delete(carrier);
    // A schedule message or a filler.
    if (sequence >= BLOCKS_PER_PAGE) return "other-channel";

    const page = sequence === 0 ? { blocks: [], frameNumber } : earlier;
    // It follows a schedule message's first block, or a page's last useful one.
    if (!page) return "other-channel";
    const isLast = (header & LAST_BLOCK) !== 0 || sequence === BLOCKS_PER_PAGE - 1;
    const followsOn = sequence <= page.blocks.length && frameNumber - page.frameNumber < FRAMES_PER_PAGE;
    if (!followsOn || bytes.length <= (isLast ? 1 : BLOCK_BYTES)) return "damaged";

    // A capture on all interfaces can hold each packet twice, but a block further back is another page's.
    if (sequence < page.blocks.length - 1) return "damaged";
    page.blocks[sequence] = bytes.slice(1, 1 + BLOCK_BYTES);
    if (isLast) return { channel: "gsm.cbs", bytes: Buffer.concat(page.blocks) };
    const [stalest] = this.#pages.keys();
    if (stalest !== undefined && this.#pages.size === MAX_CARRIERS) this.#pages.delete(stalest);
    this.#pages.set(carrier, page);
    return undefined;
  }
}
