// The roots of NR's SIB2 to SIB5 and SIB9 (TS 38.331 6.3.1). Being lazy, they cost the `lte` build nothing.
import { NR } from "../core/features";
import { CHOICE, END, EXTENSIBLE, INVALID, LIST, OCTETS, OPT, SEQUENCE } from "./layout";
import { PHYS_CELL_ID_RANGES } from "./lte-layouts";

// Shared by several SIBs
@lazy const THRESHOLDS = <u16>memory.data<u16>([SEQUENCE | 3, OPT | 7, OPT | 7, OPT | 7, END]);
@lazy const NS_PMAX = <u16>memory.data<u16>([SEQUENCE | 1, OPT | 6, 3, END]);
@lazy const NS_PMAX_LIST = <u16>memory.data<u16>([LIST | 3, NS_PMAX]);
@lazy const BAND = <u16>memory.data<u16>([SEQUENCE | 2, OPT | 10, OPT | NS_PMAX_LIST, END]);
@lazy const BANDS = <u16>memory.data<u16>([LIST | 3, BAND]);
// SSB-MTC: each periodicity's offset, and the duration after it.
@lazy const SMTC = <u16>memory.data<u16>([CHOICE | 3, 6, 7, 8, 9, 10, 11, INVALID, INVALID]);
@lazy const MEASUREMENT_SLOTS = <u16>memory.data<u16>([LIST | 7, 1]);
@lazy const RSSI_MEASUREMENT = <u16>memory.data<u16>([SEQUENCE, MEASUREMENT_SLOTS, 2, END]);
@lazy const SSB_TO_MEASURE = <u16>memory.data<u16>([CHOICE | 2, 4, 8, 64, INVALID]);
@lazy const NEIGHBOUR = <u16>memory.data<u16>([EXTENSIBLE | 3, 15, OPT | 3, OPT | 3, OPT | 3, END]);
@lazy const NEIGHBOURS = <u16>memory.data<u16>([LIST | 4, NEIGHBOUR]);
@lazy const PCI_RANGE = <u16>memory.data<u16>([SEQUENCE | 1, 10, OPT | 4, END]);
@lazy const PCI_RANGES = <u16>memory.data<u16>([LIST | 4, PCI_RANGE]);

// SIB2
@lazy const COMMON_INFO = <u16>memory.data<u16>([EXTENSIBLE | 4, OPT | 4, OPT | THRESHOLDS, OPT | 5, 4, OPT | 18, END]);
@lazy const SERVING_FREQ_INFO = <u16>memory.data<u16>([EXTENSIBLE | 4, OPT | 5, OPT | 5, 5, OPT | 5, 3, OPT | 2, END]);
@lazy const INTRA_FREQ_INFO = <u16>memory.data<u16>([
  EXTENSIBLE | 9, 6, OPT | 6, OPT | 5, 5, OPT | 5, 3, OPT | BANDS, OPT | BANDS, OPT | 6, OPT | SMTC,
  OPT | RSSI_MEASUREMENT, OPT | SSB_TO_MEASURE, 1, END,
]);
@lazy const SIB2 = <u16>memory.data<u16>([EXTENSIBLE, COMMON_INFO, SERVING_FREQ_INFO, INTRA_FREQ_INFO, END]);

// SIB3
@lazy const SIB3 = <u16>memory.data<u16>([EXTENSIBLE | 3, OPT | NEIGHBOURS, OPT | PCI_RANGES, OPT | OCTETS, END]);

// SIB4
@lazy const CARRIER = <u16>memory.data<u16>([
  EXTENSIBLE | 17, 22, OPT | BANDS, OPT | BANDS, OPT | 4, OPT | THRESHOLDS, OPT | SMTC, 3, OPT | SSB_TO_MEASURE, 1,
  OPT | RSSI_MEASUREMENT, 6, OPT | 6, OPT | 5, OPT | 6, 3, OPT | 4, 10, OPT | 10, OPT | 3, OPT | 2, OPT | 5,
  OPT | NEIGHBOURS, OPT | PCI_RANGES, END,
]);
@lazy const CARRIERS = <u16>memory.data<u16>([LIST | 3, CARRIER]);
@lazy const SIB4 = <u16>memory.data<u16>([EXTENSIBLE | 1, CARRIERS, OPT | OCTETS, END]);

// SIB5
@lazy const EUTRA_NS_PMAX = <u16>memory.data<u16>([SEQUENCE | 2, OPT | 6, OPT | 9, END]);
@lazy const EUTRA_NS_PMAX_LIST = <u16>memory.data<u16>([LIST | 3, EUTRA_NS_PMAX]);
@lazy const EUTRA_BAND = <u16>memory.data<u16>([SEQUENCE | 1, 8, OPT | EUTRA_NS_PMAX_LIST, END]);
@lazy const EUTRA_BANDS = <u16>memory.data<u16>([LIST | 3, EUTRA_BAND]);
@lazy const EUTRA_NEIGHBOUR = <u16>memory.data<u16>([SEQUENCE | 2, 14, OPT | 3, OPT | 3, END]);
@lazy const EUTRA_NEIGHBOURS = <u16>memory.data<u16>([LIST | 3, EUTRA_NEIGHBOUR]);
@lazy const EUTRA_CARRIER = <u16>memory.data<u16>([
  SEQUENCE | 6, 18, OPT | EUTRA_BANDS, OPT | EUTRA_NEIGHBOURS, OPT | PHYS_CELL_ID_RANGES,
  4, OPT | 3, OPT | 2, 27, OPT | 10, END,
]);
@lazy const EUTRA_CARRIERS = <u16>memory.data<u16>([LIST | 3, EUTRA_CARRIER]);
@lazy const SIB5 = <u16>memory.data<u16>([EXTENSIBLE | 3, OPT | EUTRA_CARRIERS, 3, OPT | 4, OPT | OCTETS, END]);

// SIB9
@lazy const TIME_INFO = <u16>memory.data<u16>([SEQUENCE | 3, 39, OPT | 2, OPT | 8, OPT | 7, END]);
@lazy const SIB9 = <u16>memory.data<u16>([EXTENSIBLE | 2, OPT | TIME_INFO, OPT | OCTETS, END]);

/** By their index in sib-TypeAndInfo. SIB6 to SIB8 are warnings, which are not walked. */
export const NR_SIBS: usize = NR ? memory.data<u16>([SIB2, SIB3, SIB4, SIB5, 0, 0, 0, SIB9]) : 0;
if (NR_SIBS >= OPT) ERROR("a layout's address must fit in 15 bits: import the layouts before any large buffer");
