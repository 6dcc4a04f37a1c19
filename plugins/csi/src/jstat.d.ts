// By its file, since one program cannot declare 'jstat' in two workspaces.
declare module 'jstat/dist/jstat.js' {
  const jStat: { normal: { inv(probability: number, mean: number, deviation: number): number } };
  export default jStat;
}
