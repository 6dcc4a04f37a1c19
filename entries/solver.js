export * from '@slotwave/solver';
