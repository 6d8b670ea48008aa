import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, before, beforeEach, test } from "node:test";
import { gzipSync } from "node:zlib";

import { Rig } from "./rig.ts";

const HOSTILE = "<img src=x>";
const SAVER = '10 open "O",1,"NOTE/TXT":print #1,"SAVED";6*7:close\n20 lprint "ON PAPER":print "ALL";" DONE"\n';
/** LD HL,7006H and JP 4467H, which displays the text that follows. */
const HELLO = Buffer.from("\x21\x06\x70\xC3\x67\x44HELLO FROM THE Z80\r", "latin1");
/** Copies the arrows' row of the keyboard matrix, plus 30H, to the screen's first cell, for ever. */
const WATCHER = Buffer.from([0x3a, 0x40, 0x38, 0xc6, 0x30, 0x32, 0x00, 0x3c, 0x18, 0xf6]);

let rig: Rig;
let original: Buffer;

const names = () => rig.page.$$eval("#rows .name", (found) => found.map((it) => it.textContent));
const firstCell = (cell: string) => rig.page.waitForFunction((it) => document.querySelector("#screen")?.textContent[0] === it, {}, cell);
const wouldWarn = () => rig.page.evaluate(() => !window.dispatchEvent(new Event("beforeunload", { cancelable: true })));

async function openDisk(name = "work.jv3"): Promise<void> {
  await rig.choose("#open", name);
  await rig.see("#disk-name", name);
}

before(async () => {
  rig = await Rig.start();
  rig.newdos("new", "work.jv3");
  rig.newdos("put", "work.jv3", rig.write("hello.bin", HELLO), rig.write("watch.bin", WATCHER), "--org", "7000H");
  rig.newdos("put", "work.jv3", rig.write("saver.bas", SAVER), "--basic");
  original = readFileSync(join(rig.folder, "work.jv3"));
});
after(() => rig.stop());
beforeEach(() => rig.load());
afterEach(() => assert.deepEqual(rig.mishaps.splice(0), []));

await Promise.all([
  test("it starts on the built-in disk, and takes typed commands", async () => {
    await rig.page.keyboard.type("LIST WELCOME/TXT\n");
    await rig.see("#screen", "Welcome to newdos");
    assert.ok((await names()).includes("DEMO/CMD"));
    assert.equal(await wouldWarn(), false);
  }),

  test("a disk is listed, its programs run, and what they save comes back in a sound disk", async () => {
    await openDisk();
    await rig.press("SAVER/BAS");
    await rig.see("#viewer-text", '10 OPEN "O",1,"NOTE/TXT"');
    await rig.press("Run HELLO/CMD");
    await rig.see("#screen", "HELLO FROM THE Z80");

    await rig.press("Run SAVER/BAS");
    await rig.see("#screen", "ALL DONE");
    await rig.see("#rows", "NOTE/TXT");
    await rig.see("#drives", "changed");
    assert.equal(readFileSync(await rig.download("Save printout", "printout.txt"), "utf8"), "ON PAPER\n");
    assert.equal(await wouldWarn(), true);

    await rig.page.select("#container", "DMK");
    const disk = await rig.download("Download disk", "work.dmk");
    rig.newdos("check", disk);
    assert.equal(rig.newdos("cat", disk, "NOTE/TXT"), "SAVED 42 \n");
    assert.equal(await wouldWarn(), false);
    assert.deepEqual(readFileSync(join(rig.folder, "work.jv3")), original);
  }),

  test("names and text from a disk stay text", async () => {
    rig.write("odd.jv3", original);
    rig.newdos("put", "odd.jv3", rig.write("evil.txt", `${HOSTILE}\r`));
    const disk = readFileSync(join(rig.folder, "odd.jv3"));
    disk.write(HOSTILE, disk.indexOf("EVIL    TXT"));
    await openDisk(rig.write("odd.jv3", disk));
    await rig.press("<img src/=x>");
    await rig.see("#viewer-text", HOSTILE);
    await rig.see("#check", "<img src/=x>");
    assert.equal(await rig.page.$("img"), null);
  }),

  test("files are sorted, added, deleted, undeleted and downloaded", async () => {
    await openDisk();
    await rig.press("Bytes");
    assert.deepEqual(await names(), ["WATCH/CMD", "HELLO/CMD", "SAVER/BAS"]);
    await rig.choose("#add", rig.write("new.txt", "NEW\r"));
    await rig.press("Delete NEW/TXT");
    await rig.see("#deleted-count", "(1)");
    await rig.page.click("#show-deleted");
    await rig.press("Undelete NEW/TXT");
    await rig.see("#deleted-count", "(0)");
    assert.equal(readFileSync(await rig.download("Download NEW/TXT", "NEW.TXT"), "utf8"), "NEW\r");
    assert.ok(readFileSync(await rig.download("Download all", "work.zip")).includes(HELLO));

    await rig.page.click("#tube");
    await rig.page.keyboard.type("LIST NEW/TXT\n");
    await rig.see("#screen", "\nNEW\n");
  }),

  test("a program is disassembled, and a disk is mapped", async () => {
    await openDisk(rig.write("work.jv3.gz", gzipSync(original)));
    await rig.press("HELLO/CMD");
    await rig.see("#viewer-text", "DISPLY\tEQU\t4467H");
    await rig.press("Hex");
    await rig.see("#viewer-text", "21 06 70 C3");
    await rig.press("Map");
    assert.equal((await rig.page.$$("#map rect")).length, 144 + 40 * 18);
  }),

  test("a key is down on the matrix for as long as it is held", async () => {
    await openDisk();
    await rig.press("Run WATCH/CMD");
    await firstCell("0");
    await rig.page.keyboard.down("ArrowUp");
    await rig.page.keyboard.down("ArrowRight");
    await firstCell("x");
    await rig.page.keyboard.up("ArrowRight");
    await firstCell("8");
    await rig.page.keyboard.up("ArrowUp");
    await firstCell("0");
  }),

  test("a tape and a loose program each get a disk, and run", async () => {
    const sum = WATCHER.reduce((total, byte) => total + byte, 0x70);
    const tape = [...Buffer.alloc(255), 0xa5, ...Buffer.from("UTAPED <"), WATCHER.length, 0, 0x70, ...WATCHER, sum, 0x78, 0, 0x70];
    await openDisk(rig.write("t.cas", Uint8Array.from(tape)));
    await rig.press("Run TAPED/CMD");
    await firstCell("0");
    await rig.choose("#open", rig.write("my sum.bas", "10 print 1234+4321\r\n"));
    await rig.press("Run MYSUM/BAS");
    await rig.see("#screen", "5555");
  }),

  test("a bad file gets the command line's message", async () => {
    await rig.choose("#open", rig.write("junk.dsk", "This is no disk."));
    await rig.see("#messages", "junk.dsk");
    const said = await rig.text("#messages span");
    assert.throws(() => rig.newdos("ls", "junk.dsk"), (error: { stderr: string }) => error.stderr === `newdos: ${said}\n`);
  }),
]);
