// A disk's granules and sectors as pictures, and what a check finds.

import { element, make } from "./dom.ts";
import type { Report } from "./model.ts";

const COLOURS = { free: "var(--line)", system: "var(--faint)", fault: "var(--bad)", sound: "#4f9d69" };

interface Tile {
  x: number;
  y: number;
  colour: string;
  title: string;
}

function shape(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]): Element {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

function picture(label: string, tiles: Tile[]): Element {
  const extent = (axis: "x" | "y", least: number) => tiles.reduce((most, tile) => Math.max(most, tile[axis] + 1), least);
  const squares = tiles.map(({ x, y, colour, title }) => {
    return shape("rect", { x, y, width: 0.86, height: 0.86, rx: 0.14, fill: colour }, shape("title", {}, title));
  });
  return shape("svg", { viewBox: `0 0 ${extent("x", 20)} ${extent("y", 1)}`, role: "img", "aria-label": label }, ...squares);
}

function granuleMap({ owners, granules }: Report): Node[] {
  // Hues that are a golden angle apart differ most from their neighbours. Red is kept for faults.
  const colours = owners.map(({ usage }, index) => (usage === "file" ? `hsl(${35 + ((index * 177) % 286)} 50% 55%)` : COLOURS[usage]));
  const columns = granules.length > 400 ? 64 : granules.length > 80 ? 36 : 20;
  const tiles = granules.map((owner, granule) => ({
    x: granule % columns,
    y: Math.floor(granule / columns),
    colour: colours[owner] ?? "",
    title: `Granule ${granule}: ${owners[owner]?.name}`,
  }));
  const legend = owners.map(({ name }, index) => {
    const entry = make("li", {}, name);
    entry.style.setProperty("--swatch", colours[index] ?? "");
    return entry;
  });
  const parts = [make("h3", {}, "Granules"), picture("The owner of each granule", tiles), make("ul", { className: "legend" }, ...legend)];
  return granules.length > 0 ? parts : [];
}

function sectorMap({ sides }: Report): Node[] {
  return sides.flatMap((cylinders, side) => {
    const tiles = cylinders.flatMap((sectors, x) => {
      return sectors.map((fault, y) => ({ x, y, colour: COLOURS[fault ? "fault" : "sound"], title: fault ?? `Cylinder ${x}` }));
    });
    const title = `Sectors of side ${side}, a column for each cylinder`;
    return [make("h3", {}, title), picture(title, tiles)];
  });
}

const items = (texts: string[]) => make("ul", {}, ...texts.map((text) => make("li", {}, text)));

export function showHealth(report: Report): void {
  const { findings, bad_sectors, failure } = report;
  const verdict = () => make("p", { className: "empty" }, failure ?? "No problems found.");
  const pictures = [...granuleMap(report), ...sectorMap(report)];
  const bad = [make("h3", {}, `Bad sectors: ${bad_sectors.length || "none"}`), items(bad_sectors)];
  element("map").replaceChildren(...(pictures.length > 0 ? [...pictures, ...bad] : [verdict()]));
  element("check").replaceChildren(findings.length > 0 ? items(findings) : verdict());
  element("finding-count").textContent = findings.length > 0 ? String(findings.length) : "";
}
