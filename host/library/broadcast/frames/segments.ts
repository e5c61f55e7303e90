import { PwsError } from "../../errors.js";
import type { MessageKey } from "../../receiver/events.js";
import { cbData, type Content } from "./cbs.js";
import type { Segment } from "./fields.js";

const MAX_SEGMENTS = 64;

/**
 * Cuts a message into segments with `size` octets of CB Data each, and spreads its coordinates over them.
 * The segments get smaller where data and coordinates together would pass `room` octets.
 */
export function cutSegments(
  message: MessageKey & Content & { coordinates?: Uint8Array | undefined },
  size: number,
  room = Infinity,
): Segment[] {
  if (!Number.isInteger(size) || size < 1) throw new PwsError(`a segment holds 1 octet or more, not ${size}`);
  const { messageId, serial, dcs, coordinates = new Uint8Array(0) } = message;
  const data = cbData(message.pages);
  const countAt = (octets: number): number => Math.ceil(data.length / octets);
  const shareAt = (octets: number): number => Math.ceil(coordinates.length / countAt(octets));

  let step = Math.min(size, data.length);
  while (step > 1 && step + shareAt(step) > room) step--;
  const count = countAt(step);
  const share = shareAt(step);
  if (count > MAX_SEGMENTS) {
    throw new PwsError(
      `${data.length} octets make ${count} segments of ${step}, and a message has at most ${MAX_SEGMENTS}: ` +
        `use a segment size of ${Math.ceil(data.length / MAX_SEGMENTS)} or more`,
    );
  }
  return Array.from({ length: count }, (_, number) => {
    const piece = coordinates.subarray(number * share, (number + 1) * share);
    return {
      messageId,
      serial,
      number,
      last: number === count - 1,
      data: data.subarray(number * step, (number + 1) * step),
      dcs: number === 0 ? dcs : undefined,
      coordinates: piece.length ? piece : undefined,
    };
  });
}
