#include "runtime/memory.h"

#include <stdlib.h>
#include <string.h>

#define PAGE 65536u

/* The core uses no address beyond this. */
#define MOST_PAGES 32768u

void huffle_memory_trap(wasm_rt_memory_t *memory) { longjmp(memory->trap, 1); }

void huffle_memory_start(wasm_rt_memory_t *memory, uint32_t pages) {
  /* Most of this is never touched, and so never takes real memory. */
  memory->data = calloc((size_t)pages * PAGE + HUFFLE_MARGIN, 1);
  if (!memory->data) huffle_memory_trap(memory);
  memory->pages = pages;
  memory->size = (uint64_t)pages * PAGE;
}

uint32_t huffle_memory_grow(wasm_rt_memory_t *memory, uint32_t pages) {
  uint32_t before = (uint32_t)memory->pages;
  if (pages > MOST_PAGES - before) return UINT32_MAX;
  size_t size = (size_t)(before + pages) * PAGE;
  uint8_t *data = realloc(memory->data, size + HUFFLE_MARGIN);
  if (!data) return UINT32_MAX;
  memset(data + memory->size, 0, size - memory->size + HUFFLE_MARGIN);
  memory->data = data;
  memory->pages += pages;
  memory->size = size;
  return before;
}

void huffle_memory_free(wasm_rt_memory_t *memory) { free(memory->data); }
