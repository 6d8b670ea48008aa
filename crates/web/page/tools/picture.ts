// Draws docs/page.png from the built page.

import { resolve } from "node:path";

import { Rig } from "../test/rig.ts";

const rig = await Rig.start();
await rig.page.setViewport({ width: 1366, height: 730 });
await rig.load();
await rig.press("DEMO/CMD");
await rig.press("Run DEMO/CMD");
await rig.see("#screen", "TO SEE HOW.\n\nNEWDOS/80 READY");
await rig.page.mouse.move(0, 0);
await rig.page.screenshot({ path: resolve(import.meta.dirname, "../../../../docs/page.png") });
await rig.stop();
