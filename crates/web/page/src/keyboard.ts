// The host's keys, the buttons under the screen, and pasted text.

import type { Page } from "../pkg/newdos_web.js";
import { byId, element } from "./dom.ts";

export function connectKeyboard(page: Page): void {
  const field = byId("keys", HTMLTextAreaElement);
  const isForMachine = (event: Event) => event.target === field || event.target === document.body;
  /** What each key that is down typed, since Shift may come up before it does. */
  const held = new Map<string, string>();

  document.onkeydown = (event) => {
    const isShortcut = (event.ctrlKey || event.metaKey) && !event.getModifierState("AltGraph");
    if (!isForMachine(event) || isShortcut || !page.key_down(event.key, event.shiftKey)) return;
    held.set(event.code, event.key);
    event.preventDefault();
  };
  document.onkeyup = (event) => {
    const key = held.get(event.code);
    if (key !== undefined) page.key_up(key);
    held.delete(event.code);
  };
  window.onblur = () => page.release_keys();
  document.onpaste = (event) => {
    if (!isForMachine(event)) return;
    page.paste(event.clipboardData?.getData("text") ?? "");
    event.preventDefault();
  };

  // A phone's keyboard reports no keys, only edits. The field keeps one blank for its backspace to take.
  let typed = (field.value = " ");
  field.oninput = (event) => {
    let kept = 0;
    while (kept < typed.length && typed[kept] === field.value[kept]) kept++;
    for (let count = kept; count < typed.length; count++) {
      page.key_down("Backspace", false);
      page.key_up("Backspace");
    }
    page.paste(field.value.slice(kept));
    typed = (event as InputEvent).isComposing ? field.value : (field.value = " ");
  };

  element("tube").onclick = () => {
    if (getSelection()?.isCollapsed !== false) field.focus({ preventScroll: true });
  };
  for (const cap of document.querySelectorAll<HTMLElement>("[data-key]")) {
    const key = cap.dataset.key ?? "";
    cap.onpointerdown = (event) => {
      event.preventDefault();
      page.key_down(key, false);
    };
    cap.onpointerup = cap.onpointerleave = cap.onpointercancel = () => page.key_up(key);
    // A click with no pointer comes from the keyboard or a screen reader.
    cap.onclick = (event) => event.detail === 0 && page.key_down(key, false) && page.key_up(key);
  }
  field.focus({ preventScroll: true });
}
