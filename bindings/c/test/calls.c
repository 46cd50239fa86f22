/* What huffle.h promises beyond the bytes, through the shared library. */

#include <huffle.h>
#include <signal.h>
#include <string.h>

#include "check.h"

#define SIZE 400000

static uint8_t text[SIZE], frame[2 * SIZE], other[2 * SIZE];
static size_t frame_size;

static huffle_context *create(huffle_role role, huffle_engine *engine) {
  huffle_context *context;
  CHECK(huffle_create(&context, role, engine) == HUFFLE_OK);
  return context;
}

static size_t least(size_t a, size_t b) { return a < b ? a : b; }

/* Streams into `other` in steps of so many bytes, while a `neighbour` uses the engine between any
 * two. */
static size_t stream(huffle_context *context, huffle_context *neighbour, const uint8_t *bytes,
                     size_t size, size_t step_in, size_t step_out) {
  huffle_input input = {bytes, 0, 0};
  huffle_output output = {other, 0, 0};
  for (;;) {
    huffle_view packet;
    CHECK(huffle_send(neighbour, text, 20, &packet) == HUFFLE_OK);
    input.size = least(input.position + step_in, size);
    output.size = output.position + step_out;
    huffle_status status =
        huffle_stream(context, &output, &input, input.size == size ? HUFFLE_END : HUFFLE_CONTINUE);
    CHECK(status >= 0);
    if (status == HUFFLE_OK && input.size == size) return output.position;
  }
}

static void streams_do_not_depend_on_their_buffers(void) {
  huffle_engine *engine;
  CHECK(huffle_engine_create(&engine) == HUFFLE_OK);
  huffle_context *encoder = create(HUFFLE_ENCODER, engine),
                 *decoder = create(HUFFLE_DECODER, engine), *sender = create(HUFFLE_SENDER, engine);
  huffle_engine_free(engine);
  CHECK(huffle_set(encoder, HUFFLE_OPTION_INDEX, 1) == HUFFLE_OK);
  CHECK(huffle_compress(encoder, frame, sizeof frame, text, SIZE, &frame_size) == HUFFLE_OK);
  const size_t steps[][2] = {{SIZE, 97}, {101, SIZE}, {70001, 5003}};
  for (int i = 0; i < 3; i++) {
    CHECK(stream(encoder, sender, text, SIZE, steps[i][0], steps[i][1]) == frame_size);
    CHECK(memcmp(other, frame, frame_size) == 0);
    CHECK(stream(decoder, sender, frame, frame_size, steps[i][0], steps[i][1]) == SIZE);
    CHECK(memcmp(other, text, SIZE) == 0);
  }
  huffle_free(encoder);
  huffle_free(decoder);
  huffle_free(sender);
}

static void a_flush_makes_all_so_far_decodable(void) {
  huffle_context *encoder = create(HUFFLE_ENCODER, NULL), *decoder = create(HUFFLE_DECODER, NULL);
  uint8_t packed[2000];
  size_t written;
  huffle_input input = {text, 1000, 0};
  huffle_output output = {packed, sizeof packed, 0};
  CHECK(huffle_stream(encoder, &output, &input, HUFFLE_FLUSH) == HUFFLE_OK);
  CHECK(huffle_compress(encoder, other, sizeof other, text, 10, &written) ==
        HUFFLE_INVALID_ARGUMENT);
  input = (huffle_input){packed, output.position, 0};
  output = (huffle_output){other, sizeof other, 0};
  CHECK(huffle_stream(decoder, &output, &input, HUFFLE_CONTINUE) == HUFFLE_OK);
  CHECK(output.position == 1000 && memcmp(other, text, 1000) == 0);
  for (int i = 0; i < 2; i++)
    CHECK(huffle_stream(decoder, &output, &input, HUFFLE_END) == HUFFLE_TRUNCATED);
  CHECK(huffle_reset(decoder) == HUFFLE_OK);
  CHECK(huffle_decompress(decoder, other, SIZE, frame, frame_size, &written) == HUFFLE_OK);
  huffle_free(encoder);
  huffle_free(decoder);
}

static void a_failed_call_leaves_its_context_ready(void) {
  huffle_context *encoder = create(HUFFLE_ENCODER, NULL), *decoder = create(HUFFLE_DECODER, NULL);
  size_t written;
  CHECK(huffle_compress(encoder, other, 1000, text, SIZE, &written) == HUFFLE_OUTPUT_TOO_SMALL);
  CHECK(strstr(huffle_error_message(encoder), "1000 bytes are too few"));
  CHECK(huffle_compress(encoder, text + 5, 100, text, 10, &written) == HUFFLE_INVALID_ARGUMENT);
  CHECK(huffle_decompress(encoder, other, SIZE, frame, frame_size, &written) ==
        HUFFLE_INVALID_ARGUMENT);
  CHECK(huffle_compress(encoder, other, sizeof other, NULL, 0, &written) == HUFFLE_OK);
  CHECK(huffle_decompress(decoder, NULL, 0, other, written, &written) == HUFFLE_OK && written == 0);

  other[0] = 7;
  CHECK(huffle_decompress(decoder, other, SIZE - 1, frame, frame_size, &written) ==
        HUFFLE_OUTPUT_TOO_SMALL);
  CHECK(other[0] == 7);
  CHECK(strcmp(huffle_status_code(HUFFLE_OUTPUT_TOO_SMALL), "limit-exceeded") == 0);
  frame[5000] ^= 1;
  CHECK(huffle_decompress(decoder, other, SIZE, frame, frame_size, &written) == HUFFLE_CORRUPT);
  CHECK(strcmp(huffle_status_code(HUFFLE_CORRUPT), "corrupt") == 0);
  frame[5000] ^= 1;
  CHECK(huffle_decompress(decoder, other, SIZE, frame, frame_size, &written) == HUFFLE_OK);
  huffle_free(encoder);
  huffle_free(decoder);
}

static void a_view_can_go_straight_back_into_its_engine(void) {
  huffle_engine *engine;
  CHECK(huffle_engine_create(&engine) == HUFFLE_OK);
  huffle_context *sender = create(HUFFLE_SENDER, engine),
                 *receiver = create(HUFFLE_RECEIVER, engine);
  const size_t sizes[] = {0, 50, SIZE};
  for (int i = 0; i < 3; i++) {
    huffle_view packet, message;
    CHECK(huffle_send(sender, text, sizes[i], &packet) == HUFFLE_OK);
    CHECK(huffle_receive(receiver, packet.data, packet.size, &message) == HUFFLE_OK);
    CHECK(message.size == sizes[i] && memcmp(message.data, text, sizes[i]) == 0);
  }
  huffle_free(sender);
  huffle_free(receiver);
  huffle_engine_free(engine);
}

static void a_stored_message_teaches_nothing(void) {
  huffle_context *told = create(HUFFLE_SENDER, NULL), *untold = create(HUFFLE_SENDER, NULL);
  huffle_view packet, other;
  CHECK(huffle_store(told, text, 500, &packet) == HUFFLE_OK);
  CHECK(packet.size == 505 && memcmp((const char *)packet.data + 1, text, 500) == 0);
  CHECK(huffle_store(untold, text, 0, &other) == HUFFLE_OK);
  CHECK(huffle_send(told, text, 500, &packet) == HUFFLE_OK);
  CHECK(huffle_send(untold, text, 500, &other) == HUFFLE_OK);
  CHECK(packet.size == other.size && memcmp(packet.data, other.data, packet.size - 2) == 0);
  huffle_free(told);
  huffle_free(untold);
}

int main(void) {
  struct sigaction before, after;
  sigaction(SIGSEGV, NULL, &before);
  fill_with_text(text, SIZE);
  streams_do_not_depend_on_their_buffers();
  a_flush_makes_all_so_far_decodable();
  a_failed_call_leaves_its_context_ready();
  a_view_can_go_straight_back_into_its_engine();
  a_stored_message_teaches_nothing();
  sigaction(SIGSEGV, NULL, &after);
  CHECK(before.sa_handler == after.sa_handler);
  return 0;
}
