#include <stdlib.h>
#include <string.h>

#include "engine.h"

/* The core refuses a shape long before this many dimensions. */
#define MOST_DIMENSIONS 256

huffle_status huffle_create(huffle_context **result, huffle_role role, huffle_engine *engine) {
  *result = NULL;
  if (engine) {
    engine->holders++;
  } else {
    huffle_status status = huffle_engine_create(&engine);
    if (status < 0) return status;
  }
  huffle_context *context = calloc(1, sizeof *context);
  int32_t handle = context ? huffle_call(engine, huffle_core_open, role) : HUFFLE_LIMIT_EXCEEDED;
  if (handle < 0) {
    free(context);
    huffle_engine_free(engine);
    return huffle_status_of(handle);
  }
  context->engine = engine;
  context->handle = (uint32_t)handle;
  context->role = role;
  *result = context;
  return HUFFLE_OK;
}

void huffle_free(huffle_context *context) {
  if (!context) return;
  huffle_call(context->engine, huffle_core_close, context->handle);
  huffle_engine_free(context->engine);
  free(context->spill);
  free(context);
}

static huffle_status reset(huffle_context *context, bool with_options) {
  free(context->spill);
  *context =
      (huffle_context){.engine = context->engine, .handle = context->handle, .role = context->role};
  return huffle_status_of(huffle_call_reset(context, with_options));
}

huffle_status huffle_reset(huffle_context *context) { return reset(context, false); }

huffle_status huffle_reset_options(huffle_context *context) { return reset(context, true); }

huffle_status huffle_expect_role(huffle_context *context, huffle_role role) {
  static const char *const ROLES[] = {"an encoder", "a decoder", "a sender", "a receiver",
                                      "a trainer"};
  if (context->role == role) return HUFFLE_OK;
  return huffle_fail(context->engine, HUFFLE_INVALID_ARGUMENT, "%s does not take this call",
                     ROLES[context->role]);
}

huffle_status huffle_set(huffle_context *context, huffle_option option, double value) {
  return huffle_status_of(huffle_call_set(context, option, value));
}

huffle_status huffle_set_shape(huffle_context *encoder, const uint64_t *dimensions, size_t count) {
  huffle_engine *engine = encoder->engine;
  if (count > MOST_DIMENSIONS) count = MOST_DIMENSIONS;
  for (size_t i = 0; i < count; i++) {
    double size = (double)dimensions[i];
    memcpy(huffle_at(engine, engine->window) + i * sizeof size, &size, sizeof size);
  }
  return huffle_status_of(
      huffle_call_at(encoder, huffle_core_set_shape, engine->window, (uint32_t)count));
}

huffle_status huffle_set_dictionary(huffle_context *context, const void *dictionary, size_t size) {
  return huffle_status_of(huffle_call_on(context, huffle_core_set_dictionary, dictionary, size));
}

huffle_status huffle_check(huffle_context *context) {
  return huffle_status_of(huffle_call(context->engine, huffle_core_check, context->handle));
}
