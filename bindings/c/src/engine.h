/* What the library's files share: an instance of the core, and the calls into it, none of which can
 * trap out. */

#ifndef HUFFLE_ENGINE_H
#define HUFFLE_ENGINE_H

#include "huffle-core.h"
#include "huffle.h"

/* Input reaches the core through a window of this size, which stays in the processor's cache. */
#define HUFFLE_WINDOW ((size_t)1 << 17)

struct huffle_engine {
  w2c_core core;
  /* Its creator, and each of its contexts. */
  size_t holders;
  uint32_t window;
  bool has_failed;
  char message[512];
};

struct huffle_context {
  huffle_engine *engine;
  uint32_t handle;
  huffle_role role;
  /* Output that did not fit the caller's buffer, and how much of it has been handed over since. */
  uint8_t *spill;
  size_t spill_size;
  size_t spill_position;
  /* Whether huffle_stream has been called since the last frame ended. */
  bool is_streaming;
  /* Whether the kept output ends a frame. */
  bool is_ending;
  /* Whether a stream has lost output for want of memory. */
  bool has_lost_output;
};

/* Sets the engine's message, and returns the status. */
__attribute__((format(printf, 3, 4))) huffle_status huffle_fail(huffle_engine *engine,
                                                                huffle_status status,
                                                                const char *format, ...);

huffle_status huffle_fail_for_memory(huffle_engine *engine);

/* Fails unless the context has this role. */
huffle_status huffle_expect_role(huffle_context *context, huffle_role role);

/* The address of something in the core. It is good until the next call into it. */
static inline uint8_t *huffle_at(huffle_engine *engine, uint32_t address) {
  return engine->core.w2c_memory.data + address;
}

huffle_view huffle_last_output(huffle_engine *engine);

/* An export of the core that takes a handle and some bytes. */
typedef uint32_t huffle_bytes_call(w2c_core *, uint32_t handle, uint32_t at, uint32_t size);

/* Each of these returns what its export does. If that is a status, the engine has its message. */

int32_t huffle_call(huffle_engine *engine, uint32_t (*call)(w2c_core *, uint32_t),
                    uint32_t argument);
int32_t huffle_call_at(huffle_context *context, huffle_bytes_call *call, uint32_t at,
                       uint32_t size);
int32_t huffle_call_reset(huffle_context *context, bool with_options);
int32_t huffle_call_set(huffle_context *context, uint32_t option, double value);
int32_t huffle_call_measure(huffle_context *context, uint32_t at, uint32_t size, double left);
double huffle_call_bound(huffle_context *context, double size);
double huffle_call_total(huffle_context *context);

/* Copies the caller's bytes into the core, however many they are, and makes a call on them. */
int32_t huffle_call_on(huffle_context *context, huffle_bytes_call *call, const void *bytes,
                       size_t size);

static inline huffle_status huffle_status_of(int32_t result) {
  return result < 0 ? (huffle_status)result : HUFFLE_OK;
}

#endif
