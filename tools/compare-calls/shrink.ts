import type { Call } from './replay.ts';

/** Cuts `calls` down to those without which `stillDiffers` would be false. */
export async function shrink(
  calls: readonly Call[],
  stillDiffers: (fewer: readonly Call[]) => Promise<boolean>,
): Promise<readonly Call[]> {
  let kept = calls;
  const attempt = async (fewer: readonly Call[]) => {
    if (fewer.length < kept.length && (await stillDiffers(fewer))) kept = fewer;
  };
  // Most calls only ask or draw, and most methods have no part in a difference.
  const asks = ({ name, as }: Call) => !as && /^(get(?!Ext)|is|readPixels|check)/.test(name);
  await attempt(kept.filter((call) => !asks(call)));
  const cutRuns = async (longest: number, shortest: number) => {
    for (let run = longest; run >= shortest; run >>= 1) {
      for (let start = kept.length - run; start > -run; start -= run) {
        await attempt([...kept.slice(0, Math.max(start, 0)), ...kept.slice(start + run)]);
      }
    }
  };
  await cutRuns(kept.length >> 1, 32);
  for (const method of new Set(kept.map(({ name }) => name))) {
    await attempt(kept.filter(({ name }) => name !== method));
  }
  await cutRuns(Math.min(kept.length, 16), 1);
  await cutRuns(1, 1);
  return kept;
}
