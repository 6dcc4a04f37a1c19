export * from '@slotwave/cli';
