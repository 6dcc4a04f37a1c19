export * from '@slotwave/solver/public';
