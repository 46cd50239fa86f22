// Loads and stores at any address, and in arrays. The JavaScript engine reads and writes the wrong
// bytes unless an access that may be unaligned says so, so all such accesses come through here.

@inline
export function load16(at: usize): u32 {
  return load<u16>(at, 0, 1);
}


@inline
export function load32(at: usize): u32 {
  return load<u32>(at, 0, 1);
}


@inline
export function store16(at: usize, value: u32): void {
  store<u16>(at, value, 0, 1);
}


@inline
export function store32(at: usize, value: u32): void {
  store<u32>(at, value, 0, 1);
}

/** `array[index]`, of an aligned array. */
@inline
export function get<T>(array: usize, index: u32): T {
  return load<T>(array + ((<usize>index) << alignof<T>()));
}

/** `array[index] = value`, of an aligned array. */
@inline
export function set<T>(array: usize, index: u32, value: T): void {
  store<T>(array + ((<usize>index) << alignof<T>()), value);
}

/** `array[index]++`, of an aligned array of u32. */
@inline
export function bump(array: usize, index: u32): u32 {
  const value = get<u32>(array, index);
  set<u32>(array, index, value + 1);
  return value;
}
