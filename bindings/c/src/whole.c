/* Whole frames go through the window as streams do, so the engine's memory does not depend on their
 * size. */

#include <inttypes.h>
#include <string.h>

#include "engine.h"

/* Measuring needs only the fields between payloads. */
#define MEASURED_WINDOW ((size_t)1 << 9)

/* Fails unless the context has this role, options that go together, and no stream under way. */
static huffle_status expect_idle(huffle_context *context, huffle_role role) {
  huffle_status status = huffle_expect_role(context, role);
  if (status < 0) return status;
  if (context->is_streaming)
    return huffle_fail(context->engine, HUFFLE_INVALID_ARGUMENT,
                       "a stream is under way; finish or reset it first");
  return huffle_check(context);
}

static huffle_status stream_whole(huffle_context *context, void *output, size_t capacity,
                                  const void *input, size_t size, size_t *written) {
  uintptr_t to = (uintptr_t)output, from = (uintptr_t)input;
  if (size > 0 && capacity > 0 && (to - from < size || from - to < capacity))
    return huffle_fail(context->engine, HUFFLE_INVALID_ARGUMENT,
                       "the output overlaps the input; give it a buffer of its own");
  huffle_output out = {output, capacity, 0};
  huffle_input in = {input, size, 0};
  huffle_status status = huffle_stream(context, &out, &in, HUFFLE_END);
  if (status == HUFFLE_OK)
    *written = out.position;
  else
    huffle_reset(context);
  return status;
}

huffle_status huffle_compress_bound(huffle_context *encoder, size_t size, size_t *bound) {
  double result = huffle_call_bound(encoder, (double)size);
  if (result < 0) return (huffle_status)result;
  if (result >= (double)SIZE_MAX) return huffle_fail_for_memory(encoder->engine);
  *bound = (size_t)result;
  return HUFFLE_OK;
}

huffle_status huffle_compress(huffle_context *encoder, void *output, size_t capacity,
                              const void *input, size_t size, size_t *written) {
  *written = 0;
  huffle_status status = expect_idle(encoder, HUFFLE_ENCODER);
  if (status == HUFFLE_OK) status = stream_whole(encoder, output, capacity, input, size, written);
  if (status != HUFFLE_MORE) return status;
  return huffle_fail(encoder->engine, HUFFLE_OUTPUT_TOO_SMALL,
                     "the output buffer's %zu bytes are too few; huffle_compress_bound gives a "
                     "size that is always enough",
                     capacity);
}

huffle_status huffle_decompressed_size(huffle_context *decoder, const void *input, size_t size,
                                       uint64_t *total) {
  huffle_engine *engine = decoder->engine;
  huffle_status status = expect_idle(decoder, HUFFLE_DECODER);
  *total = 0;
  if (status < 0) return status;
  size_t done = 0;
  do {
    size_t count = size - done < MEASURED_WINDOW ? size - done : MEASURED_WINDOW;
    if (count > 0) memcpy(huffle_at(engine, engine->window), (const uint8_t *)input + done, count);
    int32_t step =
        huffle_call_measure(decoder, engine->window, (uint32_t)count, (double)(size - done));
    if (step < 0) return huffle_status_of(step);
    done += (size_t)step;
  } while (done < size);
  double result = huffle_call_total(decoder);
  if (result < 0) return (huffle_status)result;
  *total = (uint64_t)result;
  return HUFFLE_OK;
}

huffle_status huffle_decompress(huffle_context *decoder, void *output, size_t capacity,
                                const void *input, size_t size, size_t *written) {
  uint64_t total;
  *written = 0;
  huffle_status status = huffle_decompressed_size(decoder, input, size, &total);
  if (status < 0) return status;
  if (total > capacity)
    return huffle_fail(decoder->engine, HUFFLE_OUTPUT_TOO_SMALL,
                       "the output buffer's %zu bytes are too few; the data takes %" PRIu64,
                       capacity, total);
  status = stream_whole(decoder, output, capacity, input, size, written);
  if (status != HUFFLE_MORE) return status;
  return huffle_fail(decoder->engine, HUFFLE_INVALID_ARGUMENT,
                     "the input changed while it was being read");
}
