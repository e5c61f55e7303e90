#include "framing.h"

#define FLAG 0x7e
#define ESCAPE 0x7d
#define ESCAPED_BIT 0x20

#define CRC_START 0xffffffffu
#define CRC_POLYNOMIAL 0xedb88320u
/* What the register holds after a packet and its own check. */
#define CRC_GOOD 0xdebb20e3u

#define CRC_BIT(crc) ((crc) >> 1 ^ ((crc) & 1 ? CRC_POLYNOMIAL : 0))
#define CRC_NIBBLE(n) CRC_BIT(CRC_BIT(CRC_BIT(CRC_BIT(n##u))))

static uint32_t crc_add(uint32_t crc, uint8_t octet) {
  static const uint32_t table[16] = {
      CRC_NIBBLE(0),  CRC_NIBBLE(1),  CRC_NIBBLE(2),  CRC_NIBBLE(3),  CRC_NIBBLE(4),  CRC_NIBBLE(5),
      CRC_NIBBLE(6),  CRC_NIBBLE(7),  CRC_NIBBLE(8),  CRC_NIBBLE(9),  CRC_NIBBLE(10), CRC_NIBBLE(11),
      CRC_NIBBLE(12), CRC_NIBBLE(13), CRC_NIBBLE(14), CRC_NIBBLE(15),
  };
  crc ^= octet;
  crc = crc >> 4 ^ table[crc & 15];
  return crc >> 4 ^ table[crc & 15];
}

static size_t end_packet(framing_reader_t *reader) {
  size_t length = reader->too_long || reader->escaped ? 0 : reader->length;
  reader->length = 0;
  reader->escaped = reader->too_long = false;
  if (length <= FRAMING_CHECK_BYTES) return 0;
  uint32_t crc = CRC_START;
  for (size_t at = 0; at < length; at++) crc = crc_add(crc, reader->packet[at]);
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
  writer->crc = CRC_START;
  writer->send(FLAG);
}

void framing_write(framing_writer_t *writer, const void *octets, size_t count) {
  for (size_t at = 0; at < count; at++) {
    uint8_t octet = ((const uint8_t *)octets)[at];
    writer->crc = crc_add(writer->crc, octet);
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
