// SIB11 as first drafted: its etws-ValueTag stands for identifier and serial. No network ever sent it.
import { Channel, Kind } from "../abi";
import { Segment } from "../rrc/segment";
import { followValueTag, isValueTagForwarded, noteRepeatedValueTag } from "../upper/value-tag";
import * as departure from "./departures";
import { Radio } from "./radio";
import { findSlot } from "./reassembly/store";
import { assembleSib11, stopReception } from "./sib11";
import { traceSib } from "./trace";

export function receiveDraftSib11(segment: Segment | null, radio: Radio, channel: Channel): void {
  if (!segment) return;
  traceSib(segment, radio);
  departure.dropOutdatedSegments(segment, channel);
  followValueTag(segment.key);
  if (isValueTagForwarded()) {
    noteRepeatedValueTag();
    return stopReception(radio, channel);
  }
  assembleSib11(segment, findSlot(channel, Kind.EtwsSecondary, segment.key), radio, channel);
}
