/** A new element. Strings become text nodes: the page never parses HTML. */
export function create<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  className = "",
  children: Iterable<Node | string> = [],
): HTMLElementTagNameMap[Name] {
  const element = document.createElement(name);
  if (className !== "") element.className = className;
  for (const child of children) element.append(child);
  return element;
}

export function button(text: string, className: string, press: () => void): HTMLButtonElement {
  const element = create("button", className, [text]);
  element.type = "button";
  element.addEventListener("click", press);
  return element;
}

/** The element of index.html with this id. */
export function byId<Type extends HTMLElement = HTMLElement>(id: string): Type {
  const element = document.getElementById(id);
  if (element === null) throw new Error(`The page has no element ${id}.`);
  return element as Type;
}
