/* What the module has been told and what it has shown, kept outside it for the instance after a trap. */
#ifndef PWS_STANDING_H
#define PWS_STANDING_H

#include "receiver.h"

typedef bool (*pws_tell_t)(pws_control_t control, const uint32_t arguments[PWS_ARGUMENTS], const uint8_t *tail,
                           size_t bytes);

void pws_standing_forget(void);
/** A control that the module has accepted. */
void pws_standing_note(pws_control_t control, const uint32_t arguments[PWS_ARGUMENTS]);
/** At `now`, the snapshot is `age_ms` old. With no octets, the table is empty. */
void pws_standing_note_snapshot(int64_t now, uint64_t age_ms, const uint8_t *snapshot, size_t bytes);
/** Returns the snapshot's length. */
size_t pws_standing_copy_snapshot(uint8_t *to);
/** Tells it all again, the cell last. False as soon as `tell` is. */
bool pws_standing_repeat(int64_t now, pws_tell_t tell);

#endif
