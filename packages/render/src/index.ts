export { toLatex } from "./latex.js";
export type { Block, Formula, Line, Report } from "./report.js";
export { basisReport } from "./reports/basis.js";
export { explanationReport } from "./reports/explanation.js";
export { solutionReport, type SolutionReportOptions } from "./reports/solutions.js";
export { toText } from "./text.js";
export { resultPictures } from "./pictures/index.js";
export type { Picture, PictureOptions } from "./pictures/picture.js";
export { toSvg } from "./pictures/svg.js";
