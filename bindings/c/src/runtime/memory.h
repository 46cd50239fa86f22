/* The linear memory of a translated module, and the way out of a trap. memory.c implements these.
 */

#ifndef HUFFLE_RUNTIME_MEMORY_H
#define HUFFLE_RUNTIME_MEMORY_H

#include <setjmp.h>
#include <stdbool.h>
#include <stdint.h>

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "Huffle needs a little-endian processor"
#endif

/*
 * This much more is allocated after a memory's end. An access whose fixed offset is below it needs
 * only its address to be checked, so all the fields of a record share one check.
 */
#define HUFFLE_MARGIN 4096u

typedef struct {
  uint8_t *data;
  uint64_t pages;
  uint64_t size;
  /* Where a trap goes. Every call into the module sets it first. */
  jmp_buf trap;
} wasm_rt_memory_t;

_Noreturn void huffle_memory_trap(wasm_rt_memory_t *memory);

/* Returns the number of pages before, or UINT32_MAX if there is no more memory. */
uint32_t huffle_memory_grow(wasm_rt_memory_t *memory, uint32_t pages);

/* Traps if there is no memory. */
void huffle_memory_start(wasm_rt_memory_t *memory, uint32_t pages);

void huffle_memory_free(wasm_rt_memory_t *memory);

#endif
