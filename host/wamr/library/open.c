/* Opening and closing a receiver. */
#include "receiver.h"

/* No warning gets through on a stack of this size. */
#define TOO_SMALL_STACK_BYTES 1024u
/* The most that WAMR's allocator can manage. */
#define MOST_BYTES (1u << 28)

static const char *refused_field(const pws_config_t *config) {
  if (!config) return "config is NULL";
  if (config->pool && (!config->pool_bytes || config->pool_bytes > MOST_BYTES))
    return "config.pool_bytes is 0 or over 256 MiB";
  if (!config->module) return "config.module is NULL";
  if (!config->module_bytes || config->module_bytes > MOST_BYTES) return "config.module_bytes is 0 or over 256 MiB";
  if (config->stack_bytes && config->stack_bytes <= TOO_SMALL_STACK_BYTES)
    return "config.stack_bytes is too small for a warning: leave it 0";
  if (config->stack_bytes > (config->pool ? config->pool_bytes : MOST_BYTES))
    return "config.stack_bytes is larger than the pool";
  return NULL;
}

pws_result_t pws_start(pws_instance_t *instance, const pws_config_t *config, char cause[PWS_CAUSE_BYTES]) {
  const char *refused = refused_field(config);
  if (refused) return pws_fail(PWS_ERROR_CONFIG, cause, refused, "");
  pws_lock();
  pws_result_t result = pws_module_acquire(config, cause);
  if (result == PWS_STATUS_DONE) {
    result = pws_instance_start(instance, config->stack_bytes, cause);
    if (result != PWS_STATUS_DONE) pws_module_drop();
  }
  pws_unlock();
  return result;
}

void pws_stop(pws_instance_t *instance) {
  pws_lock();
  pws_instance_stop(instance);
  pws_module_drop();
  pws_unlock();
}

pws_result_t pws_receiver_open(pws_receiver_t *self, const pws_config_t *config) {
  if (self->phase == PWS_PHASE_IN_CALLBACK) return PWS_ERROR_IN_CALLBACK;
  if (self->phase != PWS_PHASE_CLOSED) return PWS_ERROR_ALREADY_OPEN;
  memset(self, 0, sizeof *self);
  if (config && !config->on_event)
    return self->failure = pws_fail(PWS_ERROR_CONFIG, self->cause, "config.on_event is NULL", "");
  self->failure = pws_start(&self->instance, config, self->cause);
  if (self->failure != PWS_STATUS_DONE) return self->failure;
  self->config = *config;
  self->phase = PWS_PHASE_READY;
  return PWS_STATUS_DONE;
}

pws_result_t pws_receiver_close(pws_receiver_t *self) {
  if (self->phase == PWS_PHASE_IN_CALLBACK) return PWS_ERROR_IN_CALLBACK;
  if (self->phase == PWS_PHASE_CLOSED) return PWS_ERROR_NOT_OPEN;
  pws_stop(&self->instance);
  self->phase = PWS_PHASE_CLOSED;
  return PWS_STATUS_DONE;
}

uint32_t pws_receiver_features(const pws_receiver_t *self) {
  return self->instance.features;
}

const char *pws_receiver_release(const pws_receiver_t *self) {
  return self->phase == PWS_PHASE_CLOSED ? "" : pws_shared_module.release;
}
