// A response's validators can show that it is of the file that was opened, but not that it is of another:
// mirrors of the same bytes may each have a tag and a date of their own.

interface Validators {
  readonly tag: string | undefined;
  readonly date: string | undefined;
}

const MOST_MIRRORS = 16;

function validatorsOf({ headers }: Response): Validators {
  // A server makes a tag weak when it encodes a body.
  return {
    tag: headers.get("etag")?.replace(/^W\//, ""),
    date: headers.get("last-modified") ?? undefined,
  };
}

/** The header in which they differ, if any. The tag has the last word. */
function difference(a: Validators, b: Validators): string | undefined {
  if (a.tag && b.tag) return a.tag === b.tag ? undefined : "ETag";
  return a.date && b.date && a.date !== b.date ? "Last-Modified" : undefined;
}

/** The validators that are known to stand for the file. The first response's do by definition. */
export class Versions {
  /** Whether only the first response's count. */
  isPinned = false;
  private readonly known: Validators[] = [];

  /** The header by which a response may be of another file, if there is one. */
  doubtAbout(response: Response): string | undefined {
    const { known } = this;
    const validators = validatorsOf(response);
    if (known.length === 0) known.push(validators);
    const doubt = difference(known[0]!, validators);
    const isOfMirror = !this.isPinned && known.some((other) => !difference(other, validators));
    return isOfMirror ? undefined : doubt;
  }

  /** Notes a response whose bytes have shown it to be of the file. */
  trust(response: Response): void {
    if (this.doubtAbout(response) && this.known.length < MOST_MIRRORS)
      this.known.push(validatorsOf(response));
  }
}
