// The name of a cell. Snapshots hold its PLMN and its key as they are packed here.
import { Rat } from "../abi";

@unmanaged
export class Cell {
  /** See `cellKeyOf`. */
  cellKey: u64;
  /** See `plmnOf`. */
  plmn: u32;

  equals(other: Cell): bool {
    return this.plmn == other.plmn && this.cellKey == other.cellKey;
  }

  copyFrom(other: Cell): void {
    this.plmn = other.plmn;
    this.cellKey = other.cellKey;
  }
}

export const NO_PLMN: u32 = 0;
const PLMN_KNOWN: u32 = 1 << 24;

/** Each is three BCD digits; an MNC of two has F before them. */
export function plmnOf(mcc: u32, mnc: u32): u32 {
  return PLMN_KNOWN | (mcc << 12) | mnc;
}

export function mccOf(plmn: u32): u32 {
  return (plmn >>> 12) & 0xfff;
}

export function mncOf(plmn: u32): u32 {
  return plmn & 0xfff;
}

/** A PLMN that is not known may be any. */
export function mayBeSamePlmn(plmn: u32, other: u32): bool {
  return plmn == other || plmn == NO_PLMN || other == NO_PLMN;
}

/** While the cell is not known. */
export const NO_CELL: u64 = 0;
export const AREA_CODE_BITS: u64 = 24;
export const CELL_ID_BITS: u64 = 36;

/** Radio, area code and cell identity in one number. */
export function cellKeyOf(rat: Rat, areaCode: u32, cellId: u64): u64 {
  return (((<u64>rat << AREA_CODE_BITS) | areaCode) << CELL_ID_BITS) | cellId;
}

export function isSameRadio(cellKey: u64, other: u64): bool {
  return cellKey >>> (AREA_CODE_BITS + CELL_ID_BITS) == other >>> (AREA_CODE_BITS + CELL_ID_BITS);
}

/** Whether two cells are in one tracking, location or service area of one radio. */
export function isSameArea(cellKey: u64, other: u64): bool {
  return cellKey >>> CELL_ID_BITS == other >>> CELL_ID_BITS;
}
