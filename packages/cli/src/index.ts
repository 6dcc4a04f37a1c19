export {
  allocationToJson,
  auditAllocation,
  InputError,
  parseAllocation,
  parseProblem,
  problemToJson,
  type Allocation,
  type Audit,
  type SlotProblem,
} from '@slotwave/radio';
