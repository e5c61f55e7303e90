/* Two sectors of flash that can be erased apart. Replace flash.c with your part's driver. */
#ifndef FLASH_H
#define FLASH_H

#include <stdbool.h>
#include <stddef.h>

#define FLASH_SECTOR_BYTES 2048

bool flash_read(int sector, void *data, size_t bytes);
bool flash_erase(int sector);
bool flash_program(int sector, const void *data, size_t bytes);

#endif
