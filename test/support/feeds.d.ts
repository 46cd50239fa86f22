export const FEEDS: Record<
  "json" | "csv" | "binary" | "noisy" | "changing" | "mixed",
  (count: number, seed?: number) => Uint8Array[]
>;
