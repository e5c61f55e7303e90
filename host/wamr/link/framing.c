#include "framing.h"

#include "../library/crc32.h"

#define FLAG 0x7e
#define ESCAPE 0x7d
#define ESCAPED_BIT 0x20

/* What the register holds after a packet and its own check. */
#define CRC_GOOD 0xdebb20e3u

static size_t end_packet(framing_reader_t *reader) {
  size_t length = reader->too_long || reader->escaped ? 0 : reader->length;
  reader->length = 0;
  reader->escaped = reader->too_long = false;
  if (length <= FRAMING_CHECK_BYTES) return 0;
  uint32_t crc = PWS_CRC_START;
  for (size_t at = 0; at < length; at++) crc = pws_crc_add(crc, reader->packet[at]);
  return crc == CRC_GOOD ? length - FRAMING_CHECK_BYTES : 0;
}

size_t framing_read(framing_reader_t *reader, uint8_t octet) {
  if (octet == FLAG) return end_packet(reader);
  if (octet == ESCAPE && !reader->escaped) {
    reader->escaped = true;
    return 0;
  }
  if (reader->length == sizeof reader->packet) reader->too_long = true;
  else reader->packet[reader->length++] = reader->escaped ? octet ^ ESCAPED_BIT : octet;
  reader->escaped = false;
  return 0;
}

void framing_begin(framing_writer_t *writer) {
  writer->crc = PWS_CRC_START;
  writer->send(FLAG);
}

void framing_write(framing_writer_t *writer, const void *octets, size_t count) {
  for (size_t at = 0; at < count; at++) {
    uint8_t octet = ((const uint8_t *)octets)[at];
    writer->crc = pws_crc_add(writer->crc, octet);
    if (octet == FLAG || octet == ESCAPE) {
      writer->send(ESCAPE);
      octet ^= ESCAPED_BIT;
    }
    writer->send(octet);
  }
}

void framing_end(framing_writer_t *writer) {
  uint32_t check = ~writer->crc;
  framing_write(writer, &check, sizeof check);
  writer->send(FLAG);
}
