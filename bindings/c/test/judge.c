/* Does the jobs of test/standalone/jobs.js, in the form that bindings/test/c.test.js gives them.
 * Every number is a double. */

#include <huffle.h>
#include <string.h>

#include "check.h"

static double read_number(void) {
  double number;
  CHECK(fread(&number, sizeof number, 1, stdin) == 1);
  return number;
}

/* They get an allocation of exactly their size, so that a sanitizer sees any access past it. */
static huffle_view read_bytes(void) {
  size_t size = (size_t)read_number();
  void *data = size ? malloc(size) : NULL;
  CHECK(size == 0 || fread(data, 1, size, stdin) == size);
  return (huffle_view){data, size};
}

static void write_number(double number) { fwrite(&number, sizeof number, 1, stdout); }

static void write_outcome(huffle_context *context, huffle_status status, huffle_view bytes) {
  if (status < 0)
    bytes = (huffle_view){huffle_error_message(context), strlen(huffle_error_message(context))};
  write_number(status);
  write_number((double)bytes.size);
  if (bytes.size > 0) fwrite(bytes.data, 1, bytes.size, stdout);
}

/* It reads all the options, and sets none after one that is refused. */
static huffle_status read_options(huffle_context *context) {
  huffle_status status = HUFFLE_OK;
  for (int left = (int)read_number(); left > 0; left--) {
    huffle_option option = (huffle_option)read_number();
    double value = read_number();
    if (status == HUFFLE_OK) status = huffle_set(context, option, value);
  }
  uint64_t shape[64];
  size_t dimensions = (size_t)read_number();
  for (size_t i = 0; i < dimensions; i++) shape[i] = (uint64_t)read_number();
  if (status == HUFFLE_OK && dimensions > 0) status = huffle_set_shape(context, shape, dimensions);
  if (read_number() > 0) {
    huffle_view dictionary = read_bytes();
    if (status == HUFFLE_OK)
      status = huffle_set_dictionary(context, dictionary.data, dictionary.size);
    free((void *)dictionary.data);
  }
  return status == HUFFLE_OK ? huffle_check(context) : status;
}

static void code_frame(huffle_context *context, huffle_role role, huffle_view input) {
  size_t capacity = 0, written = 0;
  uint64_t total = 0;
  huffle_status status = role == HUFFLE_ENCODER
                             ? huffle_compress_bound(context, input.size, &capacity)
                             : huffle_decompressed_size(context, input.data, input.size, &total);
  capacity += total;
  void *output = capacity ? malloc(capacity) : NULL;
  if (status == HUFFLE_OK)
    status = (role == HUFFLE_ENCODER ? huffle_compress : huffle_decompress)(
        context, output, capacity, input.data, input.size, &written);
  write_outcome(context, status, (huffle_view){output, written});
  free(output);
}

static void code(huffle_context *context, huffle_role role, huffle_view input) {
  huffle_view output;
  if (role == HUFFLE_TRAINER) {
    CHECK(huffle_add_sample(context, input.data, input.size) == HUFFLE_OK);
  } else if (role == HUFFLE_SENDER || role == HUFFLE_RECEIVER) {
    huffle_status status = (role == HUFFLE_SENDER ? huffle_send : huffle_receive)(
        context, input.data, input.size, &output);
    write_outcome(context, status, output);
  } else {
    code_frame(context, role, input);
  }
}

static void run(huffle_engine *engine, huffle_role role) {
  huffle_context *context;
  CHECK(huffle_create(&context, role, engine) == HUFFLE_OK);
  huffle_status status = read_options(context);
  int inputs = (int)read_number();
  int has_one_outcome = status < 0 || role == HUFFLE_TRAINER;
  write_number(has_one_outcome ? 1 : inputs);
  for (; inputs > 0; inputs--) {
    huffle_view input = read_bytes();
    if (status == HUFFLE_OK) code(context, role, input);
    free((void *)input.data);
  }
  huffle_view dictionary = {0};
  if (status == HUFFLE_OK && role == HUFFLE_TRAINER) status = huffle_train(context, &dictionary);
  if (has_one_outcome) write_outcome(context, status, dictionary);
  huffle_free(context);
}

int main(void) {
  huffle_engine *engine;
  huffle_status status = huffle_engine_create(&engine);
  if (status < 0) {
    fprintf(stderr, "%s\n", huffle_status_message(status));
    return 2;
  }
  for (double role; fread(&role, sizeof role, 1, stdin) == 1;) run(engine, (huffle_role)role);
  huffle_engine_free(engine);
  return 0;
}
