/* Packets on a stream of octets: the flags and escapes of RFC 1662, with its 32-bit check. */
#ifndef FRAMING_H
#define FRAMING_H

#include "pws.h"

#define FRAMING_CHECK_BYTES 4
/** The longest request: its header, time and channel, and a frame. */
#define FRAMING_MAX_PACKET_BYTES (16 + PWS_MAX_FRAME_BYTES)

/** Starts as zeros. */
typedef struct {
  uint8_t packet[FRAMING_MAX_PACKET_BYTES + FRAMING_CHECK_BYTES];
  size_t length;
  bool escaped, too_long;
} framing_reader_t;

typedef struct {
  void (*send)(uint8_t octet);
  uint32_t crc;
} framing_writer_t;

/** The length of the sound packet that this octet ends, or 0. It stays in `packet` until the next octet. */
size_t framing_read(framing_reader_t *reader, uint8_t octet);

/** A packet goes out in pieces, so it needs no buffer. */
void framing_begin(framing_writer_t *writer);
void framing_write(framing_writer_t *writer, const void *octets, size_t count);
void framing_end(framing_writer_t *writer);

#endif
