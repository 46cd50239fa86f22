// What `huffle train` has to say when the lines of its inputs may not be the messages that were meant.

import { HEAD_SIZE, type TextForm } from "./text.js";

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Whether an input is one small JSON value, or one XML or HTML document, on several lines. */
function isDocument(head: Uint8Array, { text = "" }: TextForm): boolean {
  const body = text.trim();
  if (head.length >= HEAD_SIZE || !/[\r\n]/.test(body)) return false;
  // A declaration on every line means a document on every line.
  const declarations = body.match(/^<(\?xml|!doctype)\s/gim)?.length;
  return body.startsWith("<") ? declarations === 1 : isJson(body);
}

/** Gathers what the inputs show, so that a thousand files of one kind draw one warning. */
export class Advice {
  private inputs = 0;
  private documents = 0;
  private readonly doubts = new Map<string, { first: string; others: number }>();

  note(name: string, head: Uint8Array, form: TextForm): void {
    this.inputs++;
    if (isDocument(head, form)) this.documents++;
    if (form.doubt === undefined) return;
    const known = this.doubts.get(form.doubt);
    if (known) known.others++;
    else this.doubts.set(form.doubt, { first: name, others: 0 });
  }

  *warnings(): Generator<string> {
    for (const [doubt, { first, others }] of this.doubts)
      yield `${first}${others > 0 ? ` (and ${others} more)` : ""}: ${doubt}`;
    if (this.documents > 1 && 2 * this.documents > this.inputs)
      yield `${this.documents} files each hold one document on several lines, but each line was taken as a message; add --whole to take each file as one`;
  }
}
