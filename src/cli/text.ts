// Lines of samples may be text as any program saves it, or binary. The start of an input tells which.

/** So many bytes at the start of an input are examined. */
export const HEAD_SIZE = 2 ** 16;

const UTF8_MARK = [0xef, 0xbb, 0xbf];
const UTF16_MARKS = { "utf-16le": [0xff, 0xfe], "utf-16be": [0xfe, 0xff] };
const UTF32_MARKS = [
  [0xff, 0xfe, 0, 0],
  [0, 0, 0xfe, 0xff],
];

type Utf16 = keyof typeof UTF16_MARKS;
const BYTE_ORDERS = Object.keys(UTF16_MARKS) as Utf16[];

/** How an input was saved. */
export interface TextForm {
  /** The bytes of a UTF-8 byte-order mark, or 0. */
  readonly markSize: number;
  readonly utf16?: Utf16;
  /** Whether a lone CR ends a line. */
  readonly endsAtCR: boolean;
  /** The start of the input as text, without its mark. Undefined if it is binary. */
  readonly text: string | undefined;
  /** Why its lines may not be the messages that were meant, and what to do about it. */
  readonly doubt: string | undefined;
}

const startsWith = (bytes: Uint8Array, mark: number[]): boolean =>
  mark.every((byte, i) => bytes[i] === byte);

/** The control characters of ASCII, other than white space and the escape that colours a log. */
// eslint-disable-next-line no-control-regex
const BINARY = /[\0-\x08\x0e-\x1a\x1c-\x1f]/;

/** The text that `head` holds in this encoding, if it does. Its last character may be cut short. */
function textOf(head: Uint8Array, encoding: Utf16 | "utf-8"): string | undefined {
  // Text in a legacy code page is not valid UTF-8, but its lines end in the same way.
  const decoder = new TextDecoder(encoding, { fatal: encoding !== "utf-8" });
  try {
    const text = decoder.decode(head, { stream: true });
    return BINARY.test(text) ? undefined : text;
  } catch {
    return undefined;
  }
}

/** Almost any bytes are valid UTF-16, so they must also divide into lines as UTF-16 does. */
function isUtf16(head: Uint8Array, text: string): boolean {
  return /[\r\n]/.test(text) || (!head.includes(0x0a) && /^$|[ -~]/.test(text));
}

function isMostlyAscii(text = ""): boolean {
  return text.length >= 4 && 2 * text.replace(/[\t-~]/g, "").length < text.length;
}

function doubtAboutBinary(head: Uint8Array): string | undefined {
  const remedy = "so it is taken as bytes; if it is text, save it as UTF-8";
  if (UTF32_MARKS.some((mark) => startsWith(head, mark))) return `looks like UTF-32, ${remedy}`;
  if (BYTE_ORDERS.some((order) => startsWith(head, UTF16_MARKS[order])))
    return `has the byte-order mark of UTF-16 but is not plain UTF-16 text, ${remedy}`;
  if (BYTE_ORDERS.some((order) => isMostlyAscii(textOf(head, order))))
    return `looks like UTF-16 but has no byte-order mark, ${remedy}`;
  return undefined;
}

function formOfText(text: string): Pick<TextForm, "text" | "endsAtCR" | "doubt"> {
  const feeds = text.split("\n").length - 1;
  const loneReturns = text.match(/\r(?=[^\r\n])/g)?.length ?? 0;
  const doubt =
    feeds > 0 && loneReturns >= feeds
      ? "has both line feeds and lone carriage returns, and only the line feeds end its messages; if both should, save it with line feeds alone"
      : undefined;
  return { text, endsAtCR: feeds === 0 && text.includes("\r"), doubt };
}

/** `head` is the first HEAD_SIZE bytes of an input, or all of a shorter one. */
export function formOf(head: Uint8Array): TextForm {
  const utf16 = BYTE_ORDERS.find((order) => startsWith(head, UTF16_MARKS[order]));
  const text = textOf(head, utf16 ?? "utf-8");
  const markSize = startsWith(head, UTF8_MARK) ? UTF8_MARK.length : 0;
  if (text === undefined || (utf16 && !isUtf16(head, text)))
    return { markSize, endsAtCR: false, text: undefined, doubt: doubtAboutBinary(head) };
  return { markSize, ...(utf16 && { utf16 }), ...formOfText(text) };
}

/** The input as it would be if it had been saved as UTF-8, with no mark and with line feeds. */
export function* cleaned(chunks: Iterable<Uint8Array>, form: TextForm): Generator<Uint8Array> {
  const decoder = form.utf16 && new TextDecoder(form.utf16);
  let skipped = form.markSize;
  for (const chunk of chunks) {
    const bytes = decoder
      ? Buffer.from(decoder.decode(chunk, { stream: true }))
      : chunk.subarray(skipped);
    skipped = Math.max(skipped - chunk.length, 0);
    yield form.endsAtCR ? bytes.map((byte) => (byte === 0x0d ? 0x0a : byte)) : bytes;
  }
}
