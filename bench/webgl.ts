/** The WebGL workloads, beside Chromium and two versions of the npm package `gl`. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { PNG } from 'pngjs';
import { ROOT } from '../tools/build/entries.ts';
import type { Columns, Comparison } from './table.ts';
import {
  ABSENT,
  APPLICATIONS,
  HEAVY_SCENES,
  median,
  peerPackage,
  type Result,
  runInChromium,
  runInNode,
  SCENES,
  type Scene,
} from './targets.ts';

const CHANNEL_TOLERANCE = 8;
/** A peer with more of its pixels unlike Chromium's has not done the work. */
const MOST_PERCENT_UNLIKE = 5;
const ONE_OFF_REPEATS = 5;

export const GL_PACKAGES = ['gl', 'gl9'].map(peerPackage);
export const WEBGL_COLUMNS: Columns = {
  peers: ['Chromium', '`gl` 8', '`gl` 9'],
  memoryPeer: '`gl`',
};

/** Mesa's cache on disk would make a first frame no first frame. */
const WITHOUT_DISK_CACHE = { MESA_SHADER_CACHE_DISABLE: 'true' };

function percentUnlike(one: string, other: string): number {
  const [a, b] = [one, other].map((pixels) => Buffer.from(pixels, 'base64'));
  let unlike = 0;
  for (let at = 0; at < a.length; at += 4) {
    const differs = (channel: number): boolean =>
      Math.abs(a[at + channel] - b[at + channel]) > CHANNEL_TOLERANCE;
    if ([0, 1, 2, 3].some(differs)) unlike++;
  }
  return (unlike * 400) / a.length;
}

function savePng(folder: string, name: string, { width, height }: Scene, pixels: string): void {
  const bytes = Buffer.from(pixels, 'base64');
  const rows = Array.from({ length: height }, (_, y) =>
    bytes.subarray(y * width * 4, (y + 1) * width * 4),
  );
  const png = Object.assign(new PNG({ width, height }), { data: Buffer.concat(rows.reverse()) });
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${name}.png`), PNG.sync.write(png));
}

export async function compareWithBrowserAndGl(
  workload: string,
  budget: number,
  pngFolder?: string,
): Promise<Comparison> {
  const scene = [...SCENES, ...HEAVY_SCENES, ...APPLICATIONS].find(({ name }) => name === workload);
  const repeats = workload === 'cold-start' || scene?.firstFrame ? ONE_OFF_REPEATS : 1;
  const measure = async (name: string, run: () => Result | Promise<Result>): Promise<Result> => {
    const runs = [await run()];
    while (runs.length < repeats && !runs[0].failure) runs.push(await run());
    const result = runs.find(({ failure }) => failure) ?? median(runs, ({ ms }) => ms);
    if (scene && result.pixels && pngFolder)
      savePng(pngFolder, `${workload}.${name}`, scene, result.pixels);
    return result;
  };

  const ours = await measure('cpugl', () => runInNode(ROOT, workload, budget));
  const chromium = await measure('chromium', () => runInChromium(workload, budget));
  const unlikeChromium = ({ pixels }: Result): number | undefined =>
    pixels && chromium.pixels ? percentUnlike(pixels, chromium.pixels) : undefined;
  const peers = [chromium];
  for (const path of GL_PACKAGES) {
    const gl = path
      ? await measure(basename(path), () => runInNode(path, workload, budget, WITHOUT_DISK_CACHE))
      : ABSENT;
    const unlike = unlikeChromium(gl) ?? 0;
    const failure = `${unlike.toFixed(0)}% of its pixels are unlike Chromium's`;
    peers.push(unlike > MOST_PERCENT_UNLIKE ? { ...ABSENT, failure } : gl);
  }
  return { ours, peers, unlike: unlikeChromium(ours) };
}
