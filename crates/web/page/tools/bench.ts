// bench.ts SPIN.CMD: times a CPU-bound program in the page and natively, and measures the idle page's use of a core.

import { readdirSync, readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

import { Rig } from "../test/rig.ts";

const ROUNDS = 5;
const IDLE_SECONDS = 20;
const TICKS_IN_SECOND = 100;

async function seconds(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

const median = (times: number[]) => times.toSorted((a, b) => a - b)[times.length >> 1] ?? NaN;

/** The processor time so far of a process and all below it, on Linux. */
function processorSeconds(root: number): number {
  const all = readdirSync("/proc").filter((name) => /^\d+$/.test(name)).flatMap((id) => {
    try {
      const fields = readFileSync(`/proc/${id}/stat`, "utf8").replace(/^.*\) /s, "").split(" ").map(Number);
      return [{ id: Number(id), parent: fields[1], ticks: (fields[11] ?? 0) + (fields[12] ?? 0) }];
    } catch {
      return [];
    }
  });
  const below = (parent: number): number => all.reduce((sum, it) => sum + (it.parent === parent ? it.ticks + below(it.id) : 0), 0);
  return ((all.find((it) => it.id === root)?.ticks ?? 0) + below(root)) / TICKS_IN_SECOND;
}

const program = resolve(process.env.INIT_CWD ?? ".", process.argv[2] ?? "spin.cmd");
const rig = await Rig.start();
const lastWords = rig.newdos("run", program).trim();
const [native, inPage]: [number[], number[]] = [[], []];
for (let round = 0; round < ROUNDS; round++) {
  await rig.load();
  native.push(await seconds(() => rig.newdos("run", program)));
  await rig.page.select("#speed", "max");
  await rig.choose("#open", program);
  await rig.see("#disk-name", "programs");
  inPage.push(await seconds(async () => {
    await rig.press(`Run ${basename(program).toUpperCase().replace(".", "/")}`);
    const isDone = (words: string) => new RegExp(`:0\\n[^]*${words}[^]*READY`).test(document.querySelector("#screen")?.textContent ?? "");
    await rig.page.waitForFunction(isDone, { polling: "mutation" }, lastWords);
  }));
}
const [ours, theirs] = [median(inPage), median(native)];
console.log(`${basename(program)}: ${ours.toFixed(2)} s in the page, ${theirs.toFixed(2)} s native, ratio ${(ours / theirs).toFixed(2)}`);

await rig.load();
await sleep(5000);
const browser = rig.browser.process()?.pid ?? 0;
const before = processorSeconds(browser);
await sleep(IDLE_SECONDS * 1000);
console.log(`idle: ${((100 * (processorSeconds(browser) - before)) / IDLE_SECONDS).toFixed(1)}% of a core, for the whole browser`);
await rig.stop();
