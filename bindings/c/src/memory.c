/* Memory is mapped, so that a page costs nothing until it is touched, and goes back to the system
 * when it is freed. */

#define _GNU_SOURCE

#include "runtime/memory.h"

#include <string.h>
#include <sys/mman.h>

#define PAGE 65536u

/* The core uses no address beyond this. */
#define MOST_PAGES 32768u

static size_t mapped_size(uint64_t pages) { return (size_t)pages * PAGE + HUFFLE_MARGIN; }

static void *map(uint64_t pages) {
  return mmap(NULL, mapped_size(pages), PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
}

static void *map_again(wasm_rt_memory_t *memory, uint64_t pages) {
#ifdef MREMAP_MAYMOVE
  return mremap(memory->data, mapped_size(memory->pages), mapped_size(pages), MREMAP_MAYMOVE);
#else
  void *data = map(pages);
  if (data == MAP_FAILED) return data;
  memcpy(data, memory->data, memory->size);
  huffle_memory_free(memory);
  return data;
#endif
}

static bool adopt(wasm_rt_memory_t *memory, void *data, uint64_t pages) {
  if (data == MAP_FAILED) return false;
  memory->data = data;
  memory->pages = pages;
  memory->size = pages * PAGE;
  return true;
}

void huffle_memory_trap(wasm_rt_memory_t *memory) { longjmp(memory->trap, 1); }

void huffle_memory_start(wasm_rt_memory_t *memory, uint32_t pages) {
  if (!adopt(memory, map(pages), pages)) huffle_memory_trap(memory);
}

uint32_t huffle_memory_grow(wasm_rt_memory_t *memory, uint32_t pages) {
  uint64_t before = memory->pages, after = before + pages;
  return after <= MOST_PAGES && adopt(memory, map_again(memory, after), after) ? (uint32_t)before
                                                                               : UINT32_MAX;
}

void huffle_memory_free(wasm_rt_memory_t *memory) {
  if (memory->data) munmap(memory->data, mapped_size(memory->pages));
}
