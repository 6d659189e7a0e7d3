import type { Picture } from "./picture.js";

/** Well-formed SVG. Only this module makes it, so whatever else is put in an element is text. */
export interface Markup {
  readonly markup: string;
}

type Attributes = Readonly<Record<string, string | number | undefined>>;

export interface Point {
  readonly x: number;
  readonly y: number;
}

export const WIDTH = 360;
const FONT_SIZE = 12;
/** A generous mean, for laying text out without a font at hand. */
export const CHARACTER_WIDTH = 7;

/** Each colour comes with a class of the same name, by which a page can set another. */
const COLOURS = {
  paper: "#ffffff",
  ink: "#1c2130",
  muted: "#5d6578",
  grid: "#e9ebf1",
  axis: "#a9b0c0",
  shade: "#e4e6ee",
  tint: "#dfe5ff",
  "series-0": "#3d55d8",
  "series-1": "#d3541a",
  "series-2": "#0c8577",
  "series-3": "#a93fb5",
} as const;

export type Colour = keyof typeof COLOURS;

export function seriesColour(index: number): Colour {
  return (["series-0", "series-1", "series-2", "series-3"] as const)[index % 4];
}

export function paint(fill: Colour | "none", stroke?: Colour, strokeWidth = 1): Attributes {
  const classes = [fill !== "none" && `fill-${fill}`, stroke && `stroke-${stroke}`];
  return {
    class: classes.filter(Boolean).join(" "),
    fill: fill === "none" ? fill : COLOURS[fill],
    stroke: stroke && COLOURS[stroke],
    "stroke-width": stroke && strokeWidth,
  };
}

function escape(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function spell(value: number): string {
  return `${Math.round(value * 10) / 10}`;
}

export function element(
  name: string,
  attributes: Attributes,
  children: readonly (Markup | string)[] = [],
): Markup {
  const head = Object.entries(attributes)
    .map(([key, value]) => {
      if (value === undefined) return "";
      return ` ${key}="${typeof value === "number" ? spell(value) : escape(value)}"`;
    })
    .join("");
  const body = children.map((child) => (typeof child === "string" ? escape(child) : child.markup));
  return { markup: `<${name}${head}${body.length > 0 ? `>${body.join("")}</${name}>` : "/>"}` };
}

/** Text that is centred vertically on `at`. */
export function label(at: Point, text: string, attributes: Attributes = {}): Markup {
  return element("text", { x: at.x, y: at.y + 4, ...paint("muted"), ...attributes }, [text]);
}

export function path(lines: readonly (readonly Point[])[], attributes: Attributes): Markup {
  const moves = lines.map(
    (line) => `M${line.map(({ x, y }) => `${spell(x)} ${spell(y)}`).join(" ")}`,
  );
  return element("path", { d: moves.join(""), ...attributes });
}

export function circle(at: Point, radius: number, attributes: Attributes): Markup {
  return element("circle", { cx: at.x, cy: at.y, r: radius, ...attributes });
}

export function shortened(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** From `x^2 - 3*x*y` to `x² − 3·x·y`. */
export function prettified(text: string): string {
  return text
    .replace(/\^(\d+)/g, (_, digits: string) => digits.replace(/\d/g, (d) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[+d]))
    .replaceAll("*", "·")
    .replaceAll("-", "−");
}

function documentOf(
  size: { width: number; height: number },
  { title, caption }: Pick<Picture, "title" | "caption">,
  parts: readonly Markup[],
): string {
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    ...size,
    viewBox: `0 0 ${size.width} ${size.height}`,
    role: "img",
    "font-family": "system-ui, sans-serif",
    "font-size": FONT_SIZE,
    "stroke-linejoin": "round",
    "stroke-linecap": "round",
  };
  return element("svg", attributes, [
    element("title", {}, [title]),
    element("desc", {}, [caption]),
    element("rect", { ...size, ...paint("paper") }),
    ...parts,
  ]).markup;
}

export function pictureOf(
  words: Omit<Picture, "svg">,
  height: number,
  parts: readonly Markup[],
): Picture {
  return { ...words, svg: documentOf({ width: WIDTH, height }, words, parts) };
}

function wrapped(text: string, length: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < length) lines[last] += ` ${word}`;
    else lines.push(shortened(word, length));
  }
  return lines;
}

/** One SVG document with the pictures of `resultPictures` side by side, titled and captioned. */
export function toSvg(pictures: readonly Picture[]): string {
  const [gap, top, lineHeight] = [24, 44, 17];
  let height = top;
  const panels = pictures.map(({ title, caption, svg }, index) => {
    const bottom = top + Number(/ height="(\d+)"/.exec(svg)?.[1]) + lineHeight;
    const lines = wrapped(caption, WIDTH / CHARACTER_WIDTH);
    height = Math.max(height, bottom + lines.length * lineHeight + gap / 2);
    return element("g", { transform: `translate(${gap + index * (WIDTH + gap)} 0)` }, [
      label({ x: 0, y: 26 }, title, { ...paint("ink"), "font-size": 15, "font-weight": 600 }),
      element("g", { transform: `translate(0 ${top})` }, [{ markup: svg }]),
      ...lines.map((line, row) => label({ x: 0, y: bottom + row * lineHeight }, line)),
    ]);
  });
  const words = {
    title: pictures.map(({ title }) => title).join("; "),
    caption: pictures.map(({ caption }) => caption).join(" "),
  };
  const width = gap + pictures.length * (WIDTH + gap);
  return `${documentOf({ width, height }, words, panels)}\n`;
}
