/* The receiver's snapshot in flash. A power cut while it is written leaves the one before. */
#ifndef STORE_H
#define STORE_H

#include "pws.h"

/** `calendar_ms` is from a clock that runs while the power is off, or -1 if there is none. */
bool store_save(int64_t now, int64_t calendar_ms);
/** False if there was nothing to restore. Warnings may then repeat; none is lost. */
bool store_restore(int64_t now, int64_t calendar_ms);

#endif
