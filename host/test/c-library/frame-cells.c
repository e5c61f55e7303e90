/* `frame-cells MODULE.wasm`: for each function, its 32-bit cells on the interpreter's stack, and its nested blocks. */
#include <stdio.h>

#include "wamr.h"
#include "wasm.h"

static uint8_t pool[PWS_POOL_BYTES], bytes[1 << 16];

static void ignore(const pws_event_t *event, void *context) {
  (void)event, (void)context;
}

int main(int count, char **arguments) {
  FILE *file = count == 2 ? fopen(arguments[1], "rb") : NULL;
  if (!file) return 2;
  size_t length = fread(bytes, 1, sizeof bytes, file);
  fclose(file);
  if (pws_open(&(pws_config_t){pool, sizeof pool, bytes, length, 0, ignore, NULL, false})) return 1;
  const WASMModule *module = (const WASMModule *)pws_wamr_module.loaded;
  for (uint32_t index = 0; index < module->function_count; index++) {
    const WASMFunction *each = module->functions[index];
    printf("%u %u\n", each->param_cell_num + each->local_cell_num + each->max_stack_cell_num, each->max_block_num);
  }
  return 0;
}
