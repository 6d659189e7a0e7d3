import { byId } from "./dom.js";

/** Makes the tabs of a list switch their panels, by click and by the arrow keys. */
export function connectTabs(list: HTMLElement, onSelect: () => void): void {
  const tabs = [...list.querySelectorAll<HTMLElement>("[role=tab]")];
  function select(chosen: HTMLElement): void {
    for (const tab of tabs) {
      tab.ariaSelected = `${tab === chosen}`;
      tab.tabIndex = tab === chosen ? 0 : -1;
      byId(tab.getAttribute("aria-controls") ?? "").hidden = tab !== chosen;
    }
    chosen.focus();
    onSelect();
  }
  tabs.forEach((tab, index) => {
    const targets = new Map([
      ["ArrowLeft", index - 1],
      ["ArrowRight", (index + 1) % tabs.length],
      ["Home", 0],
      ["End", -1],
    ]);
    tab.addEventListener("click", () => select(tab));
    tab.addEventListener("keydown", (event) => {
      const position = targets.get(event.key);
      const target = position === undefined ? undefined : tabs.at(position);
      if (target === undefined || event.altKey || event.metaKey) return;
      event.preventDefault();
      select(target);
    });
  });
}
