#include <stdlib.h>
#include <string.h>

#include "engine.h"

/* What is left in the window when the output fills is copied again, so a small output gets a small
 * window. */
#define LEAST_WINDOW ((size_t)1 << 12)

static size_t least(size_t a, size_t b) { return a < b ? a : b; }

/* Returns how many of the bytes fit. */
static size_t put(huffle_output *output, const uint8_t *bytes, size_t size) {
  size = least(size, output->size - output->position);
  if (size > 0) memcpy((uint8_t *)output->data + output->position, bytes, size);
  output->position += size;
  return size;
}

/* Hands over the output of the core's last call. What does not fit is kept, since the engine may be
 * shared. */
static huffle_status deliver(huffle_context *context, huffle_output *output) {
  huffle_view view = huffle_last_output(context->engine);
  size_t done = put(output, view.data, view.size);
  if (done == view.size) return HUFFLE_OK;
  context->spill = malloc(view.size - done);
  context->has_lost_output = !context->spill;
  if (!context->spill) return huffle_fail_for_memory(context->engine);
  context->spill_size = view.size - done;
  context->spill_position = 0;
  memcpy(context->spill, (const uint8_t *)view.data + done, context->spill_size);
  return HUFFLE_MORE;
}

/* False if some of the kept output is still left. */
static bool drain(huffle_context *context, huffle_output *output) {
  if (!context->spill) return true;
  size_t at = context->spill_position;
  context->spill_position += put(output, context->spill + at, context->spill_size - at);
  if (context->spill_position < context->spill_size) return false;
  free(context->spill);
  context->spill = NULL;
  return true;
}

static huffle_status feed_window(huffle_context *context, huffle_output *output,
                                 huffle_input *input) {
  huffle_engine *engine = context->engine;
  size_t size = least(input->size - input->position, HUFFLE_WINDOW);
  size = least(size, LEAST_WINDOW + 16 * least(output->size - output->position, HUFFLE_WINDOW));
  memcpy(huffle_at(engine, engine->window), (const uint8_t *)input->data + input->position, size);
  huffle_status status = HUFFLE_OK;
  for (uint32_t done = 0; done < size && status == HUFFLE_OK;) {
    int32_t taken =
        huffle_call_at(context, huffle_core_write, engine->window + done, (uint32_t)size - done);
    if (taken < 0) return huffle_status_of(taken);
    done += (uint32_t)taken;
    input->position += (size_t)taken;
    status = deliver(context, output);
  }
  return status;
}

static huffle_status go_on(huffle_context *context, huffle_output *output, huffle_input *input,
                           huffle_directive directive) {
  huffle_engine *engine = context->engine;
  if (context->has_lost_output) return huffle_fail_for_memory(engine);
  if (!drain(context, output)) return HUFFLE_MORE;
  bool has_ended = context->is_ending && directive == HUFFLE_END && input->position == input->size;
  context->is_ending = false;
  if (has_ended) return HUFFLE_OK;

  huffle_status status = input->position < input->size ? HUFFLE_OK : huffle_check(context);
  while (status == HUFFLE_OK && input->position < input->size)
    status = feed_window(context, output, input);
  bool is_directed =
      directive == HUFFLE_END || (directive == HUFFLE_FLUSH && context->role == HUFFLE_ENCODER);
  if (status != HUFFLE_OK || !is_directed) return status;

  int32_t result = huffle_call(
      engine, directive == HUFFLE_END ? huffle_core_finish : huffle_core_flush, context->handle);
  status = result < 0 ? huffle_status_of(result) : deliver(context, output);
  context->is_ending = status == HUFFLE_MORE && directive == HUFFLE_END;
  return status;
}

huffle_status huffle_stream(huffle_context *context, huffle_output *output, huffle_input *input,
                            huffle_directive directive) {
  if (context->role != HUFFLE_DECODER && huffle_expect_role(context, HUFFLE_ENCODER) < 0)
    return HUFFLE_INVALID_ARGUMENT;
  if (input->position > input->size || output->position > output->size ||
      (unsigned)directive > HUFFLE_END)
    return huffle_fail(context->engine, HUFFLE_INVALID_ARGUMENT,
                       "a position is past its buffer's size, or there is no such directive");
  huffle_status status = go_on(context, output, input, directive);
  context->is_streaming = status != HUFFLE_OK || directive != HUFFLE_END;
  return status;
}
