/*
 * `application HEAP OWN.wasm [RECEIVER.aot]`: runs a module of its own before, beside and after two receivers, each in
 * a thread. HEAP is pool, holes, allocator or system; with `two-pools` the receivers are given a pool as well.
 */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "pws_receiver.h"
#include "wasm_export.h"

#define CHECK(holds) ((holds) ? (void)0 : (fprintf(stderr, "line %d: %s\n", __LINE__, #holds), exit(1)))
#define ROUNDS 200

/* WAMR's blocks and mappings are counted here. Its own figure for a pool drifts with each realloc. */
static _Atomic long blocks;
void *__real_os_mmap(void *hint, size_t bytes, int protection, int flags, int file);
void __real_os_munmap(void *memory, size_t bytes);
void *__real_mem_allocator_malloc(void *pool, uint32_t bytes);
void __real_mem_allocator_free(void *pool, void *block);

void *__wrap_os_malloc(unsigned bytes) { return blocks++, malloc(bytes); }
void *__wrap_os_realloc(void *block, unsigned bytes) { return blocks += !block, realloc(block, bytes); }
void __wrap_os_free(void *block) { blocks -= !!block, free(block); }
void __wrap_os_munmap(void *memory, size_t bytes) { blocks--, __real_os_munmap(memory, bytes); }

void *__wrap_os_mmap(void *hint, size_t bytes, int protection, int flags, int file) {
  return blocks++, __real_os_mmap(hint, bytes, protection, flags, file);
}

void *__wrap_mem_allocator_malloc(void *pool, uint32_t bytes) {
  void *block = __real_mem_allocator_malloc(pool, bytes);
  return blocks += !!block, block;
}

void __wrap_mem_allocator_free(void *pool, void *block) { blocks -= !!block, __real_mem_allocator_free(pool, block); }

static void start_wamr(const char *heap) {
  static uint8_t pool[1 << 20];
  RuntimeInitArgs arguments = {.mem_alloc_type = Alloc_With_Pool, .mem_alloc_option.pool = {pool, sizeof pool}};
  if (strcmp(heap, "system") == 0) arguments.mem_alloc_type = Alloc_With_System_Allocator;
  if (strcmp(heap, "allocator") == 0) {
    arguments.mem_alloc_type = Alloc_With_Allocator;
    arguments.mem_alloc_option.allocator.malloc_func = __wrap_os_malloc;
    arguments.mem_alloc_option.allocator.realloc_func = __wrap_os_realloc;
    arguments.mem_alloc_option.allocator.free_func = __wrap_os_free;
  }
  CHECK(wasm_runtime_full_init(&arguments));
  if (strcmp(heap, "holes") != 0) return;
  /* A small block after each 64 KiB, so that most of the free space lies in no one piece. */
  void *holes[32];
  size_t count = 0;
  while ((holes[count] = wasm_runtime_malloc(1 << 16)) && wasm_runtime_malloc(8)) count++;
  while (count) wasm_runtime_free(holes[--count]);
}

static uint8_t *read_file(const char *path, size_t *bytes) {
  uint8_t *content = malloc(1 << 20);
  FILE *file = fopen(path, "rb");
  CHECK(file);
  *bytes = fread(content, 1, 1 << 20, file);
  fclose(file);
  return content;
}

static int32_t twice(wasm_exec_env_t caller, int32_t value) {
  (void)caller;
  return 2 * value;
}

static wasm_module_inst_t open_own(const char *path) {
  static NativeSymbol natives[] = {{"twice", twice, "(i)i", NULL}};
  char cause[128];
  size_t bytes;
  uint8_t *wasm = read_file(path, &bytes);
  CHECK(wasm_runtime_register_natives("env", natives, 1));
  return wasm_runtime_instantiate(wasm_runtime_load(wasm, bytes, cause, sizeof cause), 4096, 0, cause, sizeof cause);
}

static void run_own(wasm_module_inst_t own) {
  uint32_t cell = 21;
  wasm_function_inst_t run = wasm_runtime_lookup_function(own, "run");
  CHECK(wasm_runtime_call_wasm(wasm_runtime_get_exec_env_singleton(own), run, 1, &cell));
  CHECK(cell == 42);
}

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static void lock(void) { pthread_mutex_lock(&mutex); }
static void unlock(void) { pthread_mutex_unlock(&mutex); }

typedef struct {
  pws_receiver_t receiver;
  pws_config_t config;
  pthread_t thread;
  int alerts;
} sim_t;

static void on_event(const pws_event_t *event, void *sim) {
  ((sim_t *)sim)->alerts += event->type == PWS_EVENT_TYPE_ALERT;
}

/* Each round has a new earthquake warning, a restart, and the warning again. Every tenth opens the receiver anew. */
static void *receive(void *context) {
  sim_t *sim = context;
  pws_receiver_t *receiver = &sim->receiver;
  CHECK(wasm_runtime_init_thread_env());
  for (int round = 0; round < ROUNDS; round++) {
    const uint8_t sib10[] = {0x00, 0x20, 0x11, 0x00, 0x70, round % 10 << 4, 0x01, 0x80};
    pws_result_t result = round % 10 ? PWS_STATUS_DONE : pws_receiver_open(receiver, &sim->config);
    if (result != PWS_STATUS_DONE) {
      puts(pws_receiver_explain(receiver, result));
      break;
    }
    CHECK(pws_receiver_frame(receiver, round, PWS_CHANNEL_LTE_BCCH, sib10, sizeof sib10) == PWS_STATUS_DONE);
    CHECK(pws_receiver_simulate_trap(receiver, round) == PWS_ERROR_TRAP);
    CHECK(pws_receiver_frame(receiver, round, PWS_CHANNEL_LTE_BCCH, sib10, sizeof sib10) == PWS_STATUS_DONE);
    if (round % 10 == 9) CHECK(pws_receiver_close(receiver) == PWS_STATUS_DONE);
  }
  wasm_runtime_destroy_thread_env();
  return NULL;
}

int main(int count, char **arguments) {
  static sim_t sims[2];
  static uint8_t second_pool[PWS_POOL_BYTES];
  pws_config_t config = {.module = pws_module, .module_bytes = pws_module_bytes, .on_event = on_event};
  if (count > 3) config.module = read_file(arguments[3], &config.module_bytes);
  if (strcmp(arguments[1], "two-pools") == 0) config.pool = second_pool, config.pool_bytes = sizeof second_pool;
  start_wamr(arguments[1]);
  wasm_module_inst_t own = open_own(arguments[2]);
  run_own(own);
  long before = blocks;

  pws_use_lock(lock, unlock);
  for (sim_t *sim = sims; sim < sims + 2; sim++) {
    sim->config = config;
    sim->config.context = sim;
    pthread_create(&sim->thread, NULL, receive, sim);
  }
  for (int round = 0; round < 100 * ROUNDS; round++) run_own(own);
  for (sim_t *sim = sims; sim < sims + 2; sim++) pthread_join(sim->thread, NULL);
  run_own(own);
  printf("%d and %d alerts, %ld left in use\n", sims[0].alerts, sims[1].alerts, blocks - before);
  /* At its usual log level, WAMR warns of this. */
  wasm_runtime_malloc(0);
  return 0;
}
