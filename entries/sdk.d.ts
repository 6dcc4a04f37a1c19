export * from '@slotwave/cli/sdk';
