/** What the form holds, as it was typed. */
export interface Problem {
  readonly equations: string;
  /** Empty for the field that the equations declare, or else QQ. */
  readonly field: string;
  readonly digits: string;
  readonly real: boolean;
  readonly certify: boolean;
}

export const BLANK: Problem = {
  equations: "",
  field: "",
  digits: "10",
  real: false,
  certify: false,
};

/** Links outlive releases: a change of meaning needs a new version, and the old one stays readable. */
const VERSION = "1";

/** The part of a link after `#`, which a browser does not send to the server. */
export function toFragment({ equations, field, digits, real, certify }: Problem): string {
  const parts = new URLSearchParams({ v: VERSION, equations, digits });
  if (field !== "") parts.set("field", field);
  if (real) parts.set("real", "1");
  if (certify) parts.set("certify", "1");
  // Chat programs take stars for emphasis.
  return parts.toString().replaceAll("*", "%2A");
}

/** What a link asks for. Undefined if it is not a shared link at all. */
export function fromFragment(
  fragment: string,
): { readonly problem: Problem } | { readonly refusal: string } | undefined {
  const parts = new URLSearchParams(fragment.replace(/^#/, ""));
  const equations = parts.get("equations");
  if (equations === null && !parts.has("v")) return undefined;
  if (parts.get("v") !== VERSION) {
    return { refusal: "This link is in a format that this version of the playground cannot read." };
  }
  if (equations === null) return { refusal: "This link holds no equations. It may be cut short." };
  return {
    problem: {
      equations,
      field: parts.get("field") ?? BLANK.field,
      digits: parts.get("digits") ?? BLANK.digits,
      real: parts.get("real") === "1",
      certify: parts.get("certify") === "1",
    },
  };
}
