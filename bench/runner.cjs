// Runs one workload on one package, in a process of its own, and writes the result to a file.
// usage: node runner.cjs <package path> <workload> <budget ms> <out file>
const { writeFileSync } = require('node:fs');
const { applications } = require('./workloads/applications.cjs');
const { heavyScenes } = require('./workloads/heavy.cjs');
const { kit } = require('./workloads/kit.cjs');
const { measure } = require('./workloads/measure.cjs');
const { scenes } = require('./workloads/scenes.cjs');

const [target, workload, budget, out] = process.argv.slice(2);
const needsThree = applications.find(({ name }) => name === workload)?.needsThree;

async function run() {
  const THREE = needsThree && (await import('three'));
  const modules = { kit, scenes, heavyScenes, applications, THREE };
  const result = measure(require(target), modules, workload, Number(budget));
  const megabytes = process.resourceUsage().maxRSS / 1024;
  writeFileSync(out, JSON.stringify({ ...result, megabytes }));
}

run();
