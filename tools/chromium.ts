/** Finds and starts the installed Chromium, for the tools and tests that need a real browser. */
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium, type LaunchOptions } from 'playwright-core';

/** The browser's own WebGL and WebGPU, on its software renderer. */
export const SWIFTSHADER = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--enable-unsafe-webgpu',
];

/** No WebGL from the browser. `--disable-3d-apis` alone would leave it on `OffscreenCanvas`. */
export const NO_WEBGL = ['--disable-3d-apis', '--disable-gpu', '--disable-software-rasterizer'];

const LOOPBACK_ONLY = [
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
  '--disable-quic',
];

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome'];

/** The path in the environment variable `CHROMIUM`, or else the first browser on the `PATH`. */
function findChromium(): string {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command)));
  const found = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
  if (found) return found;
  throw new Error('Chromium is not on the PATH: install it, or set CHROMIUM to its executable');
}

/** For a headless browser that can reach this machine and no other. */
export function launchOptions(flags: readonly string[] = SWIFTSHADER): LaunchOptions {
  return { executablePath: findChromium(), args: [...flags, ...LOOPBACK_ONLY] };
}

export function launchChromium(flags?: readonly string[]): Promise<Browser> {
  return chromium.launch(launchOptions(flags));
}
