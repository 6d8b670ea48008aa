// Host files, in and out.

import type { Download, Page } from "../pkg/newdos_web.js";
import { byId, element, make } from "./dom.ts";

export function save(download: Download | undefined): void {
  if (!download) return;
  const href = URL.createObjectURL(new Blob([download.bytes.slice()], { type: "application/octet-stream" }));
  make("a", { href, download: download.name }).click();
  download.free();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Files that are dropped on the list go on its disk, unless they are disks. All others are opened. */
export function acceptFiles(page: Page): void {
  async function take(files: File[], use: () => void): Promise<void> {
    const read = files.map(async (file) => {
      try {
        // A file that is too large is refused by its first bytes past the limit.
        return new Uint8Array(await file.slice(0, page.largest_file() + 1).arrayBuffer());
      } catch {
        page.complain(`${file.name}: it cannot be read; if it is a folder, choose the files in it`);
      }
    });
    const contents = await Promise.all(read);
    files.forEach((file, index) => contents[index] && page.receive(file.name, contents[index]));
    use();
  }
  const open = () => {
    page.open_received();
    element("keys").focus({ preventScroll: true });
  };

  for (const [id, use] of [["open", open], ["add", () => page.store_received(false)]] as const) {
    const input = byId(id, HTMLInputElement);
    input.onchange = () => void take([...(input.files ?? [])], use).then(() => (input.value = ""));
  }

  const list = element("files");
  const target = (event: DragEvent) => (list.contains(event.target as Node) ? list : document.body);
  const mark = (chosen?: Element) => {
    for (const place of [list, document.body]) place.classList.toggle("drop-target", place === chosen);
  };
  document.ondragleave = () => mark();
  document.ondragover = (event) => {
    event.preventDefault();
    mark(target(event));
  };
  document.ondrop = (event) => {
    event.preventDefault();
    mark();
    void take([...(event.dataTransfer?.files ?? [])], target(event) === list ? () => page.store_received(true) : open);
  };
}
