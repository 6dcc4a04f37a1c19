// A program for the external allocator. It sends nothing, and misbehaves as its argument says.
import { createInterface } from 'node:readline';

const [, , mood] = process.argv;

for await (const line of createInterface({ input: process.stdin })) {
  const plan = { downlink: [], uplink: [], noise: [] };
  const subcarriers = JSON.parse(line).subcarriers.map(() => plan);
  const answer = JSON.stringify({ format: 'allocation/1', subcarriers });
  console.log(`pid ${process.pid} seed ${process.env.SLOTWAVE_SEED} mood ${mood}`);
  if (mood === 'crash') throw new Error('the matrix is singular');
  if (mood === 'hang' || mood === 'linger') setInterval(() => {}, 1000);
  if (mood === 'nan') console.log(answer.replace('"noise":[]', '"noise":[NaN]'));
  else if (mood === 'twice') console.log(`${answer}\n${answer}`);
  else if (mood !== 'hang') process.stdout.write(`${answer}\r\n`);
}
