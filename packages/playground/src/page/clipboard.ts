import { byId } from "./dom.js";

const TOAST_MILLISECONDS = 2200;
let timer: ReturnType<typeof setTimeout> | undefined;

/** Copies the text. Where the browser forbids that, shows it selected in a dialog. */
export async function copy(what: string, text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    const area = byId<HTMLTextAreaElement>("copy-text");
    area.value = text;
    byId<HTMLDialogElement>("copy-dialog").showModal();
    area.select();
    return;
  }
  announce(`${what} copied`);
}

/** Shows a few words for a moment. */
export function announce(message: string): void {
  byId("toast").textContent = message;
  clearTimeout(timer);
  timer = setTimeout(() => byId("toast").replaceChildren(), TOAST_MILLISECONDS);
}
