#include "pws.h"

int64_t pws_ticks_to_ms(pws_ticks_t *ticks, uint32_t tick, uint32_t hz) {
  /* Signed, so that a frame which was stamped a little earlier does not look like a wrap. */
  int32_t step = (int32_t)(tick - (uint32_t)ticks->count);
  ticks->count = ticks->has_begun ? ticks->count + step : tick;
  ticks->has_begun = true;
  if (ticks->count < 0 || !hz) return 0;
  return ticks->count / hz * 1000 + ticks->count % hz * 1000 / hz;
}
