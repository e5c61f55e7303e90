/* What the files of the library offer one another. */
#ifndef PWS_RECEIVER_H
#define PWS_RECEIVER_H

#include "pws.h"

#define PWS_ARGUMENTS (PWS_ARGUMENT_BYTES / 4)
#define PWS_HALVES(value) (uint32_t)(value), (uint32_t)((uint64_t)(value) >> 32)

/** A control whose input is its arguments, then `bytes` of `tail`. */
pws_result_t pws_command(int64_t now, pws_control_t control, const uint32_t arguments[PWS_ARGUMENTS],
                         const uint8_t *tail, size_t bytes);
/** False if the payload is not inside the module's memory. */
bool pws_read_event(const uint8_t *record, pws_event_t *event);
/** What a result means in general. */
const char *pws_describe(pws_result_t result);

#endif
