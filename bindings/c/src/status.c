#include <stdarg.h>
#include <stdio.h>

#include "engine.h"

typedef struct {
  const char *code;
  const char *message;
} description;

/* From HUFFLE_MORE down. */
static const description DESCRIPTIONS[] = {
    {"more", "the output is full"},
    {"ok", "there was no failure"},
    {"invalid-argument", "an argument or an option is wrong"},
    {"not-huffle", "this is not Huffle data"},
    {"unsupported-version", "the data is from a later release; upgrade Huffle"},
    {"truncated", "the data ends too soon"},
    {"corrupt", "the data is damaged"},
    {"limit-exceeded", "a limit is exceeded, or there is not enough memory"},
    {"engine-unavailable",
     "the engine has stopped at a fault of its own; use another, and please report it"},
    {"engine-unavailable",
     "this processor lacks SSE4.2 or POPCNT; build Huffle with HUFFLE_PORTABLE"},
    {"limit-exceeded", "the output buffer is too small"},
};

static description description_of(huffle_status status) {
  if (status > HUFFLE_MORE || status < HUFFLE_OUTPUT_TOO_SMALL)
    return (description){"unknown", "there is no such status"};
  return DESCRIPTIONS[HUFFLE_MORE - status];
}

const char *huffle_status_code(huffle_status status) { return description_of(status).code; }

const char *huffle_status_message(huffle_status status) { return description_of(status).message; }

const char *huffle_error_message(const huffle_context *context) { return context->engine->message; }

const char *huffle_version(void) { return HUFFLE_VERSION; }

huffle_status huffle_fail(huffle_engine *engine, huffle_status status, const char *format, ...) {
  va_list values;
  va_start(values, format);
  vsnprintf(engine->message, sizeof engine->message, format, values);
  va_end(values);
  return status;
}

huffle_status huffle_fail_for_memory(huffle_engine *engine) {
  return huffle_fail(engine, HUFFLE_LIMIT_EXCEEDED,
                     "there is not enough memory; free some, or work in a stream");
}
