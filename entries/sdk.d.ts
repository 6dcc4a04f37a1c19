export * from '@slotwave/sdk';
