// Long runs that must stay within their memory, or level off. Each has a process of its own.
// usage: npm run soak -- [name…]
const { spawnSync } = require('node:child_process');

const runs = Object.assign(
  ...['webgl', 'webgl2', 'webgpu'].map((api) => require(`./soaks/${api}.cjs`).runs),
);

const PEAK_LIMIT_MB = 500;
/** A run is level if the peak of its last third is within this of the peak of its middle third. */
const LEVEL = { ratio: 1.1, megabytes: 16 };

function judge(name, probes) {
  const third = Math.floor(probes.length / 3);
  const peak = (field, part) =>
    Math.max(...probes.slice(part * third, (part + 1) * third).map((one) => one[field]));
  const [megabytes, threads] = ['megabytes', 'threads'].map((field) =>
    [0, 1, 2].map((part) => peak(field, part)),
  );
  const highest = Math.max(...megabytes, process.resourceUsage().maxRSS / 1024);
  const level =
    megabytes[2] <= megabytes[1] * LEVEL.ratio + LEVEL.megabytes &&
    threads[2] <= threads[1] * LEVEL.ratio + 1;
  const passed = level && highest < PEAK_LIMIT_MB;
  const figures = `${megabytes.map(Math.round).join(', ')} MB by thirds, peak ${Math.round(highest)} MB`;
  console.log(`${passed ? 'ok  ' : 'FAIL'} ${name}: ${figures}; ${threads.join(', ')} threads`);
  return passed;
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(runs);
const inChild = (name) =>
  spawnSync(process.execPath, [__filename, name], { stdio: 'inherit' }).status === 0;

async function main() {
  const results =
    names.length === 1 ? [judge(names[0], await runs[names[0]]())] : names.map(inChild);
  process.exitCode = results.every(Boolean) ? 0 : 1;
}

// A run that waits for ever must not end as if it had passed.
process.exitCode = 1;
main();
