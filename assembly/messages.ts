// The module of `huffle/messages`: the two ends and their dictionaries, and nothing else.

export * from "./exports/packets";
export * from "./exports/records";
