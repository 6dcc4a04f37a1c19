// What outside plugins may rely on. The workspace exports more, for slotwave's own use.
export type * from '@slotwave/solver';
export {
  checkSolverSize,
  closedFormAllocation,
  searchAllocation,
  secureAllocation,
  SolverThreads,
  solveSchedule,
} from '@slotwave/solver';
