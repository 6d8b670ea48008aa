// The machine's picture and sound.

import type { Page } from "../pkg/newdos_web.js";
import { byId, element } from "./dom.ts";

const [WIDTH, HEIGHT] = [384, 192];
/** Dots are enlarged sharply by whole numbers, and the browser smooths the last step. */
const [SCALE_X, SCALE_Y] = [4, 5];

/** Gives a function that brings the picture and its text up to date. */
export function screenPainter(page: Page): () => void {
  const canvas = Object.assign(byId("picture", HTMLCanvasElement), { width: WIDTH * SCALE_X, height: HEIGHT * SCALE_Y });
  const dots = new OffscreenCanvas(WIDTH, HEIGHT);
  const [large, small, text] = [canvas.getContext("2d"), dots.getContext("2d"), element("screen")];
  if (!large || !small) throw new Error("this browser has no canvas");
  large.imageSmoothingEnabled = false;
  let isAwaited = false;

  const paint = () => {
    isAwaited = false;
    small.putImageData(new ImageData(new Uint8ClampedArray(page.screen_dots()), WIDTH), 0, 0);
    large.drawImage(dots, 0, 0, canvas.width, canvas.height);
    // A blinking cursor must not cost the user a selection.
    const selection = getSelection();
    if (selection?.isCollapsed === false && selection.containsNode(text, true)) return;
    text.textContent = page.screen_text();
  };
  return () => {
    if (isAwaited || !page.has_new_screen()) return;
    isAwaited = true;
    requestAnimationFrame(paint);
  };
}

/** How far ahead sound is queued, in seconds: enough to outlast a late timer, and no more. */
const [LEAST_LEAD, MOST_LEAD] = [0.06, 0.3];

/** Gives a function that plays what the cassette port has put out since its last call. */
export function soundPlayer(page: Page): () => void {
  const isOn = byId("sound", HTMLInputElement);
  let audio: AudioContext | undefined;
  let end = 0;
  return () => {
    const samples = page.take_sound();
    if (samples.length === 0 || !isOn.checked || !navigator.userActivation.hasBeenActive) return;
    audio ??= new AudioContext();
    if (audio.state === "suspended") void audio.resume();
    if (end > audio.currentTime + MOST_LEAD) return;
    if (end < audio.currentTime) end = audio.currentTime + LEAST_LEAD;
    const buffer = new AudioBuffer({ length: samples.length, sampleRate: page.sample_rate() });
    buffer.getChannelData(0).set(samples);
    const source = new AudioBufferSourceNode(audio, { buffer });
    source.connect(audio.destination);
    source.start(end);
    end += buffer.duration;
  };
}
