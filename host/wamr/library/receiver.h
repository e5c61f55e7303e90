/* What receiver.c offers to controls.c beyond the public header. */
#ifndef PWS_RECEIVER_H
#define PWS_RECEIVER_H

#include "pws.h"

#define PWS_ARGUMENTS (PWS_ARGUMENT_BYTES / 4)

/** A control whose input is its arguments, then `bytes` of `tail`. */
pws_result_t pws_command(int64_t now, pws_control_t control, const uint32_t arguments[PWS_ARGUMENTS],
                         const uint8_t *tail, size_t bytes);

#endif
