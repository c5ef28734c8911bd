import * as D from './constants.ts';
import { Enumeration, invalidCall } from './errors.ts';
import type { DeviceState, Slot, SlotValues } from './state.ts';
import { BLOCKS } from './state-tables.ts';
import { publish, Unknown } from './unknown.ts';

/** `IDirect3DStateBlock9`: values for a fixed set of a device's states. */
export class StateBlock extends Unknown {
  /** @internal */
  constructor(
    private readonly state: DeviceState,
    private readonly values: SlotValues,
  ) {
    super();
  }

  Capture(): void {
    checkNotRecording(this.state);
    for (const slot of this.values.keys()) this.values.set(slot, slot.value);
  }

  Apply(): void {
    checkNotRecording(this.state);
    for (const [slot, value] of this.values) slot.value = value;
  }
}

publish(StateBlock.prototype, { 'links to owners': 'GetDevice' });

/** @internal */
export function checkNotRecording({ recording }: DeviceState): void {
  if (recording) throw invalidCall('a state block is being recorded; call EndStateBlock first');
}

const BLOCK_TYPES = new Enumeration<(slot: Slot) => unknown>('D3DSBT_', [
  [D.D3DSBT_ALL, () => true],
  [D.D3DSBT_PIXELSTATE, ({ blocks }) => blocks & BLOCKS.pixel],
  [D.D3DSBT_VERTEXSTATE, ({ blocks }) => blocks & BLOCKS.vertex],
]);

/** @internal */
export function captureBlock(state: DeviceState, type: number): StateBlock {
  checkNotRecording(state);
  const slots = state.slots.filter(BLOCK_TYPES.get(type));
  return new StateBlock(state, new Map(slots.map((slot) => [slot, slot.value])));
}
