/** A drawing of a result. Its layout may change between releases. */
export interface Picture {
  readonly kind: "curves" | "complex-plane" | "staircase";
  readonly title: string;
  /** Plain text that says what is drawn, and what is not. */
  readonly caption: string;
  /** A whole SVG document, with no script, style sheet or link. */
  readonly svg: string;
}

/** What to draw. */
export interface PictureOptions {
  /** The coordinate whose complex plane is drawn; the first by default. */
  readonly variable?: string;
}
