/*
 * libFuzzer's target for the device's end of the link, with a stand-in for the receiver that checks
 * how it is called. An input is a list of moves: a kind, a length, and that many octets.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "framing.h"
#include "link.h"

#define HOLDS(claim, condition) ((condition) ? (void)0 : (fprintf(stderr, "broken invariant: %s\n", claim), abort()))
#define HEADER_BYTES 16

enum { NOISE, PACKET, PACKET_IN_TURN, LONG_PACKET_IN_TURN, TIME_PASSES, MOVES };
enum { FRAME = 1 };

static struct {
  pws_config_t config;
  bool open, fails_to_open;
  unsigned steps_left, frames;
  uint8_t input[PWS_MAX_FRAME_BYTES];
  size_t input_bytes;
  int64_t deadline;
} receiver;

static struct {
  framing_reader_t reader;
  bool in_packet, sent_long;
  uint8_t cause;
  uint16_t turn;
  int64_t clock;
} host;

pws_result_t pws_open(const pws_config_t *config) {
  HOLDS("the receiver is closed before it is opened", !receiver.open);
  receiver.config = *config;
  receiver.steps_left = 0;
  receiver.deadline = PWS_NEVER;
  receiver.open = !receiver.fails_to_open;
  return receiver.open ? PWS_STATUS_DONE : PWS_ERROR_MODULE;
}

pws_result_t pws_close(void) {
  receiver.open = false;
  return PWS_STATUS_DONE;
}

const char *pws_release_of(const uint8_t *module, size_t bytes) {
  (void)module, (void)bytes;
  return "";
}

pws_result_t pws_resume(void) {
  HOLDS("only an unfinished call is resumed", receiver.steps_left);
  return --receiver.steps_left ? PWS_STATUS_MORE : PWS_STATUS_DONE;
}

/* The input's first octet says how the call goes. */
static pws_result_t take(int64_t now, const uint8_t *input, size_t bytes) {
  if (!receiver.open) return PWS_ERROR_NOT_OPEN;
  HOLDS("no call starts while one is unfinished", !receiver.steps_left);
  HOLDS("an input fits the module", bytes <= PWS_MAX_FRAME_BYTES);
  if (now < 0 || now >> PWS_TIME_BITS) return PWS_STATUS_BAD_TIME;
  memcpy(receiver.input, input, receiver.input_bytes = bytes);
  uint8_t how = bytes ? input[0] : 0;
  receiver.deadline = how & 4 ? now + how : PWS_NEVER;
  if (how == 0xfe) return PWS_ERROR_TRAP;
  receiver.steps_left = how & 3;
  return receiver.steps_left ? PWS_STATUS_MORE : PWS_STATUS_DONE;
}

pws_result_t pws_frame(int64_t now, pws_channel_t channel, const uint8_t *frame, size_t bytes) {
  receiver.frames++;
  return channel > PWS_CHANNEL_NB_BCCH ? PWS_STATUS_BAD_CHANNEL : take(now, frame, bytes);
}

pws_result_t pws_control(int64_t now, pws_control_t control, const uint8_t *input, size_t bytes) {
  return control > PWS_CONTROL_PLMN ? PWS_STATUS_BAD_CONTROL : take(now, input, bytes);
}

pws_result_t pws_advance(int64_t now) {
  return take(now, (const uint8_t *)"", 0);
}

pws_result_t pws_simulate_trap(int64_t now) {
  return take(now, (const uint8_t *)"\xfe", 1);
}

pws_result_t pws_next_deadline(int64_t *deadline) {
  *deadline = receiver.deadline;
  return receiver.open ? PWS_STATUS_DONE : PWS_ERROR_NOT_OPEN;
}

pws_result_t pws_repeat_events(void) {
  size_t bytes = receiver.input_bytes < 16 ? receiver.input_bytes : 16;
  receiver.config.on_event(&(pws_event_t){.payload = receiver.input, .payload_bytes = bytes}, NULL);
  return PWS_STATUS_DONE;
}

const char *pws_explain(pws_result_t result) {
  return result ? "failed" : "done";
}

uint32_t pws_features(void) {
  return 0;
}

static void to_host(uint8_t octet) {
  size_t length = framing_read(&host.reader, octet);
  if (octet != 0x7e) return;
  host.in_packet = !host.in_packet;
  if (host.in_packet) return;
  HOLDS("the device sends only sound reports", length >= HEADER_BYTES);
  host.cause = host.reader.packet[0];
  memcpy(&host.turn, host.reader.packet + 2, sizeof host.turn);
  HOLDS("no report has the turn 0xffff", host.turn != 0xffff);
}

static int64_t device_clock(void) {
  return host.clock;
}

static void start_count(void) {}

static uint32_t stop_count(void) {
  return 1;
}

static uint8_t measure(uint32_t figures[LINK_MAX_FIGURES]) {
  memset(figures, 0x7e, LINK_MAX_FIGURES * sizeof *figures);
  return LINK_MAX_FIGURES;
}

static void send_packet(const uint8_t *packet, size_t bytes) {
  framing_writer_t writer = {.send = link_receive};
  framing_begin(&writer);
  framing_write(&writer, packet, bytes);
  framing_end(&writer);
}

static void make_move(uint8_t kind, const uint8_t *octets, size_t count) {
  static uint8_t packet[FRAMING_MAX_PACKET_BYTES + 256];
  /* One long packet takes as long as all the rest. */
  if (kind == LONG_PACKET_IN_TURN && host.sent_long) kind = PACKET_IN_TURN;
  if (kind == LONG_PACKET_IN_TURN) memset(packet, 0, sizeof packet);
  host.sent_long |= kind == LONG_PACKET_IN_TURN;
  memcpy(packet, octets, count);
  if (kind == PACKET_IN_TURN || kind == LONG_PACKET_IN_TURN) memcpy(packet + 2, &host.turn, sizeof host.turn);
  if (kind == NOISE) {
    for (size_t at = 0; at < count; at++) link_receive(octets[at]);
  } else if (kind == TIME_PASSES) {
    host.clock += (int64_t)count * 8;
    int64_t due = link_poll();
    HOLDS("the device can always sleep", due == PWS_NEVER || due > host.clock);
  } else {
    send_packet(packet, kind == LONG_PACKET_IN_TURN ? FRAMING_MAX_PACKET_BYTES - 20 + count : count);
  }
}

/* Whatever came before, a host that keeps to the protocol gets its frame run, and once only. */
static void expect_recovery(void) {
  uint8_t request[] = {FRAME, 0, 0, 0, 1, 0, 0, 0, 9, 0, 0, 0, 0, 0, 0, 0, 0x00, 0x7e, 0x7d, 0x5e};
  link_receive(0x7e);
  unsigned frames = receiver.frames;
  for (int tries = 0; tries < 4 && receiver.frames == frames; tries++) {
    memcpy(request + 2, &host.turn, sizeof host.turn);
    send_packet(request, sizeof request);
  }
  send_packet(request, sizeof request);
  HOLDS("a frame is run once", receiver.frames == frames + 1 && host.cause == FRAME);
  HOLDS("a frame arrives whole",
        !receiver.open || (receiver.input_bytes == 4 && !memcmp(receiver.input, request + HEADER_BYTES, 4)));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static const link_meter_t meter = {start_count, stop_count, measure, measure};
  if (!size) return 0;
  memset(&receiver, 0, sizeof receiver);
  memset(&host, 0, sizeof host);
  receiver.fails_to_open = data[0] == 0xff;
  link_open(&(link_config_t){.send = to_host, .clock = device_clock, .meter = data[0] & 1 ? &meter : NULL});
  for (size_t at = 1, count; at + 2 <= size; at += 2 + count) {
    count = data[at + 1] < size - at - 2 ? data[at + 1] : size - at - 2;
    make_move(data[at] % MOVES, data + at + 2, count);
  }
  expect_recovery();
  return 0;
}
