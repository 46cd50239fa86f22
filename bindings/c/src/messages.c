#include "engine.h"

/* Ends a call whose output stays in the engine. */
static huffle_status viewed(huffle_context *context, int32_t result, huffle_view *view) {
  *view = result < 0 ? (huffle_view){0} : huffle_last_output(context->engine);
  return huffle_status_of(result);
}

huffle_status huffle_send(huffle_context *sender, const void *message, size_t size,
                          huffle_view *packet) {
  int32_t result = huffle_expect_role(sender, HUFFLE_SENDER);
  if (result == HUFFLE_OK) result = huffle_call_on(sender, huffle_core_compress, message, size);
  return viewed(sender, result, packet);
}

huffle_status huffle_store(huffle_context *sender, const void *message, size_t size,
                           huffle_view *packet) {
  return viewed(sender, huffle_call_on(sender, huffle_core_store, message, size), packet);
}

huffle_status huffle_receive(huffle_context *receiver, const void *packet, size_t size,
                             huffle_view *message) {
  int32_t result = huffle_expect_role(receiver, HUFFLE_RECEIVER);
  if (result == HUFFLE_OK) result = huffle_call_on(receiver, huffle_core_decompress, packet, size);
  return viewed(receiver, result, message);
}

huffle_status huffle_add_sample(huffle_context *trainer, const void *sample, size_t size) {
  int32_t result = huffle_expect_role(trainer, HUFFLE_TRAINER);
  if (result == HUFFLE_OK) result = huffle_call_on(trainer, huffle_core_write, sample, size);
  return huffle_status_of(result);
}

huffle_status huffle_train(huffle_context *trainer, huffle_view *dictionary) {
  int32_t result = huffle_expect_role(trainer, HUFFLE_TRAINER);
  if (result == HUFFLE_OK)
    result = huffle_call(trainer->engine, huffle_core_finish, trainer->handle);
  return viewed(trainer, result, dictionary);
}
