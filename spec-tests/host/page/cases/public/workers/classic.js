importScripts('forty.js');

self.addEventListener('message', function ({ data }) {
  this.postMessage({
    sum: self.forty + data,
    name,
    isWorker: self instanceof WorkerGlobalScope,
    isNode: typeof require === 'function' || Boolean(globalThis.process?.versions.node),
  });
});
