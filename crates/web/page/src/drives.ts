// The four drives, each with the choice of its disk.

import type { Page } from "../pkg/newdos_web.js";
import { button, element, make, refill } from "./dom.ts";
import type { Overview } from "./model.ts";

export function showDrives(page: Page, { disks, drives, shown }: Overview): void {
  const cards = drives.map((held, drive) => {
    const options = disks.map(({ name, is_changed }, disk) => {
      return new Option(is_changed ? `● ${name}` : name, String(disk), false, disk === held);
    });
    const choice = make("select", { ariaLabel: `Disk in drive ${drive}` }, new Option("Empty", ""), ...options);
    choice.onchange = () => page.insert(drive, choice.value === "" ? undefined : Number(choice.value));
    const title = button(`Drive ${drive}`, () => page.show(drive), { ariaPressed: String(drive === shown) });
    if (held !== null && disks[held]?.is_changed) title.append(make("span", { className: "changed" }, " ● changed"));
    return make("div", { className: "drive" }, title, choice);
  });
  refill(element("drives"), cards);
}
