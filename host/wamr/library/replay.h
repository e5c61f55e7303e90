/* Keeps a pws_replay_t, and tells it to a new instance. All zeros is a receiver that has been told nothing. */
#ifndef PWS_REPLAY_H
#define PWS_REPLAY_H

#include "instance.h"

/** A control that the module has accepted. */
void pws_replay_note(pws_replay_t *self, int64_t now, uint32_t control, const uint32_t arguments[PWS_ARGUMENTS]);
/** At `now`, the snapshot is `age_ms` old. With no octets, the table is empty. */
void pws_replay_note_snapshot(pws_replay_t *self, int64_t now, uint64_t age_ms, const uint8_t *snapshot,
                                size_t bytes);
/**
 * False if the instance traps. The cell comes last, and only its events are news: they ask for SIB1, and so for the
 * warnings again. `event_count` says how many wait in the instance.
 */
bool pws_replay_into(const pws_replay_t *self, const pws_instance_t *instance, int64_t now, uint8_t *event_count);

#endif
