// Feeds to try, with a message on each line. They are made from a fixed seed.

import { dice, jsonLines } from "./samples.js";

export interface FeedSample {
  label: string;
  name: string;
  make(): string;
}

const LINES = 1000;
const LANDINGS = ["north-quay", "south-quay", "island", "old-mill"];

/** A few boats, each of which drifts a little between its reports. */
function positions(): string {
  const roll = dice();
  const boats = ["Heron", "Curlew", "Dunlin", "Tern"].map((boat) => ({
    boat,
    lat: 54_000 + roll(900),
    lon: 8000 + roll(900),
  }));
  let time = 1_700_000_000;
  return Array.from({ length: LINES }, () => {
    const at = boats[roll(boats.length)]!;
    const [lat, lon] = [(at.lat += roll(7) - 3) / 1000, (at.lon += roll(7) - 3) / 1000];
    const report = { time: (time += roll(4)), boat: at.boat, lat, lon, knots: 6 + roll(9) };
    return `${JSON.stringify({ type: "position", ...report })}\n`;
  }).join("");
}

function serverLog(): string {
  const roll = dice();
  const landing = (): string => LANDINGS[roll(LANDINGS.length)]!;
  const events = [
    () => `INFO  tickets: sold ${1 + roll(4)} to ${landing()} in ${4 + roll(60)} ms`,
    () => `INFO  gate: opened at ${landing()} for crossing ${400 + roll(30)}`,
    () => `DEBUG pool: ${roll(16)} of 16 connections in use`,
    () => `WARN  tides: no answer from 10.0.4.${roll(12)}, trying again`,
  ];
  let time = Date.UTC(2024, 4, 17, 6);
  return Array.from({ length: LINES }, () => {
    const event = events[Math.min(roll(4), roll(6))]!;
    return `${new Date((time += roll(700))).toISOString()} ${event()}\n`;
  }).join("");
}

export const FEEDS: FeedSample[] = [
  { label: "Positions in JSON", name: "positions.jsonl", make: positions },
  { label: "Server log", name: "server.log", make: serverLog },
  { label: "Requests", name: "requests.jsonl", make: jsonLines },
];
