/* The vector instructions that cross lanes, saturate or have no operator: for x86 with SSE4.2, for
 * 64-bit ARM, and for any processor. */

#ifndef HUFFLE_RUNTIME_LANES_H
#define HUFFLE_RUNTIME_LANES_H

#if defined(__SSE4_2__)

#include <nmmintrin.h>

/* An index of 16 or more saturates to one whose high bit is set, which gives 0. */
INSTRUCTION v128 i8x16_swizzle(v128 a, v128 at) {
  return _mm_shuffle_epi8(a, _mm_adds_epu8(at, _mm_set1_epi8(0x70)));
}
INSTRUCTION u32 i8x16_bitmask(v128 a) { return (u32)_mm_movemask_epi8(a); }
INSTRUCTION u32 i32x4_bitmask(v128 a) { return (u32)_mm_movemask_ps((__m128)a); }
INSTRUCTION u32 v128_any_true(v128 a) { return !_mm_testz_si128(a, a); }
INSTRUCTION v128 i8x16_abs(v128 a) { return _mm_abs_epi8(a); }
INSTRUCTION v128 u8x16_add_sat(v128 a, v128 b) { return _mm_adds_epu8(a, b); }
INSTRUCTION v128 i8x16_narrow_i16x8(v128 a, v128 b) { return _mm_packs_epi16(a, b); }
INSTRUCTION v128 u8x16_narrow_i16x8(v128 a, v128 b) { return _mm_packus_epi16(a, b); }
INSTRUCTION v128 i32x4_dot_i16x8(v128 a, v128 b) { return _mm_madd_epi16(a, b); }
INSTRUCTION v128 i16x8_narrow_i32x4(v128 a, v128 b) { return _mm_packs_epi32(a, b); }
INSTRUCTION v128 u16x8_extend_low_u8x16(v128 a) { return _mm_cvtepu8_epi16(a); }
INSTRUCTION v128 i32x4_extend_low_i16x8(v128 a) { return _mm_cvtepi16_epi32(a); }
INSTRUCTION v128 i64x2_extend_low_i32x4(v128 a) { return _mm_cvtepi32_epi64(a); }
INSTRUCTION v128 u8x16_max(v128 a, v128 b) { return _mm_max_epu8(a, b); }
INSTRUCTION v128 f32x4_sqrt(v128 a) { return (v128)_mm_sqrt_ps((__m128)a); }

#elif defined(__aarch64__)

#include <arm_neon.h>

INSTRUCTION v128 i8x16_swizzle(v128 a, v128 at) {
  return (v128)vqtbl1q_u8((uint8x16_t)a, (uint8x16_t)at);
}

INSTRUCTION u32 i8x16_bitmask(v128 a) {
  uint8x16_t bits = (uint8x16_t)(i8x16_shr(a, 7) & i64x2_splat(0x8040201008040201));
  return vaddv_u8(vget_low_u8(bits)) | (u32)vaddv_u8(vget_high_u8(bits)) << 8;
}

INSTRUCTION u32 i32x4_bitmask(v128 a) {
  return vaddvq_u32((uint32x4_t)(i32x4_shr(a, 31) & (v128)(u32x4){1, 2, 4, 8}));
}
INSTRUCTION u32 v128_any_true(v128 a) { return vmaxvq_u32((uint32x4_t)a) != 0; }
INSTRUCTION v128 i8x16_abs(v128 a) { return (v128)vabsq_s8((int8x16_t)a); }
INSTRUCTION v128 u8x16_add_sat(v128 a, v128 b) {
  return (v128)vqaddq_u8((uint8x16_t)a, (uint8x16_t)b);
}
INSTRUCTION v128 i8x16_narrow_i16x8(v128 a, v128 b) {
  return (v128)vqmovn_high_s16(vqmovn_s16((int16x8_t)a), (int16x8_t)b);
}
INSTRUCTION v128 u8x16_narrow_i16x8(v128 a, v128 b) {
  return (v128)vqmovun_high_s16(vqmovun_s16((int16x8_t)a), (int16x8_t)b);
}

INSTRUCTION v128 i32x4_dot_i16x8(v128 a, v128 b) {
  int16x8_t x = (int16x8_t)a, y = (int16x8_t)b;
  return (v128)vpaddq_s32(vmull_s16(vget_low_s16(x), vget_low_s16(y)), vmull_high_s16(x, y));
}

INSTRUCTION v128 i16x8_narrow_i32x4(v128 a, v128 b) {
  return (v128)vqmovn_high_s32(vqmovn_s32((int32x4_t)a), (int32x4_t)b);
}
INSTRUCTION v128 u16x8_extend_low_u8x16(v128 a) {
  return (v128)vmovl_u8(vget_low_u8((uint8x16_t)a));
}
INSTRUCTION v128 i32x4_extend_low_i16x8(v128 a) {
  return (v128)vmovl_s16(vget_low_s16((int16x8_t)a));
}
INSTRUCTION v128 i64x2_extend_low_i32x4(v128 a) {
  return (v128)vmovl_s32(vget_low_s32((int32x4_t)a));
}
INSTRUCTION v128 u8x16_max(v128 a, v128 b) { return (v128)vmaxq_u8((uint8x16_t)a, (uint8x16_t)b); }
INSTRUCTION v128 f32x4_sqrt(v128 a) { return (v128)vsqrtq_f32((float32x4_t)a); }

#else

/* A vector whose lane `i` is the expression. */
#define EACH_LANE(lanes, expression)                                                        \
  lanes result = {0};                                                                       \
  for (unsigned i = 0; i < sizeof result / sizeof result[0]; i++) result[i] = (expression); \
  return (v128)result

INSTRUCTION int clamped(int x, int least, int most) {
  return x < least ? least : x > most ? most : x;
}

INSTRUCTION u32 i8x16_bitmask(v128 a) {
  u32 bits = 0;
  for (int i = 0; i < 16; i++) bits |= (u32)(((u8x16)a)[i] >> 7) << i;
  return bits;
}

INSTRUCTION u32 i32x4_bitmask(v128 a) {
  u32 bits = 0;
  for (int i = 0; i < 4; i++) bits |= (((u32x4)a)[i] >> 31) << i;
  return bits;
}

INSTRUCTION u32 v128_any_true(v128 a) { return (a[0] | a[1]) != 0; }
INSTRUCTION v128 i8x16_swizzle(v128 a, v128 at) {
  EACH_LANE(u8x16, ((u8x16)at)[i] < 16 ? ((u8x16)a)[((u8x16)at)[i]] : 0);
}
INSTRUCTION v128 i8x16_abs(v128 a) { return v128_bitselect(i8x16_neg(a), a, i8x16_shr(a, 7)); }
INSTRUCTION v128 u8x16_add_sat(v128 a, v128 b) {
  EACH_LANE(u8x16, clamped(((u8x16)a)[i] + ((u8x16)b)[i], 0, 255));
}
INSTRUCTION v128 i8x16_narrow_i16x8(v128 a, v128 b) {
  EACH_LANE(i8x16, clamped(((i16x8)(i < 8 ? a : b))[i % 8], -128, 127));
}
INSTRUCTION v128 u8x16_narrow_i16x8(v128 a, v128 b) {
  EACH_LANE(u8x16, clamped(((i16x8)(i < 8 ? a : b))[i % 8], 0, 255));
}

INSTRUCTION v128 i32x4_dot_i16x8(v128 a, v128 b) {
  i16x8 x = (i16x8)a, y = (i16x8)b;
  EACH_LANE(u32x4, (u32)(x[2 * i] * y[2 * i]) + (u32)(x[2 * i + 1] * y[2 * i + 1]));
}

INSTRUCTION v128 i16x8_narrow_i32x4(v128 a, v128 b) {
  EACH_LANE(i16x8, clamped(((i32x4)(i < 4 ? a : b))[i % 4], INT16_MIN, INT16_MAX));
}
INSTRUCTION v128 u16x8_extend_low_u8x16(v128 a) { EACH_LANE(u16x8, ((u8x16)a)[i]); }
INSTRUCTION v128 i32x4_extend_low_i16x8(v128 a) { EACH_LANE(i32x4, ((i16x8)a)[i]); }
INSTRUCTION v128 i64x2_extend_low_i32x4(v128 a) { EACH_LANE(i64x2, ((i32x4)a)[i]); }
INSTRUCTION v128 u8x16_max(v128 a, v128 b) {
  return v128_bitselect(a, b, (v128)((u8x16)a > (u8x16)b));
}
INSTRUCTION v128 f32x4_sqrt(v128 a) { EACH_LANE(f32x4, sqrtf(((f32x4)a)[i])); }

#endif

#endif
