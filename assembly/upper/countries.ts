// What message identifiers mean in one country or network. Nothing is taken over that would hide a real warning.
// Each row names its source: a folder under res/ of Android's CellBroadcastReceiver (17f1a4a), GNOME's
// mobile-broadband-provider-info (cd64d81), or Sailfish's cell-broadcast-provider-info (d8bd8b9).
import { AlertClass, UNKNOWN } from "../abi";
import { isBetween } from "../core/bytes";
import { mccOf, mncOf } from "../core/cell";

export const enum Role {
  Warning,
  /** A warning that the user cannot disable. */
  Mandatory,
  /** Shown without being enabled, as an ordinary broadcast. */
  Notice,
  /** An ordinary broadcast, whichever channel carries it. */
  NoWarning,
  /** A test that is shown until the user disables it. */
  OnByDefault,
}

@unmanaged
export class Rule {
  /** BCD digits. An MNC of two has F before them. */
  mcc: u16;
  mnc: u16;
  firstId: u16;
  lastId: u16;
  /** An AlertClass, or UNKNOWN for that of TS 23.041. */
  alertClass: u8;
  role: u8;
}

const ANY: u16 = 0xffff;

// A role and a class share a number.
const WARNING = <u16>Role.Warning << 8;
const MANDATORY = <u16>Role.Mandatory << 8;
const NOTICE = <u16>Role.Notice << 8;
const NO_WARNING = <u16>Role.NoWarning << 8;
const ON_BY_DEFAULT = <u16>Role.OnByDefault << 8;

const USUAL = <u16>UNKNOWN;
const NATIONAL = <u16>AlertClass.National;
const EXTREME = <u16>AlertClass.Extreme;
const SEVERE = <u16>AlertClass.Severe;
const SAFETY = <u16>AlertClass.PublicSafety;
const TEST = <u16>AlertClass.Test;
const EXERCISE = <u16>AlertClass.Exercise;
const OPERATOR = <u16>AlertClass.Operator;

/** A country's rows stand together, and the first that fits counts. */
const RULES = memory.data<u16>([
  // MCC, MNC, identifiers, role | class
  0x204, ANY,     919,   919, MANDATORY | NATIONAL,  // Netherlands: GNOME
  0x204, ANY,    4371,  4371, WARNING | SAFETY,      // Netherlands: values-mcc204
  0x219, ANY,    6400,  6400, WARNING | SAFETY,      // Croatia: values-mcc219
  0x222, ANY,    4375,  4375, WARNING | EXTREME,     // Italy: values-mcc222
  0x222, ANY,    4379,  4379, WARNING | EXTREME,     // Italy: values-mcc222
  0x222, ANY,    4388,  4388, WARNING | EXTREME,     // Italy: values-mcc222
  0x222, ANY,    4392,  4392, WARNING | EXTREME,     // Italy: values-mcc222
  0x226, ANY,    4379,  4379, WARNING | SAFETY,      // Romania: values-mcc226
  0x232, ANY,     919,   919, MANDATORY | NATIONAL,  // Austria: values-mcc232
  0x238, ANY,    4373,  4374, WARNING | EXTREME,     // Denmark: values-mcc238
  0x238, ANY,    4382,  4382, WARNING | TEST,        // Denmark: values-mcc238
  0x238, ANY,    4386,  4387, WARNING | EXTREME,     // Denmark: values-mcc238
  0x238, ANY,    4395,  4395, WARNING | TEST,        // Denmark: values-mcc238
  0x242, ANY,    4371,  4371, MANDATORY | USUAL,     // Norway: values-mcc242
  0x242, ANY,    4384,  4384, MANDATORY | USUAL,     // Norway: values-mcc242
  0x262, ANY,     919,   919, MANDATORY | NATIONAL,  // Germany: GNOME
  0x270, ANY,    4371,  4371, MANDATORY | USUAL,     // Luxembourg: values-mcc270
  0x270, ANY,    4375,  4375, MANDATORY | USUAL,     // Luxembourg: values-mcc270
  0x270, ANY,    4384,  4384, MANDATORY | USUAL,     // Luxembourg: values-mcc270
  0x270, ANY,    4388,  4388, MANDATORY | USUAL,     // Luxembourg: values-mcc270
  0x270, ANY,    4396,  4397, MANDATORY | USUAL,     // Luxembourg: values-mcc270
  0x286, ANY,    4373,  4378, WARNING | EXTREME,     // Turkey: values-mcc286
  0x286, ANY,    4381,  4382, WARNING | TEST,        // Turkey: values-mcc286
  0x286, ANY,    4386,  4391, WARNING | EXTREME,     // Turkey: values-mcc286
  0x286, ANY,    4394,  4395, WARNING | TEST,        // Turkey: values-mcc286
  0x302, ANY,    4396,  4399, WARNING | SAFETY,      // Canada: values-mcc302
  0x334, 0xf03,    50,    50, NOTICE | OPERATOR,     // Mexico: values-mcc334-mnc03
  0x334, 0x030,    50,    50, NOTICE | OPERATOR,     // Mexico: values-mcc334-mnc03, with three digits
  0x334, ANY,     519,   519, WARNING | TEST,        // Mexico: values-mcc334
  0x334, ANY,     919,   919, MANDATORY | NATIONAL,  // Mexico: values-mcc334
  0x334, ANY,    4396,  4399, WARNING | SAFETY,      // Mexico: values-mcc334
  0x334, ANY,    6400,  6400, WARNING | SAFETY,      // Mexico: values-mcc334
  0x364, ANY,    4373,  4378, WARNING | EXTREME,     // Bahamas: values-mcc364
  0x400, ANY,    4371,  4372, MANDATORY | USUAL,     // Azerbaijan: values-mcc400
  0x400, ANY,    4384,  4385, MANDATORY | USUAL,     // Azerbaijan: values-mcc400
  0x404, ANY,    4371,  4378, MANDATORY | USUAL,     // India: values-mcc404
  0x404, ANY,    4384,  4391, MANDATORY | USUAL,     // India: values-mcc404
  0x405, ANY,    4371,  4378, MANDATORY | USUAL,     // India: values-mcc405
  0x405, ANY,    4384,  4391, MANDATORY | USUAL,     // India: values-mcc405
  0x406, ANY,    4371,  4378, MANDATORY | USUAL,     // India: values-mcc406
  0x406, ANY,    4384,  4391, MANDATORY | USUAL,     // India: values-mcc406
  0x420, ANY,    4371,  4378, MANDATORY | USUAL,     // Saudi Arabia: values-mcc420
  0x420, ANY,    4379,  4379, WARNING | SAFETY,      // Saudi Arabia: values-mcc420
  0x420, ANY,    4381,  4381, MANDATORY | USUAL,     // Saudi Arabia: values-mcc420
  0x420, ANY,    4384,  4391, MANDATORY | USUAL,     // Saudi Arabia: values-mcc420
  0x420, ANY,    4392,  4392, WARNING | SAFETY,      // Saudi Arabia: values-mcc420
  0x420, ANY,    4394,  4394, MANDATORY | USUAL,     // Saudi Arabia: values-mcc420
  0x424, ANY,    4379,  4379, WARNING | SAFETY,      // UAE: values-mcc424
  0x424, ANY,    4381,  4381, MANDATORY | USUAL,     // UAE: values-mcc424
  0x424, ANY,    4392,  4392, WARNING | SAFETY,      // UAE: values-mcc424
  0x424, ANY,    4394,  4394, MANDATORY | USUAL,     // UAE: values-mcc424
  0x424, ANY,    4398,  4399, ON_BY_DEFAULT | USUAL, // UAE: values-mcc424
  0x425, ANY,     919,   922, WARNING | SEVERE,      // Israel: values-mcc425
  0x425, ANY,    4370,  4370, WARNING | EXTREME,     // Israel: values-mcc425
  0x425, ANY,    4371,  4372, WARNING | SEVERE,      // Israel: values-mcc425
  0x425, ANY,    4373,  4378, WARNING | SAFETY,      // Israel: values-mcc425
  0x425, ANY,    4383,  4383, WARNING | EXTREME,     // Israel: values-mcc425
  0x425, ANY,    4384,  4385, WARNING | SEVERE,      // Israel: values-mcc425
  0x425, ANY,    4386,  4391, WARNING | SAFETY,      // Israel: values-mcc425
  0x427, ANY,    4379,  4379, WARNING | SAFETY,      // Qatar: values-mcc427
  0x427, ANY,    4392,  4392, WARNING | SAFETY,      // Qatar: values-mcc427
  0x427, ANY,    4398,  4399, ON_BY_DEFAULT | USUAL, // Qatar: values-mcc427
  0x440, 0xf10, 40961, 40962, WARNING | USUAL,       // Japan: values-mcc440-mnc10
  0x440, 0xf10, 40964, 41983, WARNING | USUAL,       // Japan: values-mcc440-mnc10
  0x440, 0xf10, 41984, 42239, WARNING | TEST,        // Japan: values-mcc440-mnc10
  0x440, 0xf11, 43015, 43015, WARNING | USUAL,       // Japan: values-mcc440-mnc11
  0x450, 0xf05, 40960, 40969, WARNING | TEST,        // Korea: values-mcc450-mnc05
  0x450, 0xf06, 41322, 41324, WARNING | TEST,        // Korea: values-mcc450-mnc06
  0x450, ANY,   40960, 45055, NO_WARNING | USUAL,    // Korea: values-mcc450
  0x450, ANY,    4372,  4378, WARNING | SAFETY,      // Korea: values-mcc450
  0x450, ANY,    4385,  4385, WARNING | SAFETY,      // Korea: values-mcc450
  0x466, ANY,     911,   911, WARNING | SAFETY,      // Taiwan: values-mcc466
  0x466, ANY,     919,   919, WARNING | SAFETY,      // Taiwan: values-mcc466
  0x466, ANY,    4379,  4379, WARNING | SAFETY,      // Taiwan: values-mcc466
  0x466, ANY,    4392,  4392, WARNING | SAFETY,      // Taiwan: values-mcc466
  0x505, ANY,    4398,  4399, ON_BY_DEFAULT | USUAL, // Australia: Sailfish
  0x716, ANY,    4380,  4381, MANDATORY | USUAL,     // Peru: values-mcc716
  0x716, ANY,    4382,  4382, WARNING | SAFETY,      // Peru: values-mcc716
  0x716, ANY,    4396,  4399, WARNING | SAFETY,      // Peru: values-mcc716
  0x722, 0xf07,    50,    50, NOTICE | OPERATOR,     // Argentina: values-mcc722-mnc07
  0x724, ANY,      50,    50, NO_WARNING | USUAL,    // Brazil: values-mcc724
  0x724, ANY,    4371,  4372, MANDATORY | USUAL,     // Brazil: values-mcc724
  0x724, ANY,    4381,  4381, WARNING | TEST,        // Brazil: values-mcc724
  0x724, ANY,    4382,  4382, WARNING | EXERCISE,    // Brazil: values-mcc724
  0x724, ANY,    4384,  4385, MANDATORY | USUAL,     // Brazil: values-mcc724
  0x724, ANY,    4394,  4394, WARNING | TEST,        // Brazil: values-mcc724
  0x724, ANY,    4395,  4395, WARNING | EXERCISE,    // Brazil: values-mcc724
  0x730, ANY,     519,   519, WARNING | TEST,        // Chile: values-mcc730
  0x730, ANY,     919,   919, MANDATORY | NATIONAL,  // Chile: values-mcc730
  0x730, ANY,     921,   921, WARNING | SAFETY,      // Chile: values-mcc730
  0x730, ANY,    4383,  4383, WARNING | SAFETY,      // Chile: values-mcc730
  0x732, 0x123,    50,    50, NOTICE | OPERATOR,     // Colombia: values-mcc732-mnc123
  0x732, 0x123,   919,   919, MANDATORY | NATIONAL,  // Colombia: values-mcc732-mnc123
  0x732, ANY,     919,   919, WARNING | USUAL,       // Colombia: values-mcc732
  0x734, 0xf04,    50,    50, NOTICE | OPERATOR,     // Venezuela: values-mcc734-mnc04
  0x740, 0xf00,    50,    50, NOTICE | OPERATOR,     // Ecuador: values-mcc740-mnc00
  0x740, ANY,    6400,  6400, WARNING | SAFETY,      // Ecuador: values-mcc740
  ANY,
]);

function ruleAt(index: i32): Rule {
  return changetype<Rule>(RULES + index * offsetof<Rule>());
}

// Every segment asks, so the search for the country is remembered.
let soughtMcc: u32 = 0;
let firstRow = 0;

/** With none, a row of another country. */
function firstRowOf(mcc: u32): i32 {
  if (mcc == soughtMcc) return firstRow;
  soughtMcc = mcc;
  for (firstRow = 0; ruleAt(firstRow).mcc != ANY && ruleAt(firstRow).mcc != mcc; ) firstRow++;
  return firstRow;
}

export function ruleFor(id: u32, plmn: u32): Rule | null {
  for (let index = firstRowOf(mccOf(plmn)); ruleAt(index).mcc == mccOf(plmn); index++) {
    const rule = ruleAt(index);
    if (rule.mnc != ANY && rule.mnc != mncOf(plmn)) continue;
    if (isBetween(id, rule.firstId, rule.lastId)) return rule;
  }
  return null;
}
