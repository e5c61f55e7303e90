/* The example's store, on flash that loses power after any number of octets. */
#include <limits.h>

#include "flash.h"
#include "harness.h"
#include "store.h"

static uint8_t sectors[2][FLASH_SECTOR_BYTES];
static long octets_until_cut = LONG_MAX;

bool flash_read(int sector, void *data, size_t bytes) {
  return memcpy(data, sectors[sector], bytes);
}

/* The octet at the cut gets half of its bits. */
static bool change(uint8_t *octet, uint8_t value) {
  *octet = octets_until_cut-- > 0 ? value : (*octet & 0x55) | (value & 0xaa);
  return octets_until_cut >= 0;
}

bool flash_erase(int sector) {
  for (size_t at = 0; at < FLASH_SECTOR_BYTES; at++)
    if (!change(&sectors[sector][at], 0xff)) return false;
  return true;
}

bool flash_program(int sector, const void *data, size_t bytes) {
  for (size_t at = 0; at < bytes; at++)
    if (!change(&sectors[sector][at], sectors[sector][at] & ((const uint8_t *)data)[at])) return false;
  return true;
}

/* How many of the serials from 1 are remembered after a start with an empty table. */
static int restored(int64_t calendar_ms) {
  pws_restore(0, sectors[0], 0, PWS_GAP_UNKNOWN);
  store_restore(0, calendar_ms);
  int count = 0;
  while (!primary(0, 4352, (uint16_t)(count + 1))) count++;
  return count;
}

CASE(a_power_cut_at_any_octet_of_a_save_loses_nothing_older) {
  static uint8_t before[2][FLASH_SECTOR_BYTES];
  memset(sectors, 0xff, sizeof sectors);
  open_usual();
  for (int stored = 0; stored < 4; stored++) {
    memcpy(before, sectors, sizeof sectors);
    long cut = 0;
    for (bool saved = false; !saved; cut++) {
      memcpy(sectors, before, sizeof sectors);
      /* This also shows the next warning. */
      EQUAL(restored(0), stored);
      octets_until_cut = cut;
      saved = store_save(0, 0);
      int count = restored(0);
      CHECK(count == stored + 1 || (count == stored && !saved));
    }
    CHECK(cut > FLASH_SECTOR_BYTES + PWS_MAX_SNAPSHOT_BYTES);
  }
}

CASE(the_store_restores_nothing_without_a_calendar_that_it_can_trust) {
  open_usual();
  EQUAL(restored(HOUR), 0);
  CHECK(store_save(0, HOUR));
  EQUAL(restored(25 * HOUR - 1), 1);
  EQUAL(restored(25 * HOUR), 0);
  EQUAL(restored(HOUR - 1), 0);
  EQUAL(restored(-1), 0);
  CHECK(store_save(0, -1));
  EQUAL(restored(HOUR), 0);
}
