/** Runs a worker's classic scripts and modules, which it gets as it gets anything else. */
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as vm from 'node:vm';
import {
  isInline,
  isSuccess,
  type Network,
  nameOf,
  type Resource,
  textOf,
} from '../network/resource.ts';

function sourceOf(script: Resource): string {
  if (isSuccess(script)) return textOf(script);
  const message = `Cannot load the script ${nameOf(script.url)}: ${script.status} ${script.statusText}`;
  throw new DOMException(message, 'NetworkError');
}

const isBare = (specifier: string) => !/^(\.{0,2}\/|[a-z][\w+.-]*:)/i.test(specifier);

/** A package, which Node finds as a bundler would have: from the file, or else from the project. */
async function packageNamed(name: string, importer: string): Promise<vm.Module> {
  const isFile = importer.startsWith('file:');
  const load = new vm.Script('(name) => import(name)', {
    filename: isFile ? fileURLToPath(importer) : join(process.cwd(), 'worker.js'),
    importModuleDynamically: vm.constants.USE_MAIN_CONTEXT_DEFAULT_LOADER,
  });
  const exported: Record<string, unknown> = await load.runInThisContext()(name);
  return new vm.SyntheticModule(Object.keys(exported), function () {
    for (const [key, value] of Object.entries(exported)) this.setExport(key, value);
  });
}

export class Scripts {
  readonly #network: Network;
  readonly #modules = new Map<string, Promise<vm.Module>>();
  /** One graph is linked at a time, since two may share a module. */
  #linking: Promise<unknown> = Promise.resolve();

  constructor(network: Network) {
    this.#network = network;
  }

  runClassic(script: Resource): void {
    const importModuleDynamically = (name: string) => this.#run(this.#find(name, script.url));
    const options = { filename: nameOf(script.url), importModuleDynamically };
    new vm.Script(sourceOf(script), options).runInThisContext();
  }

  /** `started` is called once the module has run as far as its first `await`. */
  async runModule(script: Resource, started: () => void): Promise<void> {
    const module = Promise.resolve(this.#compile(script));
    this.#modules.set(script.url, module);
    await this.#run(module, started);
  }

  async #run(found: Promise<vm.Module>, started?: () => void): Promise<vm.Module> {
    const module = await found;
    const link = async () => {
      if (module.status !== 'unlinked') return;
      await module.link((name, { identifier }) => this.#find(name, identifier));
    };
    this.#linking = this.#linking.then(link, link);
    await this.#linking;
    const evaluation = module.evaluate();
    started?.();
    await evaluation;
    return module;
  }

  #resolve(name: string, importer: string): string {
    return isInline(importer) ? this.#network.resolve(name) : new URL(name, importer).href;
  }

  #find(name: string, importer: string): Promise<vm.Module> {
    if (isBare(name) || name.startsWith('node:')) return packageNamed(name, importer);
    const url = this.#resolve(name, importer);
    const module =
      this.#modules.get(url) ?? this.#network.load({ url }).then((each) => this.#compile(each));
    this.#modules.set(url, module);
    return module;
  }

  #compile(script: Resource): vm.Module {
    const { url } = script;
    const resolve = (name: string) => this.#resolve(name, url);
    return new vm.SourceTextModule(sourceOf(script), {
      identifier: url,
      initializeImportMeta: (meta) => void Object.assign(meta, { url, resolve }),
      importModuleDynamically: (name) => this.#run(this.#find(name, url)),
    });
  }
}
