export * from '@slotwave/cli/solver';
