import type { Observable } from 'rxjs';
import type { SlotStreams } from '../streams.js';

export interface Observer {
  /** Each value emitted sets some of the plugin's `columns` for the slot under way. */
  observe(streams: SlotStreams): Observable<Readonly<Record<string, number>>>;
}
