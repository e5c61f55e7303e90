#include "standing.h"

#include <string.h>

#define SETTINGS (PWS_SETTING_DRAFT_SIB11 + 1)
#define IDENTITIES (PWS_IDENTITY_U_RNTI + 1)
/* As many as the module holds. */
#define RANGES 64

typedef struct {
  bool told;
  uint32_t arguments[PWS_ARGUMENTS];
} told_t;

typedef struct {
  uint16_t first, last;
  uint8_t control;
} range_t;

/* The controls of which only the last counts, in the order that they are told again. */
static const uint8_t SINGLE[] = {PWS_CONTROL_LANGUAGES, PWS_CONTROL_POSITION, PWS_CONTROL_STATE, PWS_CONTROL_CELL};

static struct {
  told_t identities[IDENTITIES], singles[sizeof SINGLE];
  /** Each is its value plus 1, or 0 if it was never set. */
  uint32_t settings[SETTINGS];
  range_t ranges[RANGES];
  size_t range_count, snapshot_bytes;
  int64_t snapshot_at;
  uint64_t snapshot_age_ms;
  uint8_t snapshot[PWS_MAX_SNAPSHOT_BYTES];
} self;

void pws_standing_forget(void) {
  memset(&self, 0, sizeof self);
}

/* A range that the new one covers no longer counts. */
static void note_range(range_t range) {
  size_t kept = 0;
  for (const range_t *old = self.ranges; old < self.ranges + self.range_count; old++)
    if (old->first < range.first || old->last > range.last) self.ranges[kept++] = *old;
  if (kept < RANGES) self.ranges[kept++] = range;
  self.range_count = kept;
}

void pws_standing_note(pws_control_t control, const uint32_t arguments[PWS_ARGUMENTS]) {
  if (control == PWS_CONTROL_SET && arguments[0] < SETTINGS) self.settings[arguments[0]] = arguments[1] + 1;
  if (control == PWS_CONTROL_ENABLE || control == PWS_CONTROL_DISABLE)
    note_range((range_t){(uint16_t)arguments[0], (uint16_t)arguments[1], (uint8_t)control});
  told_t *place = control == PWS_CONTROL_IDENTITY && arguments[0] < IDENTITIES ? &self.identities[arguments[0]] : NULL;
  for (size_t index = 0; index < sizeof SINGLE; index++)
    if (control == SINGLE[index]) place = &self.singles[index];
  if (!place) return;
  place->told = true;
  memcpy(place->arguments, arguments, sizeof place->arguments);
}

void pws_standing_note_snapshot(int64_t now, uint64_t age_ms, const uint8_t *snapshot, size_t bytes) {
  self.snapshot_at = now;
  self.snapshot_age_ms = age_ms >> PWS_TIME_BITS ? UINT64_C(1) << PWS_TIME_BITS : age_ms;
  self.snapshot_bytes = bytes < sizeof self.snapshot ? bytes : sizeof self.snapshot;
  if (bytes) memcpy(self.snapshot, snapshot, self.snapshot_bytes);
}

size_t pws_standing_copy_snapshot(uint8_t *to) {
  memcpy(to, self.snapshot, self.snapshot_bytes);
  return self.snapshot_bytes;
}

#define TELL(control, ...) tell((pws_control_t)(control), (const uint32_t[PWS_ARGUMENTS]){__VA_ARGS__}, NULL, 0)

bool pws_standing_repeat(int64_t now, pws_tell_t tell) {
  for (uint32_t setting = 0; setting < SETTINGS; setting++)
    if (self.settings[setting] && !TELL(PWS_CONTROL_SET, setting, self.settings[setting] - 1)) return false;
  for (const range_t *range = self.ranges; range < self.ranges + self.range_count; range++)
    if (!TELL(range->control, range->first, range->last)) return false;
  for (const told_t *identity = self.identities; identity < self.identities + IDENTITIES; identity++)
    if (identity->told && !tell(PWS_CONTROL_IDENTITY, identity->arguments, NULL, 0)) return false;

  /* If the clock has stepped back, nobody knows how old the table is. */
  if (self.snapshot_bytes && now >= self.snapshot_at) {
    uint64_t gap = self.snapshot_age_ms + (uint64_t)(now - self.snapshot_at);
    const uint32_t arguments[PWS_ARGUMENTS] = {1, PWS_HALVES(gap)};
    if (!tell(PWS_CONTROL_RESTORE, arguments, self.snapshot, self.snapshot_bytes)) return false;
  }
  for (size_t index = 0; index < sizeof SINGLE; index++)
    if (self.singles[index].told && !tell((pws_control_t)SINGLE[index], self.singles[index].arguments, NULL, 0))
      return false;
  return true;
}
