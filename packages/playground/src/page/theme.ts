const KEY = "nullstelle-theme";

/** Storage throws where the browser's settings forbid it; the choice then lasts for one visit. */
function withStorage<R>(use: (storage: Storage) => R): R | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

/** The page follows the system's theme until the button chooses the other. */
export function connectTheme(toggle: HTMLElement): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  let chosen = withStorage((storage) => storage.getItem(KEY)) ?? "";
  const isDark = (): boolean => (chosen === "" ? system.matches : chosen === "dark");
  function apply(): void {
    document.documentElement.dataset.theme = chosen;
    toggle.ariaPressed = `${isDark()}`;
  }
  toggle.addEventListener("click", () => {
    const dark = !isDark();
    chosen = dark === system.matches ? "" : dark ? "dark" : "light";
    withStorage((storage) => storage.setItem(KEY, chosen));
    apply();
  });
  system.addEventListener("change", apply);
  apply();
}
