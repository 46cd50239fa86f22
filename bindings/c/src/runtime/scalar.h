/* WebAssembly's scalar instructions, under the names that wasm2c gives them. Only the generated
 * file includes this. */

#ifndef HUFFLE_RUNTIME_SCALAR_H
#define HUFFLE_RUNTIME_SCALAR_H

#include <math.h>
#include <string.h>

/* Translated code sets values that it never reads, and has labels that it never goes to. */
#pragma GCC diagnostic ignored "-Wunused-but-set-variable"
#pragma GCC diagnostic ignored "-Wunused-label"
#pragma GCC diagnostic ignored "-Wunused-parameter"
#pragma GCC diagnostic ignored "-Wunused-variable"

#define TRAP_IF(condition) \
  (__builtin_expect(!!(condition), 0) ? huffle_memory_trap(&instance->w2c_memory) : (void)0)
#define UNREACHABLE huffle_memory_trap(&instance->w2c_memory)

/* Memory */

#define wasm_rt_allocate_memory(memory, pages, most, is_64, page_size) \
  huffle_memory_start(memory, pages)
#define wasm_rt_grow_memory huffle_memory_grow

#define FIND_MEMORY (base = instance->w2c_memory.data, limit = instance->w2c_memory.size)
#define FUNC_PROLOGUE \
  u8 *base;           \
  u64 limit;          \
  FIND_MEMORY
#define FUNC_EPILOGUE

/* Memory never has less than it starts with, so an access that the compiler knows to be below that
 * needs no check. */
#define IS_OUTSIDE(address)                                                         \
  (!(__builtin_constant_p((address) < LEAST_MEMORY) && (address) < LEAST_MEMORY) && \
   (address) >= limit)

#define CHECKED(address, offset)                                                         \
  (TRAP_IF(IS_OUTSIDE((u64)(address) + ((offset) < HUFFLE_MARGIN - 16 ? 0 : (offset)))), \
   base + (address) + (offset))

#define LOAD(type, address, offset)                           \
  __extension__({                                             \
    type loaded;                                              \
    memcpy(&loaded, CHECKED(address, offset), sizeof loaded); \
    loaded;                                                   \
  })

#define STORE(type, address, offset, value)                   \
  __extension__({                                             \
    type stored = (type)(value);                              \
    memcpy(CHECKED(address, offset), &stored, sizeof stored); \
  })

#define i32_load(...) ((u32)LOAD(u32, __VA_ARGS__))
#define i32_load8_s(...) ((u32)LOAD(s8, __VA_ARGS__))
#define i32_load8_u(...) ((u32)LOAD(u8, __VA_ARGS__))
#define i32_load16_s(...) ((u32)LOAD(s16, __VA_ARGS__))
#define i32_load16_u(...) ((u32)LOAD(u16, __VA_ARGS__))
#define i64_load(...) ((u64)LOAD(u64, __VA_ARGS__))
#define i64_load8_s(...) ((u64)LOAD(s8, __VA_ARGS__))
#define i64_load8_u(...) ((u64)LOAD(u8, __VA_ARGS__))
#define i64_load16_s(...) ((u64)LOAD(s16, __VA_ARGS__))
#define i64_load16_u(...) ((u64)LOAD(u16, __VA_ARGS__))
#define i64_load32_s(...) ((u64)LOAD(s32, __VA_ARGS__))
#define i64_load32_u(...) ((u64)LOAD(u32, __VA_ARGS__))
#define f32_load(...) ((f32)LOAD(f32, __VA_ARGS__))
#define f64_load(...) ((f64)LOAD(f64, __VA_ARGS__))

#define i32_store(...) STORE(u32, __VA_ARGS__)
#define i32_store8(...) STORE(u8, __VA_ARGS__)
#define i32_store16(...) STORE(u16, __VA_ARGS__)
#define i64_store(...) STORE(u64, __VA_ARGS__)
#define i64_store8(...) STORE(u8, __VA_ARGS__)
#define i64_store16(...) STORE(u16, __VA_ARGS__)
#define i64_store32(...) STORE(u32, __VA_ARGS__)
#define f32_store(...) STORE(f32, __VA_ARGS__)
#define f64_store(...) STORE(f64, __VA_ARGS__)

#define CHECKED_RANGE(address, length) \
  (TRAP_IF((u64)(address) + (length) > limit), base + (address))
#define memory_copy(memory, same, to, from, size) \
  memmove(CHECKED_RANGE(to, size), CHECKED_RANGE(from, size), size)
#define memory_fill(memory, to, byte, size) memset(CHECKED_RANGE(to, size), (int)(byte), size)
#define LOAD_DATA(memory, to, from, size) memcpy((memory).data + (to), from, size)

/* Integers */

#define I32_CLZ(x) ((x) ? (u32)__builtin_clz(x) : 32)
#define I32_CTZ(x) ((x) ? (u32)__builtin_ctz(x) : 32)
#define I64_CLZ(x) ((x) ? (u64)__builtin_clzll(x) : 64)
#define I64_CTZ(x) ((x) ? (u64)__builtin_ctzll(x) : 64)
#define I32_POPCNT __builtin_popcount
#define I64_POPCNT __builtin_popcountll
#define I32_ROTL(x, by) ((x) << ((by) & 31) | (x) >> (-(by) & 31))

#define DIV_U(x, y) (TRAP_IF((y) == 0), (x) / (y))
#define REM_U(x, y) (TRAP_IF((y) == 0), (x) % (y))
#define I32_DIV_S(x, y) \
  (TRAP_IF((y) == 0 || ((s32)(x) == INT32_MIN && (s32)(y) == -1)), (u32)((s32)(x) / (s32)(y)))
#define I64_REM_S(x, y) (TRAP_IF((y) == 0), (s64)(y) == -1 ? 0 : (u64)((s64)(x) % (s64)(y)))

/* Floats. The core never lets the bits of a NaN that it has computed reach its output. */

#define wasm_ceil ceil
#define wasm_fabs fabs
#define wasm_floor floor
#define wasm_nearbyint rint
#define wasm_sqrt sqrt
#define wasm_quiet(x) (x)
#define wasm_quietf(x) (x)

#define FMIN(x, y) ((x) < (y) ? (x) : (y) < (x) ? (y) : (x) != (y) ? NAN : signbit(x) ? (x) : (y))
#define FMAX(x, y) ((x) > (y) ? (x) : (y) > (x) ? (y) : (x) != (y) ? NAN : signbit(x) ? (y) : (x))

#define SATURATED(type, x, least, most) \
  ((x) != (x) ? 0 : (x) <= (f64)(least) ? (least) : (x) >= (f64)(most) ? (most) : (type)(x))
#define I32_TRUNC_SAT_S_F64(x) ((u32)SATURATED(s32, x, INT32_MIN, INT32_MAX))
#define I32_TRUNC_SAT_U_F64(x) SATURATED(u32, x, 0, UINT32_MAX)
#define I64_TRUNC_SAT_S_F64(x) ((u64)SATURATED(s64, x, INT64_MIN, INT64_MAX))
#define I64_TRUNC_SAT_U_F64(x) SATURATED(u64, x, 0, UINT64_MAX)

#define REINTERPRETED(From, To, x) \
  (((union {                       \
     From from;                    \
     To to;                        \
   }){.from = (x)})                \
       .to)
#define i32_reinterpret_f32(x) REINTERPRETED(f32, u32, x)
#define f32_reinterpret_i32(x) REINTERPRETED(u32, f32, x)
#define i64_reinterpret_f64(x) REINTERPRETED(f64, u64, x)
#define f64_reinterpret_i64(x) REINTERPRETED(u64, f64, x)

#endif
