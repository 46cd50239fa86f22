/* A failed allocation and a trap are statuses, and leak nothing. */

#include <string.h>
#include <sys/mman.h>

#include "check.h"
#include "engine.h"

#define SIZE 3000000

static uint8_t text[SIZE], frame[SIZE];

/* So many more succeed. */
static int allocations_left = -1;

void *__real_malloc(size_t);
void *__real_calloc(size_t, size_t);
void *__real_mmap(void *, size_t, int, int, int, off_t);
void *__real_mremap(void *, size_t, size_t, int);

static bool may_allocate(void) { return allocations_left != 0 && allocations_left--; }

void *__wrap_malloc(size_t size) { return may_allocate() ? __real_malloc(size) : NULL; }
void *__wrap_calloc(size_t count, size_t size) {
  return may_allocate() ? __real_calloc(count, size) : NULL;
}

void *__wrap_mmap(void *at, size_t size, int protection, int flags, int file, off_t offset) {
  return may_allocate() ? __real_mmap(at, size, protection, flags, file, offset) : MAP_FAILED;
}

void *__wrap_mremap(void *old, size_t old_size, size_t size, int flags) {
  return may_allocate() ? __real_mremap(old, old_size, size, flags) : MAP_FAILED;
}

/* Its model outgrows the engine's first memory, and its output has to be kept back. */
static huffle_status stream_in_small_steps(huffle_context *encoder) {
  huffle_input input = {text, SIZE, 0};
  huffle_output output = {frame, 0, 0};
  huffle_status status = huffle_set(encoder, HUFFLE_OPTION_RESTART, SIZE);
  if (status < 0) return status;
  do {
    output.size += 400000;
    status = huffle_stream(encoder, &output, &input, HUFFLE_END);
  } while (status == HUFFLE_MORE);
  if (status < 0) CHECK(huffle_stream(encoder, &output, &input, HUFFLE_END) == status);
  return status;
}

static void each_allocation_may_fail(void) {
  int allowed = 0;
  for (huffle_status status = HUFFLE_LIMIT_EXCEEDED; status != HUFFLE_OK; allowed++) {
    huffle_context *encoder;
    allocations_left = allowed;
    status = huffle_create(&encoder, HUFFLE_ENCODER, NULL);
    if (status == HUFFLE_OK) status = stream_in_small_steps(encoder);
    CHECK(status == HUFFLE_OK || status == HUFFLE_LIMIT_EXCEEDED);
    huffle_free(encoder);
  }
  allocations_left = -1;
  CHECK(allowed > 5);
}

static void a_trap_stops_only_its_engine(void) {
  huffle_context *broken, *sound;
  size_t written;
  CHECK(huffle_create(&broken, HUFFLE_ENCODER, NULL) == HUFFLE_OK);
  CHECK(huffle_create(&sound, HUFFLE_ENCODER, NULL) == HUFFLE_OK);
  /* Every address that the core holds then lies far outside its memory. */
  memset(huffle_at(broken->engine, 0), 0x7c, huffle_engine_size(broken->engine));
  for (int i = 0; i < 2; i++)
    CHECK(huffle_compress(broken, frame, SIZE, text, 1000, &written) == HUFFLE_ENGINE_FAILED);
  CHECK(strstr(huffle_error_message(broken), "fault of its own"));
  CHECK(huffle_compress(sound, frame, SIZE, text, 1000, &written) == HUFFLE_OK);
  huffle_free(broken);
  huffle_free(sound);
}

int main(void) {
  fill_with_text(text, SIZE);
  each_allocation_may_fail();
  a_trap_stops_only_its_engine();
  return 0;
}
