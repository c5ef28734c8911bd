import { DeviceObject, describe } from '../object.ts';
import type { Resource } from '../resources/buffer.ts';
import { Recording } from './recording.ts';

/** What a command encoder has recorded, and the queue will run. */
export class CommandRecording extends Recording {
  /** Each must be neither mapped nor destroyed when the commands are submitted. */
  readonly resources = new Set<Resource>();
  readonly commands: (() => void)[] = [];
  submitted = false;

  need(resources: readonly Resource[]): void {
    for (const resource of resources) this.resources.add(resource);
  }

  add(resources: readonly Resource[], command: () => void): void {
    this.need(resources);
    this.commands.push(command);
  }

  /** Locks the encoder, even if `check` finds fault with the pass. */
  beginPass(call: string, pass: Recording, check: () => void): void {
    pass.problem = 'the pass is invalid';
    this.record(call, () => {
      check();
      pass.problem = null;
    });
    if (this.state === 'open') this.state = 'locked';
  }

  /** Unlocks the encoder, which takes over the pass's error. If there is none, `complete` runs. */
  endPass(kind: string, label: string, pass: Recording, complete?: () => void): void {
    if (this.state !== 'locked' || pass.state === 'ended') {
      this.core.reject('end: the pass, or its command encoder, has already ended');
      return;
    }
    this.state = 'open';
    this.validate(`in ${describe(kind, label)}`, () => {
      pass.end();
      complete?.();
    });
  }
}

export class CommandBuffer extends DeviceObject<CommandRecording> implements GPUCommandBuffer {
  declare readonly __brand: 'GPUCommandBuffer';
}
