/** What all encoders share: their states, deferred errors and debug groups. */
import type { Core } from '../core.ts';
import { Invalid, invalid } from '../errors.ts';
import { text } from '../idl.ts';
import { DeviceObject } from '../object.ts';

export class Recording {
  /** A command encoder is locked while one of its passes is open. */
  state: 'open' | 'locked' | 'ended' = 'open';
  /** The first broken rule. It is reported when the encoder is finished. */
  problem: string | null = null;
  debugGroups = 0;

  constructor(readonly core: Core) {}

  /** Validates and records one command. */
  record(call: string, work: () => void): undefined {
    if (this.state === 'ended') this.core.reject(`${call}: the encoder has already ended`);
    else if (this.state === 'locked') this.problem ??= `${call}: a pass is still open`;
    else if (this.problem === null) this.validate(call, work);
  }

  /** Ends the recording. Throws what it has to report, if anything. */
  end(): void {
    const { state } = this;
    this.state = 'ended';
    if (state === 'ended') invalid('the encoder has already ended');
    if (this.problem !== null) invalid(this.problem);
    if (state === 'locked') invalid('a pass is still open');
    if (this.debugGroups > 0) invalid('a debug group is still open');
  }

  /** Ends the recording, and gives it if it is valid. */
  finish(): this | null {
    return this.core.attempt('finish', () => {
      this.end();
      return this;
    });
  }

  validate(call: string, work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof Invalid)) throw error;
      this.problem ??= `${call}: ${error.message}`;
    }
  }
}

export abstract class Encoder extends DeviceObject<Recording> implements GPUDebugCommandsMixin {
  readonly #recording: Recording;

  constructor(recording: Recording, label: string) {
    super(recording.core, label, recording);
    this.#recording = recording;
  }

  pushDebugGroup(groupLabel: string): undefined {
    text(groupLabel, 'pushDebugGroup: groupLabel');
    this.#recording.record('pushDebugGroup', () => this.#recording.debugGroups++);
  }

  popDebugGroup(): undefined {
    this.#recording.record('popDebugGroup', () => {
      if (this.#recording.debugGroups-- === 0) invalid('no debug group is open');
    });
  }

  insertDebugMarker(markerLabel: string): undefined {
    text(markerLabel, 'insertDebugMarker: markerLabel');
    this.#recording.record('insertDebugMarker', () => {});
  }
}
