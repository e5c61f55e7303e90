/* Each save goes to the sector that does not hold the newest sound record. */
#include "store.h"

#include "flash.h"

typedef struct {
  /** Of all that follows it. */
  uint32_t crc;
  uint32_t sequence;
  int64_t saved_at;
  uint8_t snapshot[PWS_MAX_SNAPSHOT_BYTES];
} record_t;

_Static_assert(sizeof(record_t) <= FLASH_SECTOR_BYTES, "a record fits a sector");

static record_t record;

static uint32_t crc_of_record(void) {
  uint32_t crc = UINT32_MAX;
  for (size_t at = sizeof record.crc; at < sizeof record; at++) {
    crc ^= ((const uint8_t *)&record)[at];
    for (int bit = 0; bit < 8; bit++) crc = crc >> 1 ^ (crc & 1 ? 0xedb88320u : 0);
  }
  return ~crc;
}

/* Reads the sector into `record`. Returns its sequence number, which starts at 1, or 0 if it is not sound. */
static uint32_t load(int sector) {
  return flash_read(sector, &record, sizeof record) && record.crc == crc_of_record() ? record.sequence : 0;
}

static int newest_sector(void) {
  return load(1) > load(0);
}

bool store_save(int64_t now, int64_t calendar_ms) {
  int newest = newest_sector();
  record.sequence = load(newest) + 1;
  record.saved_at = calendar_ms;
  size_t bytes;
  if (pws_snapshot(now, record.snapshot, sizeof record.snapshot, &bytes) != PWS_STATUS_DONE) return false;
  record.crc = crc_of_record();
  return flash_erase(!newest) && flash_program(!newest, &record, sizeof record);
}

bool store_restore(int64_t now, int64_t calendar_ms) {
  /* Without a clock, or with one that was set back, nobody knows how old the warnings are. */
  if (!load(newest_sector()) || record.saved_at < 0 || calendar_ms < record.saved_at) return false;
  return pws_restore(now, record.snapshot, sizeof record.snapshot, calendar_ms - record.saved_at) == PWS_STATUS_DONE;
}
