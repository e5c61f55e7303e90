#include "crc32.h"

#define CRC_POLYNOMIAL 0xedb88320u
#define CRC_BIT(crc) ((crc) >> 1 ^ ((crc) & 1 ? CRC_POLYNOMIAL : 0))
#define CRC_NIBBLE(n) CRC_BIT(CRC_BIT(CRC_BIT(CRC_BIT(n##u))))

uint32_t pws_crc_add(uint32_t crc, uint8_t octet) {
  static const uint32_t table[16] = {
      CRC_NIBBLE(0),  CRC_NIBBLE(1),  CRC_NIBBLE(2),  CRC_NIBBLE(3),  CRC_NIBBLE(4),  CRC_NIBBLE(5),
      CRC_NIBBLE(6),  CRC_NIBBLE(7),  CRC_NIBBLE(8),  CRC_NIBBLE(9),  CRC_NIBBLE(10), CRC_NIBBLE(11),
      CRC_NIBBLE(12), CRC_NIBBLE(13), CRC_NIBBLE(14), CRC_NIBBLE(15),
  };
  crc ^= octet;
  crc = crc >> 4 ^ table[crc & 15];
  return crc >> 4 ^ table[crc & 15];
}
