// The low-level builders, exported as `frames`: each function gives the octets of one frame or one field.
export { type AreaShape, encodeArea } from "../content/area.js";
export { encodeData, encodeText } from "../content/text.js";
export { encodeTrigger } from "../content/trigger.js";
export { BitWriter } from "./bits.js";
export { bmc, cbData, type Content, gsmPages, gsmPrimary, type Page } from "./cbs.js";
export { type Primary, type Segment, type Sib1, warningType } from "./fields.js";
export * as gsm from "./gsm.js";
export * as lte from "./lte.js";
export * as nb from "./nb.js";
export * as nr from "./nr.js";
export { cutSegments } from "./segments.js";
export * as umts from "./umts.js";
