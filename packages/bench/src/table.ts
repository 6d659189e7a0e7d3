import type { Measurement, Suite, Timing } from "./suite.js";

function figure(value: number): string {
  return value >= 100 ? value.toFixed(0) : value.toPrecision(value >= 1 ? 3 : 2);
}

function time({ seconds }: Timing): string {
  return seconds < 0.1 ? `${figure(1000 * seconds)} ms` : `${figure(seconds)} s`;
}

function memory({ megabytes }: Timing): string {
  return megabytes === undefined ? "" : `${megabytes.toFixed(0)} MB`;
}

function ratioOf(suite: Suite, { ours, peer }: Measurement): number | undefined {
  if (peer === undefined) return undefined;
  return suite.memoryOnly
    ? (ours.megabytes ?? NaN) / (peer.megabytes ?? NaN)
    : ours.seconds / peer.seconds;
}

function verdict(ratio: number | undefined, target: number | undefined): string {
  if (ratio === undefined || target === undefined) return "";
  return `${target.toFixed(2)}, ${ratio <= target ? "met" : "**missed**"}`;
}

/** The cells of one line, under the headings of {@link formatTable}. */
export function cells(suite: Suite, measurement: Measurement): string[] {
  const { subject, ours, peer, target, remark = "" } = measurement;
  const ratio = ratioOf(suite, measurement);
  const show = suite.memoryOnly ? memory : time;
  const peaks = suite.memoryOnly
    ? []
    : [ours, peer].flatMap((side) => (side?.megabytes === undefined ? [] : memory(side)));
  return [
    subject,
    show(ours),
    peer ? show(peer) : "",
    ratio?.toFixed(2) ?? "",
    verdict(ratio, target),
    peaks.join(" / "),
    remark,
  ];
}

export const MEAN_LABEL = "**Geometric mean**";

/** A Markdown table, without the columns that would be empty. */
export function formatTable(suite: Suite, measurements: readonly Measurement[]): string {
  const rows = measurements.map((measurement) => cells(suite, measurement));
  const ratios = measurements.flatMap((measurement) => ratioOf(suite, measurement) ?? []);
  if (suite.target !== undefined && ratios.length > 0) {
    const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
    rows.push([MEAN_LABEL, "", "", mean.toFixed(2), verdict(mean, suite.target), "", ""]);
  }
  const headings = ["Case", "Time", suite.peer ?? "", "Ratio", "At most", "Peak memory", "Remark"];
  if (suite.memoryOnly) headings[1] = "Peak";
  const used = headings.map((_, column) => rows.some((row) => row[column] !== ""));
  return [headings, headings.map(() => "---"), ...rows]
    .map((row) => `| ${row.filter((_, column) => used[column]).join(" | ")} |`)
    .join("\n");
}

/** The subjects and ratios in a table that {@link formatTable} wrote. */
export function readRatios(table: string): { subject: string; ratio: number }[] {
  const [headings = [], , ...rows] = table
    .split("\n")
    .filter((line) => line.startsWith("|"))
    .map((line) =>
      line
        .split("|")
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
  const column = headings.indexOf("Ratio");
  return column < 0 ? [] : rows.map((row) => ({ subject: row[0], ratio: Number(row[column]) }));
}
