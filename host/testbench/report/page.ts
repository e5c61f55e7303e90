import type { AlertEvent } from "../../library/receiver/events.js";
import { areaSvg } from "./area-picture.js";
import { chartSvg, SHAPES } from "./chart.js";
import { escapeMarkup } from "./markup.js";
import { STYLE } from "./style.js";
import type { Summary } from "./summary.js";
import { type Mark, MAX_ALERTS, MAX_LOG_ENTRIES, type Timeline } from "./timeline.js";
import { alertBody, alertDetails, alertTitle, cellName, counted, grouped, messageName, seconds } from "./wording.js";

export interface Report {
  name: string;
  summary: Summary;
  timeline: Timeline;
  /** Why the input was not read to its end, if it was not. */
  stopped: string | undefined;
}

const LEGEND: readonly (readonly [Mark, string])[] = [
  ["segment", "segment stored"],
  ["alert", "alert"],
  ["duplicate", "repeat"],
  ["withheld", "withheld or waiting"],
  ["unfinished", "unfinished"],
];

function notice(text: string): string {
  return `<p class="notice">${escapeMarkup(text)}</p>`;
}

function table(rows: readonly (readonly string[])[]): string {
  const lines = rows.map((cells) => `<tr>${cells.map((cell) => `<td>${escapeMarkup(cell)}</td>`).join("")}</tr>`);
  return `<div class="card"><table>${lines.join("\n")}</table></div>`;
}

function counts(summary: Summary): string {
  const tiles = summary.rows().map(({ label, count }) => `<div><dt>${label}</dt><dd>${grouped(count)}</dd></div>`);
  return `<dl class="counts">${tiles.join("")}</dl>`;
}

function chart(timeline: Timeline): string {
  if (!timeline.columns.length) return '<p class="card">There were no frames.</p>';
  const keys = LEGEND.map(([mark, name]) => `<span><svg viewBox="-11 -11 22 22">${SHAPES[mark]}</svg>${name}</span>`);
  const scale = `<span>In order of arrival, ${counted(timeline.stepsPerColumn, "frame")} a column.</span>`;
  return `<div class="card chart">${chartSvg(timeline)}<p class="legend">${keys.join("")}${scale}</p></div>`;
}

const DAY_MS = 86_400_000;

/** With the time of day, if the input has one, on the input's own clock. */
function timeOf(t: number, startedAt: number | undefined, withDay = false): string {
  const date = new Date((startedAt ?? NaN) + t);
  if (startedAt === undefined || !(date.getUTCFullYear() < 10_000)) return seconds(t);
  const [day, time] = date.toISOString().slice(0, -1).split("T");
  return `${withDay && startedAt >= DAY_MS ? `${day} ` : ""}${time} (${seconds(t)})`;
}

function cells({ cells }: Summary): string {
  const cards = cells.rows().map(({ name, seen, findings }) => {
    const stages = seen.map(([label, words]) => `<span><b>${label}</b> ${escapeMarkup(words)}</span>`).join(" ");
    const found = findings.map(
      ([code, advice]) => `<p class="notice"><code>${code}</code>: ${escapeMarkup(advice)}</p>`,
    );
    return `<section class="card"><h3>${escapeMarkup(name)}</h3><p class="stages">${stages}</p>${found.join("")}</section>`;
  });
  return cards.length
    ? `<h2>Cells</h2>${cards.join("\n")}${cells.omitted ? notice(`There were ${cells.omitted} more.`) : ""}`
    : "";
}

function areas({ areas }: Timeline): string {
  const figures = [...areas.values()].map((area) => {
    const { shapes, position, isShown } = area;
    const device = position
      ? `The dot is the device, at ${position.latitude}, ${position.longitude}.`
      : "The device's position was not known.";
    const caption = escapeMarkup(`${isShown ? "Shown" : "Not shown"}: ${messageName(area)}. ${device}`);
    return `<figure class="card">${areaSvg(shapes, position)}<figcaption>${caption}</figcaption></figure>`;
  });
  return figures.length ? `<h2>Areas</h2><div class="areas">${figures.join("\n")}</div>` : "";
}

function alertCard(alert: AlertEvent, { surroundings }: Timeline): string {
  const { startedAt, cell } = surroundings.get(alert) ?? {};
  const facts = [
    timeOf(alert.t, startedAt, true),
    alertDetails(alert),
    cell && cellName(cell),
    alert.sim && `SIM ${alert.sim}`,
  ];
  const body = alertBody(alert);
  const details = escapeMarkup(facts.filter(Boolean).join(", "));
  const text = body ? `<p dir="auto" lang="${escapeMarkup(alert.language ?? "")}">${escapeMarkup(body)}</p>` : "";
  return `<article class="card"><h3>${escapeMarkup(alertTitle(alert))} <small>${details}</small></h3>${text}</article>`;
}

function alerts(timeline: Timeline): string {
  const { items, omitted } = timeline.alerts;
  if (!items.length) return '<p class="card">There was no alert.</p>';
  const more = `These are the first ${MAX_ALERTS} alerts. "pws run" prints the other ${omitted} too.`;
  return (omitted ? notice(more) : "") + items.map((alert) => alertCard(alert, timeline)).join("\n");
}

function details(summary: Summary): string {
  const rows = summary.rows().flatMap(({ label, details }) => details.map((detail) => [label, detail]));
  return rows.length ? `<h2>Summary</h2>${table(rows)}` : "";
}

function log({ log: { items, omitted } }: Timeline): string {
  if (!items.length) return "";
  const more = `These are the first ${MAX_LOG_ENTRIES} events. "pws run --explain" prints the other ${omitted} too.`;
  const rows = items.map(({ t, startedAt, source, words, repeats }) => [
    timeOf(t, startedAt),
    source,
    repeats ? `${words} (and ${counted(repeats, "more time")})` : words,
  ]);
  return `<h2>What the module did</h2>${omitted ? notice(more) : ""}${table(rows)}`;
}

/** One page with no script, which loads nothing. */
export function reportPage({ name, summary, timeline, stopped }: Report): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escapeMarkup(name)}: pws report</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${escapeMarkup(name)} <small>pws report</small></h1>
${stopped ? notice(`The input was not read to its end: ${stopped}`) : ""}
${counts(summary)}
${cells(summary)}
<h2>Timeline</h2>
${chart(timeline)}
${details(summary)}
<h2>Alerts</h2>
${alerts(timeline)}
${areas(timeline)}
${log(timeline)}
</body>
</html>
`;
}
