// Why a call of the core fails. It returns a size, an address or OK, or else one of these. The hundreds
// give the error's code, and sentences.ts its sentence. This file is both TypeScript and AssemblyScript.

export const OK: i32 = 0;

// invalid-argument
export const NOT_A_COUNT: i32 = -100;
export const NO_SUCH_LEVEL: i32 = -101;
export const NO_SUCH_FORMAT: i32 = -102;
export const OPTION_NOT_TAKEN: i32 = -103;
export const SHAPE_AND_CHANNELS: i32 = -104;
export const ELEMENT_TOO_WIDE: i32 = -105;
export const NEEDS_LATER_FORMAT: i32 = -106;
export const NO_TREE_TO_TRACE: i32 = -107;
export const MODELS_TO_TRACE: i32 = -108;
export const NO_SAMPLES: i32 = -109;
export const NOT_A_DICTIONARY: i32 = -110;
export const NEEDS_DICTIONARY: i32 = -111;
export const NEEDS_OTHER_DICTIONARY: i32 = -112;
export const INDEPENDENT_OF_NOTHING: i32 = -113;
export const ENDS_DIFFER: i32 = -114;
export const NO_SUCH_HANDLE: i32 = -115;
export const NO_SUCH_ROLE: i32 = -116;
export const NOT_ALLOCATED: i32 = -117;
export const CALL_NOT_TAKEN: i32 = -118;
export const NO_SUCH_OPTION: i32 = -119;
export const UNDER_WAY: i32 = -120;
export const NEEDS_LINKED_FORMAT_3: i32 = -121;
export const NO_SUCH_PACKET_FORMAT: i32 = -122;

// not-huffle
export const NOT_A_FRAME: i32 = -200;
export const FOREIGN_FORMAT: i32 = -201;

// unsupported-version
export const LATER_FRAME: i32 = -300;
export const METHOD_LEFT_OUT: i32 = -301;
export const LATER_DICTIONARY: i32 = -302;
export const LATER_PACKET: i32 = -303;

// truncated
export const FRAME_CUT_SHORT: i32 = -400;
export const PACKET_TOO_SHORT: i32 = -401;

// corrupt
export const BAD_PAYLOAD: i32 = -500;
export const BAD_CHECKSUM: i32 = -501;
export const BAD_NUMBER: i32 = -502;
export const RESERVED_IN_HEADER: i32 = -503;
export const PACKED_TOO_LARGE: i32 = -504;
export const WRONG_OFFSET: i32 = -505;
export const BAD_MARK: i32 = -506;
export const MISPLACED_ANCHOR: i32 = -507;
export const NO_MODEL: i32 = -508;
export const STRAY_BYTES: i32 = -509;
export const BAD_DICTIONARY: i32 = -510;
export const NOT_FIRST_PACKET: i32 = -511;
export const BAD_CHECK: i32 = -512;
export const BAD_BODY: i32 = -513;

// limit-exceeded
export const OUT_OF_MEMORY: i32 = -600;
export const OUTPUT_ABOVE_LIMIT: i32 = -601;
export const COUNT_ABOVE_LIMIT: i32 = -602;
export const BLOCK_TOO_LARGE: i32 = -603;
export const RUN_TOO_LONG: i32 = -604;
export const PARAMETER_ABOVE_LIMIT: i32 = -605;
export const TOO_MANY_SYMBOLS: i32 = -606;
export const TOO_MANY_DIMENSIONS: i32 = -607;
export const TOO_LONG_TO_TRACE: i32 = -608;
export const BOUND_OF_TOO_MUCH: i32 = -609;
export const HISTORY_ABOVE_LIMIT: i32 = -610;
