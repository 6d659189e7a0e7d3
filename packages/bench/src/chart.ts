import { MEAN_LABEL } from "./table.js";

/** The ratios of one table. */
export interface Series {
  readonly title: string;
  readonly target: number | undefined;
  readonly ratios: readonly { subject: string; ratio: number }[];
}

const [LEFT, WIDTH, LINE] = [270, 760, 17];
const [LOWEST, HIGHEST] = [-5, 2];

function x(ratio: number): number {
  const exponent = Math.min(HIGHEST, Math.max(LOWEST, Math.log2(ratio)));
  return Math.round(LEFT + ((exponent - LOWEST) / (HIGHEST - LOWEST)) * (WIDTH - LEFT - 50));
}

function text(left: number, y: number, content: string, attributes = ""): string {
  return `<text x="${left}" y="${y}" ${attributes}>${content.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</text>`;
}

/** Bars from the ratio 1 on a logarithmic axis: wins to the left, losses to the right. */
export function drawChart(series: readonly Series[]): string {
  const marks: string[] = [];
  let y = 50;
  for (const { title, target, ratios } of series) {
    marks.push(text(10, (y += LINE + 8), title, 'font-weight="bold"'));
    const top = y + 4;
    for (const { subject, ratio } of ratios) {
      const isMean = subject === MEAN_LABEL;
      const [from, to] = [x(Math.min(ratio, 1)), x(Math.max(ratio, 1))];
      const colour = ratio <= 1 ? "#1f6fb2" : "#c8501e";
      marks.push(
        text(24, (y += LINE), isMean ? "geometric mean" : subject),
        `<rect x="${from}" y="${y - 11}" width="${Math.max(1, to - from)}" height="13" fill="${colour}" opacity="${isMean ? 1 : 0.55}"/>`,
        ratio <= 1
          ? text(from - 5, y, ratio.toFixed(2), 'text-anchor="end"')
          : text(to + 5, y, ratio.toFixed(2)),
      );
    }
    if (target !== undefined)
      marks.push(`<path d="M${x(target)} ${top}V${y + 5}" stroke="#222" stroke-dasharray="3 3"/>`);
  }
  const axis = Array.from({ length: HIGHEST - LOWEST + 1 }, (_, k) => {
    const ratio = 2 ** (LOWEST + k);
    const label = text(
      x(ratio),
      48,
      ratio < 1 ? `1/${1 / ratio}` : String(ratio),
      'text-anchor="middle"',
    );
    return `<path d="M${x(ratio)} 54V${y + 8}" stroke="${ratio === 1 ? "#888" : "#e4e4e4"}"/>${label}`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${y + 20}" width="${WIDTH}" font-family="sans-serif" font-size="12" fill="#222">`,
    `<rect width="100%" height="100%" fill="#fff"/>`,
    text(
      10,
      22,
      "Our time divided by msolve's. Left of 1 we are faster; dashed: the target for the mean.",
      'font-size="14"',
    ),
    ...axis,
    ...marks,
    "</svg>\n",
  ].join("\n");
}
