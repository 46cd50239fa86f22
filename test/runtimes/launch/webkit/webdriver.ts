// A client for the few commands of W3C WebDriver that a visit needs.

export interface Session {
  /** Loads `url` in a new window, calls `work`, and closes the window. */
  inWindow<T>(url: string, work: () => Promise<T>): Promise<T>;
  /** The awaited value of an expression in that window, as JSON carries it. */
  evaluate(expression: string): Promise<unknown>;
}

/** WebKit's driver may answer a navigation before the page's modules have run. */
const LOADED = `document.readyState === "complete" ||
  new Promise((resolve) => addEventListener("load", () => resolve()))`;

async function send<T>(method: string, url: string, body?: object): Promise<T> {
  const response = await fetch(url, { method, body: body ? JSON.stringify(body) : null });
  const { value } = (await response.json()) as { value: unknown };
  if (response.ok) return value as T;
  const { error, message } = value as { error: string; message: string };
  throw new Error(`WebDriver answered ${method} ${url} with "${error}": ${message}`);
}

/** The driver has its own rules for copying a value, so the result travels as text. */
const scriptFor = (expression: string): string => `
  const [done] = arguments;
  (async () => JSON.stringify({ value: await (${expression}) }))().then(done, (error) =>
    done(JSON.stringify({ failure: error + "\\n" + (error?.stack ?? "") })));`;

/** Has the driver at the origin `driver` start a browser. */
export async function openSession(driver: string, capabilities: object): Promise<Session> {
  const { sessionId } = await send<{ sessionId: string }>("POST", `${driver}/session`, {
    capabilities: { alwaysMatch: capabilities },
  });
  const session = `${driver}/session/${sessionId}`;
  // A session ends with its last window, so the first stays open.
  const first = await send<string>("GET", `${session}/window`);

  async function evaluate(expression: string): Promise<unknown> {
    const body = { script: scriptFor(expression), args: [] };
    const text = await send<string>("POST", `${session}/execute/async`, body);
    const { value, failure } = JSON.parse(text) as { value?: unknown; failure?: string };
    if (failure !== undefined) throw new Error(failure);
    return value;
  }

  return {
    async inWindow(url, work) {
      const { handle } = await send<{ handle: string }>("POST", `${session}/window/new`, {
        type: "window",
      });
      await send("POST", `${session}/window`, { handle });
      try {
        await send("POST", `${session}/url`, { url });
        await evaluate(LOADED);
        return await work();
      } finally {
        await send("DELETE", `${session}/window`);
        await send("POST", `${session}/window`, { handle: first });
      }
    },
    evaluate,
  };
}
