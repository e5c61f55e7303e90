/* The CRC-32 of zlib and RFC 1662. Start with PWS_CRC_START, and invert at the end. */
#ifndef PWS_CRC32_H
#define PWS_CRC32_H

#include <stdint.h>

#define PWS_CRC_START 0xffffffffu

uint32_t pws_crc_add(uint32_t crc, uint8_t octet);

#endif
