/* This file is compiled for any processor of its family, so that it can tell whether the core will
 * run. */

#include "engine.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

static bool has_instructions(void) {
#if defined(__x86_64__) && !defined(HUFFLE_PORTABLE)
  __builtin_cpu_init();
  return __builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("popcnt");
#else
  return true;
#endif
}

/* For hash tables that no input should be able to flood. The bytes written never depend on it. */
static uint32_t seed_for(const huffle_engine *engine) {
  struct timespec now = {0};
  timespec_get(&now, TIME_UTC);
  uint64_t mixed =
      ((uint64_t)(uintptr_t)engine ^ (uint64_t)now.tv_nsec << 32 ^ (uint64_t)now.tv_sec) *
      0x9e3779b97f4a7c15;
  return (uint32_t)(mixed >> 32);
}

static bool start(huffle_engine *engine) {
  if (setjmp(engine->core.w2c_memory.trap)) return false;
  huffle_core_instantiate(&engine->core);
  huffle_core_seed(&engine->core, seed_for(engine));
  engine->window = huffle_core_alloc(&engine->core, HUFFLE_WINDOW);
  return (int32_t)engine->window > 0;
}

huffle_status huffle_engine_create(huffle_engine **result) {
  *result = NULL;
  if (!has_instructions()) return HUFFLE_UNSUPPORTED_PROCESSOR;
  huffle_engine *engine = calloc(1, sizeof *engine);
  if (!engine) return HUFFLE_LIMIT_EXCEEDED;
  engine->holders = 1;
  if (!start(engine)) {
    huffle_engine_free(engine);
    return HUFFLE_LIMIT_EXCEEDED;
  }
  *result = engine;
  return HUFFLE_OK;
}

void huffle_engine_free(huffle_engine *engine) {
  if (!engine || --engine->holders > 0) return;
  huffle_memory_free(&engine->core.w2c_memory);
  free(engine);
}

size_t huffle_engine_size(const huffle_engine *engine) {
  return (size_t)engine->core.w2c_memory.size;
}

static huffle_status give_up(huffle_engine *engine) {
  engine->has_failed = true;
  return huffle_fail(engine, HUFFLE_ENGINE_FAILED, "%s",
                     huffle_status_message(HUFFLE_ENGINE_FAILED));
}

/* It must be a macro, since a trap can only return to a function that is still running. */
#define CATCH_TRAPS(engine)                         \
  if ((engine)->has_failed) return give_up(engine); \
  if (setjmp((engine)->core.w2c_memory.trap)) return give_up(engine)

static int32_t noted(huffle_engine *engine, uint32_t result) {
  if ((int32_t)result >= 0) return (int32_t)result;
  const char *message = (const char *)huffle_at(engine, huffle_core_error_message(&engine->core));
  return huffle_fail(engine, (huffle_status)(int32_t)result, "%.*s",
                     (int)sizeof engine->message - 1, message);
}

int32_t huffle_call(huffle_engine *engine, uint32_t (*call)(w2c_core *, uint32_t),
                    uint32_t argument) {
  CATCH_TRAPS(engine);
  return noted(engine, call(&engine->core, argument));
}

int32_t huffle_call_at(huffle_context *context, huffle_bytes_call *call, uint32_t at,
                       uint32_t size) {
  CATCH_TRAPS(context->engine);
  return noted(context->engine, call(&context->engine->core, context->handle, at, size));
}

int32_t huffle_call_reset(huffle_context *context, bool with_options) {
  CATCH_TRAPS(context->engine);
  return noted(context->engine,
               huffle_core_reset(&context->engine->core, context->handle, with_options));
}

int32_t huffle_call_set(huffle_context *context, uint32_t option, double value) {
  CATCH_TRAPS(context->engine);
  return noted(context->engine,
               huffle_core_set(&context->engine->core, context->handle, option, value));
}

int32_t huffle_call_measure(huffle_context *context, uint32_t at, uint32_t size, double left) {
  CATCH_TRAPS(context->engine);
  return noted(context->engine,
               huffle_core_measure(&context->engine->core, context->handle, at, size, left));
}

double huffle_call_bound(huffle_context *context, double size) {
  CATCH_TRAPS(context->engine);
  double bound = huffle_core_bound(&context->engine->core, context->handle, size);
  return bound < 0 ? noted(context->engine, (uint32_t)(int32_t)bound) : bound;
}

double huffle_call_total(huffle_context *context) {
  CATCH_TRAPS(context->engine);
  return huffle_core_total(&context->engine->core, context->handle);
}

int32_t huffle_call_on(huffle_context *context, huffle_bytes_call *call, const void *bytes,
                       size_t size) {
  huffle_engine *engine = context->engine;
  if (size > INT32_MAX) return huffle_fail_for_memory(engine);
  /* A view of this engine would be left behind if its memory moved. */
  uintptr_t offset = (uintptr_t)bytes - (uintptr_t)huffle_at(engine, 0);
  bool is_view = offset < huffle_engine_size(engine);
  int32_t at = size > HUFFLE_WINDOW ? huffle_call(engine, huffle_core_alloc, (uint32_t)size)
                                    : (int32_t)engine->window;
  if (at < 0) return at;
  if (size > 0)
    memcpy(huffle_at(engine, (uint32_t)at), is_view ? huffle_at(engine, (uint32_t)offset) : bytes,
           size);
  int32_t result = huffle_call_at(context, call, (uint32_t)at, (uint32_t)size);
  if (size > HUFFLE_WINDOW) huffle_call(engine, huffle_core_free, (uint32_t)at);
  return result;
}

/* These two exports read a fixed address, so they cannot trap. */
huffle_view huffle_last_output(huffle_engine *engine) {
  return (huffle_view){huffle_at(engine, huffle_core_output(&engine->core)),
                       huffle_core_output_size(&engine->core)};
}
