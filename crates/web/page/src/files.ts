// The list of a disk's files, and the view of one of them.

import type { Page } from "../pkg/newdos_web.js";
import { button, byId, element, make, refill } from "./dom.ts";
import type { FileRow, Report } from "./model.ts";
import { save } from "./transfer.ts";

type Column = "name" | "size" | "kind";

const isChecked = (id: string) => byId(id, HTMLInputElement).checked;

export class FileList {
  #report: Report | undefined;
  #order: { column: Column; sign: number } = { column: "name", sign: 1 };
  #viewed: { file: FileRow; style: string } | undefined;

  constructor(private readonly page: Page) {
    const headings = document.querySelectorAll<HTMLElement>("[data-sort]");
    for (const heading of headings) {
      heading.onclick = () => {
        const column = heading.dataset.sort as Column;
        this.#order = { column, sign: column === this.#order.column ? -this.#order.sign : 1 };
        headings.forEach((other) => (other.ariaSort = null));
        heading.ariaSort = this.#order.sign > 0 ? "ascending" : "descending";
        this.#list();
      };
    }
    element("show-hidden").onchange = element("show-deleted").onchange = () => this.#list();
    element("download-all").onclick = () => save(page.download_files(isChecked("show-hidden"), isChecked("as-text")));
    element("viewer-close").onclick = () => {
      const name = this.#viewed?.file.name;
      this.#view(undefined);
      [...document.querySelectorAll<HTMLElement>(".name")].find((it) => it.textContent === name)?.focus();
    };
  }

  show(report: Report): void {
    const viewed = report.name === this.#report?.name ? this.#viewed : undefined;
    const file = report.files.find((it) => it.name === viewed?.file.name && it.is_deleted === viewed.file.is_deleted);
    this.#report = report;
    this.#list();
    this.#view(file, viewed?.style);
  }

  #list(): void {
    const [all, { column, sign }] = [this.#report?.files ?? [], this.#order];
    const isShown = (file: FileRow) => (file.is_deleted ? isChecked("show-deleted") : !file.is_hidden || isChecked("show-hidden"));
    const files = all.filter(isShown).sort((a, b) => sign * (Number(a[column] > b[column]) - Number(a[column] < b[column])));
    refill(element("rows"), files.map((file) => this.#row(file)));
    element("no-files").textContent = this.#report?.failure ?? (files.length > 0 ? "" : "No files to show. Drop some here.");
    element("hidden-count").textContent = `(${all.filter((file) => file.is_hidden && !file.is_deleted).length})`;
    element("deleted-count").textContent = `(${all.filter((file) => file.is_deleted).length})`;
  }

  #row(file: FileRow): HTMLElement {
    const [page, { name, is_deleted }] = [this.page, file];
    const action = (verb: string, act: () => void) => button(verb, act, { ariaLabel: `${verb} ${name}`, className: verb.toLowerCase() });
    const run = () => {
      page.start(name);
      element("keys").focus({ preventScroll: true });
      element("monitor").scrollIntoView({ block: "nearest" });
    };
    const view = () => {
      this.#view(file);
      element("viewer-text").scrollTo(0, 0);
      element("viewer").scrollIntoView({ block: "nearest" });
    };
    const actions = [
      ...(file.is_runnable ? [action("Run", run)] : []),
      action("Download", () => save(page.download_file(name, is_deleted, isChecked("as-text")))),
      is_deleted ? action("Undelete", () => page.undelete(name)) : action("Delete", () => page.delete(name)),
    ];
    return make("tr", { className: is_deleted ? "deleted" : "" },
      make("td", {}, button(name, view, { className: "name" }), make("span", { className: "notes" }, ` ${file.notes}`)),
      make("td", { className: "number" }, file.size.toLocaleString("en")),
      make("td", { className: "wide" }, file.kind),
      make("td", { className: "actions" }, ...actions));
  }

  #view(file: FileRow | undefined, wanted?: string): void {
    const style = file?.styles.find((it) => it === wanted) ?? file?.styles[0];
    this.#viewed = file && style !== undefined ? { file, style } : undefined;
    element("viewer").hidden = !this.#viewed;
    if (!file || style === undefined) return;
    const choices = file.styles.map((it) => button(it, () => this.#view(file, it), { ariaPressed: String(it === style) }));
    refill(element("viewer-styles"), choices);
    element("viewer-name").textContent = file.name;
    element("viewer-text").textContent = this.page.view(file.name, file.is_deleted, style);
    element("viewer-text").classList.toggle("wraps", style === "Text" || style === "Listing");
  }
}
