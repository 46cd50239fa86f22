/*
 * WebAssembly's vector instructions, in the vector extensions of GCC and Clang. The few that those
 * cannot express well are in lanes.h. Only the generated file includes this.
 */

#ifndef HUFFLE_RUNTIME_VECTOR_H
#define HUFFLE_RUNTIME_VECTOR_H

#define VECTOR_OF(type) type __attribute__((vector_size(16)))

typedef VECTOR_OF(long long) v128;
typedef VECTOR_OF(s8) i8x16;
typedef VECTOR_OF(u8) u8x16;
typedef VECTOR_OF(s16) i16x8;
typedef VECTOR_OF(u16) u16x8;
typedef VECTOR_OF(s32) i32x4;
typedef VECTOR_OF(u32) u32x4;
typedef VECTOR_OF(s64) i64x2;
typedef VECTOR_OF(u64) u64x2;
typedef VECTOR_OF(f32) f32x4;
typedef VECTOR_OF(f64) f64x2;

#define INSTRUCTION static inline __attribute__((always_inline, unused))

#define BINARY(name, lanes, operator) \
  INSTRUCTION v128 name(v128 a, v128 b) { return (v128)((lanes)a operator(lanes) b); }

/* Arithmetic is done on unsigned lanes, where it wraps. */
#define INTEGER_LANES(shape, bits)                                                        \
  BINARY(i##shape##_add, u##shape, +)                                                     \
  BINARY(i##shape##_sub, u##shape, -)                                                     \
  BINARY(i##shape##_mul, u##shape, *)                                                     \
  BINARY(i##shape##_eq, u##shape, ==)                                                     \
  BINARY(i##shape##_ne, u##shape, !=)                                                     \
  BINARY(i##shape##_gt, i##shape, >)                                                      \
  BINARY(i##shape##_lt, i##shape, <)                                                      \
  INSTRUCTION v128 i##shape##_neg(v128 a) { return (v128)(-(u##shape)a); }                \
  INSTRUCTION v128 i##shape##_shl(v128 a, u32 by) {                                       \
    return (v128)((u##shape)a << (int)(by % bits));                                       \
  }                                                                                       \
  INSTRUCTION v128 i##shape##_shr(v128 a, u32 by) {                                       \
    return (v128)((i##shape)a >> (int)(by % bits));                                       \
  }                                                                                       \
  INSTRUCTION v128 u##shape##_shr(v128 a, u32 by) {                                       \
    return (v128)((u##shape)a >> (int)(by % bits));                                       \
  }                                                                                       \
  INSTRUCTION v128 i##shape##_splat(u64 x) { return (v128)((u##shape){0} + (u##bits)x); } \
  INSTRUCTION u##bits i##shape##_extract_lane(v128 a, int lane) { return ((u##shape)a)[lane]; }

INTEGER_LANES(8x16, 8)
INTEGER_LANES(16x8, 16)
INTEGER_LANES(32x4, 32)
INTEGER_LANES(64x2, 64)

BINARY(v128_and, v128, &)
BINARY(v128_or, v128, |)
BINARY(v128_xor, v128, ^)
BINARY(f32x4_add, f32x4, +)
BINARY(f32x4_mul, f32x4, *)
BINARY(f32x4_div, f32x4, /)
BINARY(f64x2_add, f64x2, +)
BINARY(f64x2_sub, f64x2, -)
BINARY(f64x2_mul, f64x2, *)
BINARY(f64x2_div, f64x2, /)
BINARY(f64x2_lt, f64x2, <)

#define v128_load(...) LOAD(v128, __VA_ARGS__)
#define v128_store(...) STORE(v128, __VA_ARGS__)
#define v128_load32_zero(...) ((v128)(u32x4){LOAD(u32, __VA_ARGS__), 0, 0, 0})
#define v128_load32_splat(...) i32x4_splat(LOAD(u32, __VA_ARGS__))
#define u16x8_load8x8(...) u16x8_extend_low_u8x16((v128){LOAD(s64, __VA_ARGS__), 0})
#define i32x4_load16x4(...) i32x4_extend_low_i16x8((v128){LOAD(s64, __VA_ARGS__), 0})

#define LOAD_LANE(lane, address, offset, a) i32x4_replace_lane(a, lane, LOAD(u32, address, offset))
#define v128_load32_lane1(...) LOAD_LANE(1, __VA_ARGS__)
#define v128_load32_lane2(...) LOAD_LANE(2, __VA_ARGS__)
#define v128_load32_lane3(...) LOAD_LANE(3, __VA_ARGS__)

#define STORE_LANE(lane, address, offset, a) STORE(u32, address, offset, ((u32x4)(a))[lane])
#define v128_store32_lane0(...) STORE_LANE(0, __VA_ARGS__)
#define v128_store32_lane1(...) STORE_LANE(1, __VA_ARGS__)
#define v128_store32_lane2(...) STORE_LANE(2, __VA_ARGS__)
#define v128_store32_lane3(...) STORE_LANE(3, __VA_ARGS__)

#define v128_const(...) ((v128)(u8x16){__VA_ARGS__})
#define i64x2_make(...) ((v128){__VA_ARGS__})

#ifdef __clang__
#define i8x16_shuffle(a, b, ...) \
  ((v128)__builtin_shufflevector((u8x16)(a), (u8x16)(b), __VA_ARGS__))
#else
#define i8x16_shuffle(a, b, ...) \
  ((v128)__builtin_shuffle((u8x16)(a), (u8x16)(b), (u8x16){__VA_ARGS__}))
#endif

INSTRUCTION v128 v128_not(v128 a) { return ~a; }
INSTRUCTION v128 v128_bitselect(v128 a, v128 b, v128 mask) { return (a & mask) | (b & ~mask); }
INSTRUCTION v128 i32x4_replace_lane(v128 a, int lane, u32 x) {
  u32x4 lanes = (u32x4)a;
  lanes[lane] = x;
  return (v128)lanes;
}
INSTRUCTION v128 f32x4_splat(f32 x) { return (v128)(f32x4){x, x, x, x}; }
INSTRUCTION f32 f32x4_extract_lane(v128 a, int lane) { return ((f32x4)a)[lane]; }
INSTRUCTION v128 f32x4_convert_i32x4(v128 a) {
  return (v128) __builtin_convertvector((i32x4)a, f32x4);
}
INSTRUCTION v128 f64x2_splat(f64 x) { return (v128)(f64x2){x, x}; }
INSTRUCTION v128 f64x2_abs(v128 a) { return a & INT64_MAX; }
INSTRUCTION v128 f64x2_convert_low_i32x4(v128 a) {
  return (v128)(f64x2){((i32x4)a)[0], ((i32x4)a)[1]};
}
INSTRUCTION v128 f64x2_promote_low_f32x4(v128 a) {
  return (v128)(f64x2){((f32x4)a)[0], ((f32x4)a)[1]};
}
INSTRUCTION v128 f32x4_demote_f64x2_zero(v128 a) {
  return (v128)(f32x4){(f32)((f64x2)a)[0], (f32)((f64x2)a)[1], 0, 0};
}
INSTRUCTION v128 u16x8_extadd_pairwise_u8x16(v128 a) {
  return (v128)(((u16x8)a & 0xff) + ((u16x8)a >> 8));
}
INSTRUCTION v128 u32x4_extadd_pairwise_u16x8(v128 a) {
  return (v128)(((u32x4)a & 0xffff) + ((u32x4)a >> 16));
}

#include "lanes.h"

INSTRUCTION v128 i32x4_extend_high_i16x8(v128 a) {
  return i32x4_extend_low_i16x8((v128){a[1], a[1]});
}
INSTRUCTION v128 i64x2_extend_high_i32x4(v128 a) {
  return i64x2_extend_low_i32x4((v128){a[1], a[1]});
}
INSTRUCTION u32 i8x16_all_true(v128 a) { return !v128_any_true(i8x16_eq(a, (v128){0})); }
INSTRUCTION u32 i64x2_all_true(v128 a) { return !v128_any_true(i64x2_eq(a, (v128){0})); }

#endif
