#include "pws_receiver.h"

static const char *describe(pws_result_t result) {
  switch (result) {
    case PWS_STATUS_DONE: return "done";
    case PWS_STATUS_MORE: return "more to do: call pws_resume";
    case PWS_STATUS_BUSY: return "the last call is unfinished: call pws_resume";
    case PWS_STATUS_BAD_TIME: return "the time is negative, or 2^53 or more";
    case PWS_STATUS_BAD_CHANNEL: return "no such channel";
    case PWS_STATUS_BAD_LENGTH:
      return "a frame needs 1 to 2048 octets, a control 24 to 2048 (fewer in a small build), a record room for all of it";
    case PWS_STATUS_BAD_CONTROL: return "no such control";
    case PWS_STATUS_BAD_ARGUMENT: return "an unknown setting, or a value that is out of range or badly written";
    case PWS_STATUS_UNSUPPORTED: return "this build leaves the feature out";
    case PWS_STATUS_FULL: return "no room for another identifier range, or for these held warnings";
    case PWS_STATUS_BAD_SNAPSHOT: return "the snapshot is damaged, or of a later format";
    case PWS_STATUS_BAD_HOLDS: return "the record of held warnings is damaged, or of a later format";
    case PWS_ERROR_CONFIG: return "the configuration was refused";
    case PWS_ERROR_MODULE: return "not a receiver module";
    case PWS_ERROR_ABI_VERSION: return "the module has another ABI version";
    case PWS_ERROR_POOL_TOO_SMALL: return "the pool is too small";
    case PWS_ERROR_TRAP: return "the module trapped";
    case PWS_ERROR_NOT_OPEN: return "the receiver is not open";
    case PWS_ERROR_ALREADY_OPEN: return "the receiver is already open";
    case PWS_ERROR_IN_CALLBACK: return "called from inside the callback";
    case PWS_ERROR_NULL: return "a pointer is NULL";
    case PWS_ERROR_SELF_TEST: return "the module failed its self-test";
    default: return "unknown result";
  }
}

const char *pws_receiver_explain(const pws_receiver_t *self, pws_result_t result) {
  return result < 0 && result == self->failure ? self->cause : describe(result);
}
