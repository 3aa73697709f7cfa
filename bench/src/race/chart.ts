/** One panel for each operation, with a bar for each shape: the fastest peer's time over ours, on a log scale. */
import { ratio } from "../report.js";
import { CONTENDERS } from "./contenders.js";
import type { Cell } from "./index.js";
import { SHAPES } from "./shapes.js";
import { byOperation, type Lead, leadOf } from "./standings.js";
import { OPERATIONS } from "./task.js";

const PANEL = { width: 470, labels: 135, plot: 215, top: 34, bottom: 34 };
const ROW = 21;
const HEADING = 68;
const TICKS = [0.25, 0.5, 1, 2, 4, 8];
const COLOURS = { faster: "#1f6fb2", slower: "#d9730d", ink: "#1f2328", faint: "#656d76", grid: "#e3e6ea" };

export function drawChart(cells: Cell[]): string {
  const panels = byOperation(cells).map(([operation, group]) => ({
    title: OPERATIONS[operation],
    leads: group.flatMap((cell) => leadOf(cell) ?? []),
  }));
  const panelHeight = PANEL.top + ROW * Math.max(...panels.map(({ leads }) => leads.length)) + PANEL.bottom;
  const width = PANEL.width * 2;
  const height = HEADING + panelHeight * Math.ceil(panels.length / 2);
  const title = "typegen against the fastest peer in each cell";
  const legend =
    "The peer's time over typegen's: right of 1, typegen is faster. Whiskers span the middle half of the rounds.";
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" role="img" font-family="system-ui, sans-serif" font-size="12" fill="${COLOURS.ink}">`,
    `<title>${title}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    text(16, 30, title, 'font-size="18" font-weight="600"'),
    text(16, 52, legend, `fill="${COLOURS.faint}"`),
    ...panels.flatMap(({ title, leads }, index) => [
      `<g transform="translate(${(index % 2) * PANEL.width} ${HEADING + Math.floor(index / 2) * panelHeight})">`,
      text(16, 22, title, 'font-size="14" font-weight="600"'),
      ...TICKS.map((tick) => gridLine(tick, PANEL.top + leads.length * ROW)),
      ...leads.map((lead, row) => bar(lead, PANEL.top + (row + 0.5) * ROW)),
      "</g>",
    ]),
    "</svg>\n",
  ].join("\n");
}

/** A value off the scale is drawn at its edge; the label still gives the figure. */
function xOf(value: number): number {
  const [least, most] = [Math.min(...TICKS), Math.max(...TICKS)];
  const share = Math.log(value / least) / Math.log(most / least);
  return Math.round(PANEL.labels + Math.min(1, Math.max(0, share)) * PANEL.plot);
}

function gridLine(tick: number, bottom: number): string {
  const line = `<path d="M${xOf(tick)} ${PANEL.top}V${bottom}" stroke="${tick === 1 ? COLOURS.ink : COLOURS.grid}"/>`;
  return (
    line + text(xOf(tick), bottom + 14, String(tick), `text-anchor="middle" font-size="10" fill="${COLOURS.faint}"`)
  );
}

function bar({ cell, rival, median, low, high }: Lead, y: number): string {
  const colour = median >= 1 ? COLOURS.faster : COLOURS.slower;
  const right = PANEL.labels + PANEL.plot;
  return [
    text(PANEL.labels - 8, y + 4, SHAPES[cell.shape].title, 'text-anchor="end"'),
    `<path d="M${xOf(1)} ${y}H${xOf(median)}" stroke="${colour}" stroke-width="13"/>`,
    `<path d="M${xOf(low)} ${y}H${xOf(high)}" stroke="${COLOURS.ink}"/>`,
    text(right + 44, y + 4, ratio(median), 'text-anchor="end" font-weight="600"'),
    text(right + 52, y + 4, CONTENDERS[rival].title, `fill="${COLOURS.faint}"`),
  ].join("");
}

function text(x: number, y: number, content: string, attributes: string): string {
  return `<text x="${x}" y="${y}" ${attributes}>${content}</text>`;
}
