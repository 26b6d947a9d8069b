import { FLOOR, OURS } from "./contenders.js";
import { times } from "./report.js";

const [WIDTH, LABELS, BARS, ROW, GAP] = [750, 200, 470, 20, 34];

/** An SVG with a group of bars for each row of `[title, { contender: milliseconds }]`. */
export function drawChart(title, rows) {
  const longest = Math.max(...rows.flatMap(([, result]) => Object.values(result)));
  const parts = [`<text x="12" y="24" font-size="15" font-weight="bold">${title}</text>`];
  let y = 24;
  for (const [name, result] of rows) {
    parts.push(`<text x="12" y="${(y += GAP)}" font-weight="bold">${name}</text>`);
    for (const [contender, ms] of Object.entries(result).sort((a, b) => a[1] - b[1])) {
      const length = Math.max((ms / longest) * BARS, 1).toFixed(1);
      const colour = contender === OURS ? "#0b7285" : contender === FLOOR ? "#dee2e6" : "#adb5bd";
      const label = contender === "ini-simple-parser" ? `${contender} (no print)` : contender;
      y += ROW;
      parts.push(
        `<text x="${LABELS - 8}" y="${y}" text-anchor="end">${label}</text>`,
        `<rect x="${LABELS}" y="${y - 12}" width="${length}" height="15" fill="${colour}"/>`,
        `<text x="${LABELS + Number(length) + 6}" y="${y}">${times(ms)}</text>`,
      );
    }
  }
  const size = `width="${WIDTH}" height="${y + ROW}"`;
  const head = `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12" fill="#212529">`;
  return [head, `<rect ${size} fill="#fff"/>`, ...parts, "</svg>", ""].join("\n");
}
