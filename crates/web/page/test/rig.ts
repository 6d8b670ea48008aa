// A real browser on the built page, and the native program beside it to make disks and check them.
//
// BROWSER names Chromium or Firefox, by path or on PATH. NEWDOS names the native program.

import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";

import puppeteer, { type Browser, type ElementHandle, type Page } from "puppeteer-core";

const TARGET = resolve(import.meta.dirname, "../../../../target");
const NEWDOS = resolve(process.env.NEWDOS ?? join(TARGET, "release/newdos"));
const PATIENCE = 60_000;

function launch(downloadPath: string): Promise<Browser> {
  const name = process.env.BROWSER ?? "chromium";
  const executablePath = [name, ...(process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name))].find(existsSync);
  if (executablePath === undefined) throw new Error(`${name} is not installed; BROWSER names another`);
  if (name.includes("firefox")) {
    const extraPrefsFirefox = { "browser.download.dir": downloadPath, "browser.download.folderList": 2 };
    return puppeteer.launch({ browser: "firefox", executablePath, extraPrefsFirefox });
  }
  // Chromium does not start as root with its sandbox.
  const args = ["--disable-quic", "--disable-component-update", ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])];
  return puppeteer.launch({ executablePath, args, downloadBehavior: { policy: "allow", downloadPath } });
}

export class Rig {
  /** What the page has asked the network for, and the errors that its script has let escape. */
  readonly mishaps: string[] = [];

  private constructor(readonly browser: Browser, readonly page: Page, readonly folder: string) {
    page.setDefaultTimeout(PATIENCE);
    page.on("request", (request) => /^(file|data|blob):/.test(request.url()) || this.mishaps.push(request.url()));
    page.on("pageerror", (error) => this.mishaps.push(String(error)));
    page.on("dialog", (dialog) => void dialog.accept());
  }

  static async start(): Promise<Rig> {
    const folder = mkdtempSync(join(tmpdir(), "newdos-page-"));
    const browser = await launch(join(folder, "downloads"));
    const page = await browser.newPage();
    await page.setViewport({ width: 1366, height: 768 });
    return new Rig(browser, page, folder);
  }

  async stop(): Promise<void> {
    await this.browser.close();
    rmSync(this.folder, { recursive: true });
  }

  /** Loads the page afresh, and waits for its prompt. */
  async load(): Promise<void> {
    await this.page.goto(pathToFileURL(join(TARGET, "web/newdos.html")).href);
    await this.see("#screen", "NEWDOS/80 READY");
  }

  /** Runs the native program in the rig's folder, and gives its output. It must succeed. */
  newdos(...args: string[]): string {
    return execFileSync(NEWDOS, args, { cwd: this.folder, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });
  }

  write(name: string, contents: string | Uint8Array): string {
    writeFileSync(join(this.folder, name), contents);
    return name;
  }

  async choose(input: string, ...names: string[]): Promise<void> {
    const field = (await this.page.$(input)) as ElementHandle<HTMLInputElement>;
    await field.uploadFile(...names.map((name) => resolve(this.folder, name)));
  }

  text(selector: string): Promise<string> {
    return this.page.$eval(selector, (found) => found.textContent);
  }

  async see(selector: string, wanted: string): Promise<void> {
    for (const start = Date.now(); !(await this.text(selector)).includes(wanted); await sleep(20)) {
      if (Date.now() > start + PATIENCE) throw new Error(`${selector} lacks ${wanted}:\n${await this.text(selector)}\n${await this.text("#messages")}`);
    }
  }

  /** Clicks the button that has this label or text. */
  async press(label: string): Promise<void> {
    const found = await this.page.waitForFunction((label) => {
      return [...document.querySelectorAll("button")].find((it) => (it.ariaLabel ?? it.textContent.trim()) === label);
    }, {}, label);
    await (found as ElementHandle).click();
  }

  /** Presses a button, and gives the path of the file called `name` that it downloads. */
  async download(label: string, name: string): Promise<string> {
    const folder = join(this.folder, "downloads");
    const isDone = (names: string[]) => names.includes(name) && !names.some((it) => /\.(part|crdownload)$/.test(it));
    rmSync(join(folder, name), { force: true });
    await this.press(label);
    for (const start = Date.now(); !(existsSync(folder) && isDone(readdirSync(folder))); await sleep(100)) {
      if (Date.now() > start + PATIENCE) throw new Error(`${name} was not downloaded: ${await this.text("#messages")}`);
    }
    return join(folder, name);
  }
}
