import { describeValue, InputError } from '@slotwave/radio';
import type { Clock, World } from '@slotwave/sdk';
import type { ScriptedEvent } from '../scenario/events.js';
import type { Settings } from '../scenario/schema.js';

const MOST_NAMED = 20;

/** Plays a scenario's events. */
export class Script {
  #settings: Settings;

  /** @param worlds For each eavesdropper model, the world that adds nodes in its name. */
  constructor(
    settings: Settings,
    clock: Clock,
    private readonly worlds: readonly World[],
  ) {
    this.#settings = settings;
    settings.events.forEach((event, index) => clock.at(event.at, () => this.#play(event, index)));
  }

  /** With the limits that hold now. */
  get settings(): Settings {
    return this.#settings;
  }

  #play(event: ScriptedEvent, index: number): void {
    const { set = {}, add, id, position, antennas, joins = 0, remove } = event;
    const world = this.worlds[joins];
    const present = world.nodes().map((node) => node.id);
    for (const [path, value] of Object.entries(set)) {
      const [section, key] = path.split('.') as ['baseStation' | 'downlink' | 'uplink', string];
      const changed = { ...this.#settings[section], [key]: value };
      this.#settings = { ...this.#settings, [section]: changed };
    }
    if (add !== undefined) {
      if (id !== undefined && present.includes(id))
        throw new InputError(
          `events.${index}.id: ${describeValue(id)} is present already at ${event.at} s. Choose another id.`,
        );
      world.add({ role: add, id, antennas, start: position });
    }
    if (remove !== undefined) {
      if (!present.includes(remove))
        throw new InputError(
          `events.${index}.remove: ${describeValue(remove)} is not present at ${event.at} s. ` +
            `Choose one of: ${present.slice(0, MOST_NAMED).join(', ')}${present.length > MOST_NAMED ? ', …' : '.'}`,
        );
      world.remove(remove);
    }
  }
}
