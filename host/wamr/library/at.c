/* The result codes of TS 27.005 3.4.1 (+CBM) and TS 27.007 7.3 (+COPS) and 8.70 (+CPNERU). */
#include "pws_at.h"

#include "receiver.h"

#define HEADER_BYTES 6
/* Other result codes may come between +CBM and its PDU. */
#define MOST_LINES_BETWEEN 4
#define NOT_A_DIGIT 16u

const char *const pws_at_commands[] = {
    "ATE0",
    "AT+CMGF=0",
    "AT+CNMI=2,0,2",
    /* The warnings of TS 23.041, and those that some countries add. */
    "AT+CSCB=0,\"911,919-922,4352-6400,40960-45055\"",
    "AT+CPNER=1",
    "AT+COPS=3,2",
    PWS_AT_ASK_NETWORK,
    NULL,
};

static unsigned digit_of(char character) {
  unsigned digit = (unsigned)(character - '0'), letter = (unsigned)((character | 0x20) - 'a');
  return digit < 10 ? digit : letter < 6 ? letter + 10 : NOT_A_DIGIT;
}

/* Reads one value and its comma, and returns how many digits it has. Quotes and spaces are not in `line`. */
static size_t read_value(const char **text, unsigned base, uint32_t *value) {
  size_t count = 0;
  for (*value = 0; digit_of(**text) < base; count++) *value = *value * base + digit_of(*(*text)++);
  if (**text == ',') ++*text;
  else if (**text) return 0;
  return count;
}

/* What follows the result code, or NULL. A modem that wakes may send noise before it. */
static const char *after(const char *line, const char *code) {
  for (; *line; line++)
    if (strncmp(line, code, strlen(code)) == 0) return line + strlen(code);
  return NULL;
}

static pws_receiver_t *receiver_of(const pws_at_t *self) {
  return self->receiver ? self->receiver : &pws_default_receiver;
}

static void drop_awaited_page(pws_at_t *self) {
  if (self->awaited_bytes) self->dropped_pages++;
  self->awaited_bytes = 0;
}

static void await_page(pws_at_t *self, const char *values) {
  uint32_t length;
  drop_awaited_page(self);
  if (*values == ',') values++;
  size_t digits = read_value(&values, 10, &length);
  /* Some modems count the digits of a whole page. In text mode more values follow. */
  if (length == 2 * PWS_AT_PAGE_BYTES) length = PWS_AT_PAGE_BYTES;
  if (digits && digits < 4 && !*values && length > HEADER_BYTES) self->awaited_bytes = (uint16_t)length;
  else self->dropped_pages++;
  self->lines_between = 0;
}

/* A cut page would alert with a text that nobody sent. A whole one lacks nothing that a shorter length states. */
static pws_result_t take_page(pws_at_t *self, int64_t now) {
  bool is_whole = self->digits == 2 * PWS_AT_PAGE_BYTES && self->awaited_bytes < PWS_AT_PAGE_BYTES;
  if (self->digits != 2 * self->awaited_bytes && !is_whole) {
    drop_awaited_page(self);
    return PWS_STATUS_DONE;
  }
  self->awaited_bytes = 0;
  /* What a modem adds behind a page is no part of it. */
  size_t bytes = self->digits / 2 < PWS_AT_PAGE_BYTES ? self->digits / 2u : PWS_AT_PAGE_BYTES;
  return pws_receiver_frame(receiver_of(self), now, PWS_CHANNEL_GSM_CBS, self->page, bytes);
}

/* Identifier, serial and warning type are those of a GSM primary notification, which has the serial first. */
static pws_result_t take_primary(pws_at_t *self, int64_t now, const char *values) {
  uint32_t id, serial, type;
  if (read_value(&values, 16, &id) != 4 || read_value(&values, 16, &serial) != 4 || read_value(&values, 16, &type) != 4)
    return PWS_STATUS_DONE;
  const uint8_t primary[] = {(uint8_t)(serial >> 8), (uint8_t)serial,      (uint8_t)(id >> 8),
                             (uint8_t)id,            (uint8_t)(type >> 8), (uint8_t)type};
  return pws_receiver_frame(receiver_of(self), now, PWS_CHANNEL_GSM_CBS, primary, sizeof primary);
}

/* Mode, format, and in format 2 the MCC and MNC. */
static pws_result_t take_network(pws_at_t *self, int64_t now, const char *values) {
  uint32_t value;
  if (read_value(&values, 10, &value) != 1 || read_value(&values, 10, &value) != 1 || value != 2) return PWS_STATUS_DONE;
  const char *digits = values;
  size_t count = read_value(&values, 10, &value);
  if (count != 5 && count != 6) return PWS_STATUS_DONE;
  char plmn[8] = {digits[0], digits[1], digits[2], '-'};
  memcpy(plmn + 4, digits + 3, count - 3);
  return pws_receiver_plmn(receiver_of(self), now, plmn);
}

static pws_result_t take_line(pws_at_t *self, int64_t now) {
  const char *values;
  if (self->awaited_bytes && !self->is_text) return take_page(self, now);
  if (self->awaited_bytes && ++self->lines_between > MOST_LINES_BETWEEN) drop_awaited_page(self);
  /* The hex that follows an SMS must not pass for the page. */
  if (after(self->line, "+CMT:") || after(self->line, "+CDS:") || after(self->line, "+CMG")) drop_awaited_page(self);
  if ((values = after(self->line, "+CBM:"))) await_page(self, values);
  else if ((values = after(self->line, "+CPNERU:"))) return take_primary(self, now, values);
  else if ((values = after(self->line, "+COPS:"))) return take_network(self, now, values);
  return PWS_STATUS_DONE;
}

static void add_character(pws_at_t *self, char character) {
  if (self->line_length < sizeof self->line - 1) self->line[self->line_length++] = character;
  unsigned digit = digit_of(character);
  if (digit == NOT_A_DIGIT || self->digits == UINT16_MAX) self->is_text = true;
  if (self->is_text) return;
  if (self->digits < 2 * PWS_AT_PAGE_BYTES)
    self->page[self->digits / 2] = (uint8_t)((unsigned)self->page[self->digits / 2] << 4 | digit);
  self->digits++;
}

pws_result_t pws_at_feed(pws_at_t *self, int64_t now, const uint8_t *octets, size_t count) {
  if (!self || (count && !octets)) return PWS_ERROR_NULL;
  pws_result_t first = PWS_STATUS_DONE;
  for (size_t index = 0; index < count; index++) {
    char character = (char)octets[index];
    if (character != '\r' && character != '\n') {
      if (character && character != ' ' && character != '"') add_character(self, character);
    } else if (self->line_length) {
      self->line[self->line_length] = '\0';
      pws_result_t result = take_line(self, now);
      if (first == PWS_STATUS_DONE) first = result;
      self->line_length = 0;
      self->digits = 0;
      self->is_text = false;
    }
  }
  return first;
}
