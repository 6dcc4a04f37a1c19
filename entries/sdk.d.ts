export * from '@slotwave/sdk/public';
