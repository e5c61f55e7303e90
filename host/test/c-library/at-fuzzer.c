/* libFuzzer on the AT adapter, with the receiver's calls caught: what reaches them does not depend on the pieces. */
#include <stdlib.h>
#include <string.h>

#include "pws_at.h"

static uint32_t sum, frames;

static pws_result_t add(const void *octets, size_t count) {
  for (size_t at = 0; at < count; at++) sum = 31 * sum + ((const uint8_t *)octets)[at] + 1;
  return PWS_STATUS_DONE;
}

pws_result_t __wrap_pws_receiver_frame(pws_receiver_t *receiver, int64_t now, pws_channel_t channel,
                                       const uint8_t *frame, size_t bytes) {
  if (!receiver || now || channel != PWS_CHANNEL_GSM_CBS || bytes < 6 || bytes > PWS_AT_PAGE_BYTES) abort();
  frames++;
  return add(frame, bytes);
}

pws_result_t __wrap_pws_receiver_plmn(pws_receiver_t *receiver, int64_t now, const char *plmn) {
  if (!receiver || now || strspn(plmn, "0123456789") != 3 || strlen(plmn) < 6 || strlen(plmn) > 7) abort();
  return add(plmn, strlen(plmn));
}

static uint32_t sum_in_pieces(const uint8_t *data, size_t size, size_t piece) {
  pws_at_t *at = calloc(1, sizeof *at);
  sum = 0;
  for (size_t done = 0; done < size; done += piece) pws_at_feed(at, 0, data + done, size - done < piece ? size - done : piece);
  /* Whatever came before, the next notification gets through. */
  static const char NEXT[] = "\r\n\r\n+CPNERU: 1100,3010,0180\r\n";
  pws_at_feed(at, 0, (const uint8_t *)NEXT, 4);
  uint32_t before = frames;
  pws_at_feed(at, 0, (const uint8_t *)NEXT + 4, sizeof NEXT - 5);
  if (frames != before + 1) abort();
  free(at);
  return sum;
}

const char *__asan_default_options(void) { return "detect_leaks=0"; }

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  if (sum_in_pieces(data, size, size + 1) != sum_in_pieces(data, size, 1 + size % 5)) abort();
  return 0;
}
