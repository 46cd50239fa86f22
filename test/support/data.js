// Seeded inputs of the kinds that the codec is for.

/** A generator of numbers in [0, 1). */
export function random(seed) {
  let state = seed >>> 0;
  return () => {
    state = (state + 0x9e3779b9) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  };
}

/** Bytes that nothing can compress. */
export function noise(size, seed = 1) {
  const next = random(seed);
  const bytes = new Uint8Array(size);
  for (let i = 0; i < size; i++) bytes[i] = next() * 256;
  return bytes;
}

/** Made-up words of uneven frequency, with spaces and line ends: it compresses much as text does. */
export function prose(size, seed = 1) {
  const next = random(seed);
  const letters = "etaoinshrdlcumwfgypbvkjxqz";
  const letter = () => letters.charCodeAt(Math.floor(next() ** 2.5 * letters.length));
  const words = Array.from({ length: 2000 }, () => Array.from({ length: 1 + next() * 8 }, letter));
  const bytes = new Uint8Array(size);
  for (let at = 0; at < size;) {
    for (const code of words[Math.floor(words.length ** next()) - 1]) bytes[at++] = code;
    bytes[at++] = next() < 0.08 ? 10 : 32;
  }
  return bytes;
}

export function bytesOf(view) {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

export function concat(parts) {
  return new Uint8Array(Buffer.concat(parts));
}
