/* On a desktop, each sector is a file in the working directory. */
#include "flash.h"

#include <stdio.h>
#include <string.h>

static const char *const FILES[] = {"sector-0.bin", "sector-1.bin"};

bool flash_read(int sector, void *data, size_t bytes) {
  memset(data, 0xff, bytes);
  FILE *file = fopen(FILES[sector], "rb");
  if (!file) return true;
  bool read = fread(data, 1, bytes, file) == bytes || feof(file);
  return fclose(file) == 0 && read;
}

bool flash_erase(int sector) {
  return flash_program(sector, "", 0);
}

bool flash_program(int sector, const void *data, size_t bytes) {
  FILE *file = fopen(FILES[sector], "wb");
  if (!file) return false;
  bool written = fwrite(data, 1, bytes, file) == bytes;
  return fclose(file) == 0 && written;
}
