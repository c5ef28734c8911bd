// Watches the memory and the threads of a run.
const fs = require('node:fs');

function probe() {
  const threads = Number(/Threads:\s*(\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1]);
  return { megabytes: process.memoryUsage.rss() / 2 ** 20, threads };
}

const isProbed = (round, count) => round % Math.ceil(count / 150) === 0;

/** It never yields, so no finalizer or task can run. */
function repeat(count, work) {
  const probes = [];
  for (let round = 0; round < count; round++) {
    work(round);
    if (isProbed(round, count)) probes.push(probe());
  }
  return probes;
}

async function repeatAsync(count, work) {
  const probes = [];
  for (let round = 0; round < count; round++) {
    await work(round);
    if (isProbed(round, count)) probes.push(probe());
  }
  return probes;
}

module.exports = { probe, repeat, repeatAsync };
