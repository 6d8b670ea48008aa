// Starts the machine, and ties the page's parts to it.

import init, { Page } from "../pkg/newdos_web.js";
import { button, byId, element, make } from "./dom.ts";
import { showDrives } from "./drives.ts";
import { FileList } from "./files.ts";
import { showHealth } from "./health.ts";
import { drive } from "./host.ts";
import { connectKeyboard } from "./keyboard.ts";
import type { Message, Overview, Report } from "./model.ts";
import { screenPainter, soundPlayer } from "./monitor.ts";
import { acceptFiles, save } from "./transfer.ts";

const MESSAGES_KEPT = 30;

function say({ text, is_fault }: Message): void {
  const list = element("messages");
  const item = make("li", { className: is_fault ? "fault" : "" }, make("span", {}, text));
  item.append(button("✕", () => item.remove(), { ariaLabel: "Dismiss" }));
  [...list.children].find((old) => old.firstChild?.textContent === text)?.remove();
  list.prepend(item);
  list.children[MESSAGES_KEPT]?.remove();
  if (is_fault) item.scrollIntoView({ block: "nearest" });
}

/** The WebAssembly module, which the page holds as gzip in Base64. */
function module(): Promise<ArrayBuffer> {
  const packed = Uint8Array.from(atob(element("wasm").textContent), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

function connectControls(page: Page): void {
  const [model, speed] = [byId("model", HTMLSelectElement), byId("speed", HTMLSelectElement)];
  const thenType = (act: () => void) => () => {
    act();
    element("keys").focus({ preventScroll: true });
  };
  page.set_speed(speed.value);
  speed.onchange = () => page.set_speed(speed.value);
  model.onchange = () => page.set_model(Number(model.value));
  element("reset").onclick = thenType(() => page.reset());
  element("boot").onclick = thenType(() => page.boot_disk());
  element("printout").onclick = () => save(page.download_printout());
  element("new-disk").onclick = () => page.new_disk();
  element("download-disk").onclick = () => save(page.download_disk(byId("container", HTMLSelectElement).value));
  window.onbeforeunload = (event) => {
    if (page.has_unsaved_work()) event.preventDefault();
  };

  const tabs = document.querySelectorAll<HTMLElement>("[role=tab]");
  for (const chosen of tabs) {
    chosen.onclick = () => {
      for (const tab of tabs) {
        tab.ariaSelected = String(tab === chosen);
        element(tab.getAttribute("aria-controls") ?? "").hidden = tab !== chosen;
      }
    };
  }
}

/** Gives a function that shows whatever has changed on the desk. */
function deskPainter(page: Page): () => void {
  const [files, containers] = [new FileList(page), byId("container", HTMLSelectElement)];
  return () => {
    const [news, details] = [page.take_overview(), page.take_report()];
    if (news !== undefined) {
      const overview = JSON.parse(news) as Overview;
      overview.messages.forEach(say);
      showDrives(page, overview);
      byId("model", HTMLSelectElement).value = String(overview.model);
      element("printout").hidden = !overview.has_printout;
    }
    if (details !== undefined) {
      const report = JSON.parse(details) as Report;
      const kept = element("disk-name").textContent === report.name ? containers.value : undefined;
      containers.replaceChildren(...report.containers.map((name) => new Option(name, name, false, name === kept)));
      element("disk-saving").hidden = report.containers.length === 0;
      element("disk-name").textContent = report.name;
      element("disk-facts").textContent = report.facts;
      files.show(report);
      showHealth(report);
    }
  };
}

try {
  const exports = await init({ module_or_path: await module() });
  const page = new Page();
  const painters = [screenPainter(page), soundPlayer(page), deskPainter(page)];
  connectControls(page);
  connectKeyboard(page);
  acceptFiles(page);
  await drive(exports, page.stack_buffer(), () => page.run(), () => painters.forEach((paint) => paint()));
} catch (error) {
  say({ text: `The machine has stopped: ${String(error)}. Download any changed disk, then reload the page.`, is_fault: true });
}
