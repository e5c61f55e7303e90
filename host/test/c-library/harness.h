/* `cases` lists the test cases, and `cases NAME` runs one in a folder that holds the files of library.device.ts. */
#ifndef HARNESS_H
#define HARNESS_H

#include <string.h>

#include "pws.h"

#define MINUTE INT64_C(60000)
#define HOUR (60 * MINUTE)

#define CASE(name)                                            \
  static void name(void);                                     \
  __attribute__((constructor)) static void add_##name(void) { \
    add_case(#name, name);                                    \
  }                                                           \
  static void name(void)

#define EQUAL(actual, expected) expect_equal((int64_t)(actual), (int64_t)(expected), #actual, __FILE__, __LINE__)
#define CHECK(condition) EQUAL(!!(condition), true)
#define DONE(call) EQUAL(call, PWS_STATUS_DONE)
#define REFUSED(call, result, words) \
  (EQUAL(call, result), expect_words(pws_explain(result), words, __FILE__, __LINE__))

void add_case(const char *name, void (*run)(void));
void expect_equal(int64_t actual, int64_t expected, const char *what, const char *file, int line);
void expect_words(const char *text, const char *words, const char *file, int line);

/** The full build in its own pool, or the module in a file. Events go to `seen`. */
pws_config_t usual_config(void);
pws_config_t config_with(const char *module_file);
void open_usual(void);

/** Plays the frame in a file, and returns the number of alerts. */
int play(int64_t now, pws_channel_t channel, const char *frame_file);
/** An ETWS primary notification of an earthquake. Returns the number of alerts. */
int primary(int64_t now, uint16_t message_id, uint16_t serial);
const uint8_t *file_bytes(const char *name, size_t *bytes);

/** By type: how many events there were since forget_events, and the last. */
extern struct seen {
  int count;
  pws_event_t last;
  char text[256];
} seen[256];
void forget_events(void);
void record_event(const pws_event_t *event, void *context);

#endif
