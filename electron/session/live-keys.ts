// Applies the user's key map to a live terminal.
import type { Operation } from '../protocol/messages.ts';
import { KeyMap, type MappedKeys } from '../settings/key-map.ts';
import type { Terminal } from '../terminals/terminal.ts';

export class LiveKeys {
  private built: { readonly from: readonly unknown[]; readonly map: KeyMap } | undefined;

  constructor(private readonly current: () => { terminal: Terminal; keys: MappedKeys | undefined }) {}

  /** It is asked for with every key and every frame, so it is built again only after a change. */
  get map(): KeyMap {
    const { terminal, keys } = this.current();
    const from = [terminal.model.descriptor.keyboard, keys, terminal.switches.read('arrows')] as const;
    if (!this.built?.from.every((part, index) => part === from[index])) this.built = { from, map: new KeyMap(...from) };
    return this.built.map;
  }

  /**
   * The press of a mapped chord becomes its text, so a recording of it needs no map. A bare character is never mapped,
   * since that is also how a paste arrives.
   */
  translate(operation: Operation): Operation {
    if (operation.type !== 'press' || !('key' in operation.stroke)) return operation;
    const text = this.current().terminal.core.ownsKeys ? undefined : this.map.textOf(operation.stroke);
    return text === undefined ? operation : { type: 'mapped-key', text };
  }
}
