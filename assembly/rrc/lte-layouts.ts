// The roots of SIB2 to SIB9 (TS 36.331 6.3.1). They carry no length, and a warning may stand behind them.
import { CHOICE, END, EXTENSIBLE, INVALID, LIST, LIST_FROM_0, OPT, PAGING_CYCLE, SEQUENCE } from "./layout";

// SIB2
const AC_BARRING_INFO = <u16>memory.data<u16>([SEQUENCE | 2, 1, OPT | 12, OPT | 12, END]);
const PREAMBLES_GROUP_A = <u16>memory.data<u16>([EXTENSIBLE, 9, END]);
const RACH_CONFIG = <u16>memory.data<u16>([EXTENSIBLE | 1, 4, OPT | PREAMBLES_GROUP_A, 19, END]);
const SOUNDING_RS_CONFIG = <u16>memory.data<u16>([CHOICE | 1, 0, 9]);
const RADIO_RESOURCE_CONFIG = <u16>memory.data<u16>([
  EXTENSIBLE, RACH_CONFIG, 2, PAGING_CYCLE, 84, SOUNDING_RS_CONFIG, 30, END,
]);
const UE_TIMERS = <u16>memory.data<u16>([EXTENSIBLE, 18, END]);
const FREQ_INFO = <u16>memory.data<u16>([SEQUENCE | 2, OPT | 16, OPT | 3, 5, END]);
const SUBFRAME_ALLOCATION = <u16>memory.data<u16>([CHOICE | 1, 6, 24]);
const MBSFN_CONFIG = <u16>memory.data<u16>([SEQUENCE, 6, SUBFRAME_ALLOCATION, END]);
const MBSFN_CONFIGS = <u16>memory.data<u16>([LIST | 3, MBSFN_CONFIG]);
const SIB2 = <u16>memory.data<u16>([
  EXTENSIBLE | 2, OPT | AC_BARRING_INFO, RADIO_RESOURCE_CONFIG, UE_TIMERS, FREQ_INFO, OPT | MBSFN_CONFIGS, 3, END,
]);

// SIB3. The presence bit is that of cellReselectionInfoCommon, which comes first.
const SERVING_FREQ_INFO = <u16>memory.data<u16>([SEQUENCE | 1, OPT | 5, 8, END]);
const INTRA_FREQ_INFO = <u16>memory.data<u16>([SEQUENCE | 4, 6, OPT | 6, OPT | 5, OPT | 3, 6, OPT | 4, END]);
const SIB3 = <u16>memory.data<u16>([EXTENSIBLE | 1, 4, OPT | 18, SERVING_FREQ_INFO, INTRA_FREQ_INFO, END]);

// SIB4
const INTRA_FREQ_NEIGHBOUR = <u16>memory.data<u16>([EXTENSIBLE, 14, END]);
const INTRA_FREQ_NEIGHBOURS = <u16>memory.data<u16>([LIST | 4, INTRA_FREQ_NEIGHBOUR]);
const PHYS_CELL_ID_RANGE = <u16>memory.data<u16>([SEQUENCE | 1, 9, OPT | 4, END]);
export const PHYS_CELL_ID_RANGES = <u16>memory.data<u16>([LIST | 4, PHYS_CELL_ID_RANGE]);
const SIB4 = <u16>memory.data<u16>([
  EXTENSIBLE | 3, OPT | INTRA_FREQ_NEIGHBOURS, OPT | PHYS_CELL_ID_RANGES, OPT | PHYS_CELL_ID_RANGE, END,
]);

// SIB5
const INTER_FREQ_NEIGHBOURS = <u16>memory.data<u16>([LIST | 4, 14]);
const INTER_FREQ_CARRIER = <u16>memory.data<u16>([
  EXTENSIBLE | 6, 22, OPT | 6, 3, OPT | 4, 14, OPT | 3, 2, OPT | 5,
  OPT | INTER_FREQ_NEIGHBOURS, OPT | PHYS_CELL_ID_RANGES, END,
]);
const INTER_FREQ_CARRIERS = <u16>memory.data<u16>([LIST | 3, INTER_FREQ_CARRIER]);
const SIB5 = <u16>memory.data<u16>([EXTENSIBLE, INTER_FREQ_CARRIERS, END]);

// SIB6
const UTRA_FDD_CARRIER = <u16>memory.data<u16>([EXTENSIBLE | 1, 14, OPT | 3, 28, END]);
const UTRA_FDD_CARRIERS = <u16>memory.data<u16>([LIST | 4, UTRA_FDD_CARRIER]);
const UTRA_TDD_CARRIER = <u16>memory.data<u16>([EXTENSIBLE | 1, 14, OPT | 3, 23, END]);
const UTRA_TDD_CARRIERS = <u16>memory.data<u16>([LIST | 4, UTRA_TDD_CARRIER]);
const SIB6 = <u16>memory.data<u16>([EXTENSIBLE | 3, OPT | UTRA_FDD_CARRIERS, OPT | UTRA_TDD_CARRIERS, 3, OPT | 4, END]);

// SIB7
const EXPLICIT_ARFCNS = <u16>memory.data<u16>([LIST_FROM_0 | 5, 10]);
const ARFCN_BITMAP = <u16>memory.data<u16>([LIST | 4, 8]);
const FOLLOWING_ARFCNS = <u16>memory.data<u16>([CHOICE | 2, EXPLICIT_ARFCNS, 8, ARFCN_BITMAP, INVALID]);
const GERAN_COMMON_INFO = <u16>memory.data<u16>([SEQUENCE | 2, OPT | 3, 14, OPT | 6, 10, END]);
const GERAN_CARRIER = <u16>memory.data<u16>([EXTENSIBLE, 11, FOLLOWING_ARFCNS, GERAN_COMMON_INFO, END]);
const GERAN_CARRIERS = <u16>memory.data<u16>([LIST | 4, GERAN_CARRIER]);
const SIB7 = <u16>memory.data<u16>([EXTENSIBLE | 2, 3, OPT | 4, OPT | GERAN_CARRIERS, END]);

// SIB8. A band class is an extensible enumeration: five bits, or a normally small number.
const CDMA_TIME = <u16>memory.data<u16>([CHOICE | 1, 39, 49]);
const SYSTEM_TIME_INFO = <u16>memory.data<u16>([SEQUENCE, 1, CDMA_TIME, END]);
const BAND_CLASS = <u16>memory.data<u16>([CHOICE | 1, 5, 7]);
const BAND_CLASS_INFO = <u16>memory.data<u16>([EXTENSIBLE | 1, BAND_CLASS, OPT | 3, 12, END]);
const BAND_CLASS_INFOS = <u16>memory.data<u16>([LIST | 5, BAND_CLASS_INFO]);
const CDMA_CELL_IDS = <u16>memory.data<u16>([LIST | 4, 9]);
const CDMA_FREQUENCY = <u16>memory.data<u16>([SEQUENCE, 11, CDMA_CELL_IDS, END]);
const CDMA_FREQUENCIES = <u16>memory.data<u16>([LIST | 4, CDMA_FREQUENCY]);
const CDMA_NEIGHBOUR = <u16>memory.data<u16>([SEQUENCE, BAND_CLASS, CDMA_FREQUENCIES, END]);
const CDMA_NEIGHBOURS = <u16>memory.data<u16>([LIST | 4, CDMA_NEIGHBOUR]);
const CDMA_RESELECTION = <u16>memory.data<u16>([SEQUENCE | 1, BAND_CLASS_INFOS, CDMA_NEIGHBOURS, 3, OPT | 4, END]);
const SECONDARY_ZONES = <u16>memory.data<u16>([LIST | 1, 8]);
const PRE_REGISTRATION = <u16>memory.data<u16>([SEQUENCE | 2, 1, OPT | 8, OPT | SECONDARY_ZONES, END]);
const PARAMETERS_HRPD = <u16>memory.data<u16>([SEQUENCE | 1, PRE_REGISTRATION, OPT | CDMA_RESELECTION, END]);
const PARAMETERS_1XRTT = <u16>memory.data<u16>([SEQUENCE | 3, OPT | 63, OPT | 42, OPT | CDMA_RESELECTION, END]);
const SIB8 = <u16>memory.data<u16>([
  EXTENSIBLE | 4, OPT | SYSTEM_TIME_INFO, OPT | 4, OPT | PARAMETERS_HRPD, OPT | PARAMETERS_1XRTT, END,
]);

// SIB9
const HNB_NAME = <u16>memory.data<u16>([LIST | 6, 8]);
const SIB9 = <u16>memory.data<u16>([EXTENSIBLE | 1, OPT | HNB_NAME, END]);

/** By their index in sib-TypeAndInfo. */
export const LTE_SIBS = memory.data<u16>([SIB2, SIB3, SIB4, SIB5, SIB6, SIB7, SIB8, SIB9]);
if (LTE_SIBS >= OPT) ERROR("a layout's address must fit in 15 bits: import the layouts before any large buffer");
