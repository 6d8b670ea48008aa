// What the Rust side imports: the clocks, and a way to wait.
//
// The machine is blocking code. Binaryen's Asyncify lets `pause` unwind the WebAssembly stack into a
// buffer and return to the browser; calling the same export again winds it back up.

interface Asyncify {
  asyncify_start_unwind(buffer: number): void;
  asyncify_stop_unwind(): void;
  asyncify_start_rewind(buffer: number): void;
  asyncify_stop_rewind(): void;
}

let stack: { asyncify: Asyncify; buffer: number } | undefined;
/** How long the machine has asked to wait, for as long as it is unwound. */
let wait: number | undefined;

export function now(): number {
  return performance.now();
}

export function local_time(): Uint8Array {
  const date = new Date();
  const [year, month] = [date.getFullYear() % 100, date.getMonth() + 1];
  return Uint8Array.of(year, month, date.getDate(), date.getHours(), date.getMinutes(), date.getSeconds());
}

export function pause(milliseconds: number): void {
  if (wait === undefined) {
    wait = milliseconds;
    stack?.asyncify.asyncify_start_unwind(stack.buffer);
  } else {
    wait = undefined;
    stack?.asyncify.asyncify_stop_rewind();
  }
}

/** A timer would round a wait of nothing up to 4 ms, and a message does not. */
const channel = new MessageChannel();

function sleep(milliseconds: number): Promise<unknown> {
  return new Promise((wake) => {
    if (milliseconds >= 1) {
      setTimeout(wake, milliseconds);
    } else {
      channel.port1.onmessage = wake;
      channel.port2.postMessage(null);
    }
  });
}

/** Runs `machine` for ever, and `between` at each of its pauses. */
export async function drive(exports: object, buffer: number, machine: () => void, between: () => void): Promise<never> {
  const asyncify = exports as Asyncify;
  stack = { asyncify, buffer };
  for (;;) {
    machine();
    asyncify.asyncify_stop_unwind();
    between();
    await sleep(wait ?? 0);
    asyncify.asyncify_start_rewind(buffer);
  }
}
