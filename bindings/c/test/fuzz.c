/* A target for libFuzzer: the decoders, on an input whose first byte chooses the way in. It
 * expects one of the statuses of bad data, and the same bytes by every way. */

#include <huffle.h>
#include <string.h>

#include "check.h"

enum { MOST_OUTPUT = 1 << 20 };

/* test/fuzz/native-seeds.ts has the same numbers. */
enum { FRAMES, PACKETS, DICTIONARY_AND_PACKETS, WAYS };

static huffle_engine *engine;

static void check_status(huffle_status status) {
  CHECK(status >= HUFFLE_LIMIT_EXCEEDED && status <= HUFFLE_MORE);
}

static huffle_context *created(huffle_role role) {
  huffle_context *context;
  CHECK(huffle_create(&context, role, engine) == HUFFLE_OK);
  CHECK(huffle_set(context, HUFFLE_OPTION_MAX_OUTPUT_SIZE, MOST_OUTPUT) == HUFFLE_OK);
  return context;
}

static huffle_status stream_in_halves(huffle_output *output, const uint8_t *data, size_t size) {
  huffle_context *decoder = created(HUFFLE_DECODER);
  huffle_input input = {data, size / 2, 0};
  huffle_status status = huffle_stream(decoder, output, &input, HUFFLE_CONTINUE);
  input.size = size;
  if (status == HUFFLE_OK) status = huffle_stream(decoder, output, &input, HUFFLE_END);
  huffle_free(decoder);
  return status;
}

static void decode_frames(const uint8_t *data, size_t size) {
  static uint8_t streamed[MOST_OUTPUT];
  huffle_output output = {streamed, sizeof streamed, 0};
  huffle_status stream_status = stream_in_halves(&output, data, size);
  check_status(stream_status);

  huffle_context *decoder = created(HUFFLE_DECODER);
  uint64_t total = 0;
  size_t written = 0;
  huffle_status status = huffle_decompressed_size(decoder, data, size, &total);
  /* Exactly its size, so that the sanitizer sees a write past it. */
  uint8_t *whole = status == HUFFLE_OK && total > 0 ? malloc(total) : NULL;
  if (status == HUFFLE_OK) status = huffle_decompress(decoder, whole, total, data, size, &written);
  check_status(status);
  CHECK((status == HUFFLE_OK) == (stream_status == HUFFLE_OK));
  if (status == HUFFLE_OK) {
    CHECK(written == total && written == output.position);
    CHECK(written == 0 || memcmp(whole, streamed, written) == 0);
  }
  free(whole);
  huffle_free(decoder);
}

/* Takes a piece off the front of `rest`. It follows its length, which takes 2 bytes. */
static huffle_view take(huffle_view *rest) {
  const uint8_t *bytes = rest->data;
  size_t size = bytes[0] | (size_t)bytes[1] << 8;
  if (size > rest->size - 2) size = rest->size - 2;
  *rest = (huffle_view){bytes + 2 + size, rest->size - 2 - size};
  return (huffle_view){bytes + 2, size};
}

static void receive(huffle_view rest, int has_dictionary, int is_independent, int has_checks) {
  huffle_context *receiver = created(HUFFLE_RECEIVER);
  CHECK(huffle_set(receiver, HUFFLE_OPTION_INDEPENDENT, is_independent) == HUFFLE_OK);
  CHECK(huffle_set(receiver, HUFFLE_OPTION_CHECKSUM, has_checks) == HUFFLE_OK);
  if (has_dictionary && rest.size >= 2) {
    huffle_view dictionary = take(&rest);
    check_status(huffle_set_dictionary(receiver, dictionary.data, dictionary.size));
  }
  while (rest.size >= 2) {
    huffle_view packet = take(&rest), message;
    huffle_status status = huffle_receive(receiver, packet.data, packet.size, &message);
    check_status(status);
    CHECK(status < 0 || message.size <= MOST_OUTPUT);
  }
  huffle_free(receiver);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  if (!engine) CHECK(huffle_engine_create(&engine) == HUFFLE_OK);
  if (size == 0) return 0;
  int way = (data[0] & 15) % WAYS;
  if (way == FRAMES)
    decode_frames(data + 1, size - 1);
  else
    receive((huffle_view){data + 1, size - 1}, way == DICTIONARY_AND_PACKETS, data[0] >> 4 & 1,
            data[0] >> 5 & 1);
  return 0;
}
