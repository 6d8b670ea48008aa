// The machine's picture and sound.

import type { Page } from "../pkg/newdos_web.js";
import { byId, element } from "./dom.ts";

const [WIDTH, HEIGHT] = [384, 192];

/** Dots are enlarged sharply by a whole number, and the browser smooths only the last small step down. */
const enlarged = (dots: number, pixels: number) => dots * Math.max(1, Math.ceil((pixels * devicePixelRatio) / dots));

/** Gives a function that brings the picture and its text up to date. */
export function screenPainter(page: Page): () => void {
  const canvas = byId("picture", HTMLCanvasElement);
  const dots = new OffscreenCanvas(WIDTH, HEIGHT);
  const [large, small, text] = [canvas.getContext("2d"), dots.getContext("2d"), element("screen")];
  if (!large || !small) throw new Error("this browser has no canvas");
  let isAwaited = false;

  const paint = () => {
    isAwaited = false;
    const picture = new Uint8ClampedArray(page.screen_dots());
    if (picture.length > 0) small.putImageData(new ImageData(picture, WIDTH), 0, 0);
    large.imageSmoothingEnabled = false;
    large.drawImage(dots, 0, 0, canvas.width, canvas.height);
    // A blinking cursor must not cost the user a selection.
    const selection = getSelection();
    if (selection?.isCollapsed === false && selection.containsNode(text, true)) return;
    text.textContent = page.screen_text();
  };
  new ResizeObserver(() => {
    [canvas.width, canvas.height] = [enlarged(WIDTH, canvas.clientWidth), enlarged(HEIGHT, canvas.clientHeight)];
    paint();
  }).observe(canvas);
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
