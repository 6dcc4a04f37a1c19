import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { isPresent, motionAt, readTrace } from '@slotwave/mobility';
import { InputError } from '@slotwave/sdk';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { workspace } from './support/cli.js';
import { lacksShared, sharedPath } from './support/prerequisites.js';

const { path, slotwave, write } = workspace();

function read(content: string | Uint8Array) {
  writeFileSync(path('trace'), content);
  return readTrace(path('trace'));
}

function placeOf({ tracks }, id, timeS) {
  const track = tracks.find((candidate) => candidate.id === id);
  const { x, y } = motionAt(track, timeS);
  return isPresent(track, timeS) ? [x, y] : undefined;
}

const near = (...values) => values.map((value) => expect.closeTo(value, 9));
const fcd = (...steps: string[]) =>
  `<fcd-export>\n${steps.map((step, time) => `<timestep time="${time}">${step}</timestep>\n`).join('')}</fcd-export>\n`;

/** In each, node 0 leaves (0, 0) at 1 s and reaches (30.5, 40) at 11 s. */
const SAMPLES = {
  'ns-2': `# made up\n$ns_ at 1.0 "$node_(0) setdest 30.5 40 ${Math.hypot(30.5, 40) / 10} ";\n$god_ set-dist 0 1 2\n$node_(0) set X_ 0\n$node_(0) set Y_ 0\n`,
  bonnmotion: '1 0 0 11 30.5 40\n0 5 5',
  'sumo-fcd':
    '<?xml version="1.0"?>\n<!-- é --x <?xml version="1.0"?> <vehicle id="9"/> -->\n<fcd-export>\n' +
    '<timestep time="00:00:01"><vehicle id="0" x="0" y="0"/></timestep>\n' +
    "<timestep time='11.00'><vehicle y='40' x='30.5' id='0'/></timestep>\n</fcd-export>\n",
  csv: 'time,node,x,y,note\n11,0,30.5,40,é\n1,0,0,0,\n',
};

describe.skipIf(lacksShared())('real traces', () => {
  const sample = (name) => sharedPath(`data/traces/${name}`);

  test('give every expected position to 1e-5 m', async () => {
    const expected = Object.entries<Record<string, number>[]>(
      JSON.parse(readFileSync(sample('expected.json'), 'utf8')),
    );
    expect(expected).toHaveLength(5);
    for (const [name, cases] of expected) {
      const trace = await readTrace(sample(name));
      for (const { node, timeS, xM, yM } of cases) {
        const [x, y] = placeOf(trace, node, timeS) ?? [NaN, NaN];
        expect(Math.hypot(x - xM, y - yM), `${name}, ${node} at ${timeS} s`).toBeLessThan(1e-5);
      }
    }
  });

  test('in longitude and latitude give a 200 m stretch to 1 %', async () => {
    const [from, to] = await Promise.all(
      ['0', '20'].map(
        async (at) =>
          JSON.parse(
            (await slotwave('trace', sample('geo.fcd.xml'), '--at', at, '--json')).stdout,
          )[0],
      ),
    );
    expect(from).toMatchObject({ node: '0', longitude: 11.090774, latitude: 48.836229 });
    expect(Math.abs(Math.hypot(to.xM - from.xM, to.yM - from.yM) - 200)).toBeLessThan(2);
  });
});

test.each(Object.entries(SAMPLES))(
  '%s is told by its content, however it was saved',
  async (format, text) => {
    const utf16 = Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le');
    for (const content of [
      text,
      `\uFEFF${text}`,
      utf16,
      Buffer.from(text, 'latin1'),
      gzipSync(utf16),
    ]) {
      const trace = await read(content);
      expect(trace.format).toBe(format);
      expect(placeOf(trace, '0', 6)).toEqual(near(15.25, 20));
    }
  },
);

test.each([
  'Zeit und Ort\n;;;\nY;X;Node;TIME\n0;0;0;1\n\n40,0;30,5;0;11\n',
  'sep=\t\nid\tt (ms)\tx_km\ty [m]\n0\t1000\t0\t0\n0\t11000\t0.0305\t40\n',
  '"timeS","node","xM","yM","note"\n"1","0","0","0","two\nlines"\n"11","0","30,5","40",5" wide\n',
  'time, x, y\n1, \u22120, 0\n11, 3.05e1, 40\n',
  '0 1 0 0\n0 11 30.5 40\n',
  '#3D\n1 0 0 7 6 15.25 20 7 11 30.5 40 7\n',
  '1 0 0 0 1 11 30.5 40 0 1\n',
  'timestep_time;vehicle_id;vehicle_x;vehicle_y;person_id;person_x;person_y\n0;;;;;;\n1;;;;0;0;0\n11;;;;0;30.5;40\n',
])('%j is the same walk', async (text) => {
  expect(placeOf(await read(text), '0', 6)).toEqual(near(15.25, 20));
});

test('characters and line ends that straddle two pieces of the file stay whole', async () => {
  const rows = Array.from({ length: 20_000 }, (_, time) => `${time},éé€,1,2\r\n`).join('');
  for (const title of ['a', 'ab', 'abc', 'abcde']) {
    const text = `${title}\r\ntime,node,x,y\r\n${rows}`;
    expect((await read(text)).tracks.map(({ id }) => id)).toEqual(['éé€']);
    await expect(read(`${text}x,a,1,2`)).rejects.toThrow(/:20003: /);
  }
});

test('a stray byte elsewhere does not split a node in two', async () => {
  const rows = Array.from({ length: 9000 }, (_, time) => `${time},café,1,2,\n`).join('');
  const text = Buffer.from(`time,node,x,y,note\n${rows}9000,café,1,2,`);
  const { tracks } = await read(Buffer.concat([text, Buffer.of(0xe9)]));
  expect(tracks.map(({ id }) => id)).toEqual(['café']);
});

test('ns-2 commands cut legs short, halt, jump and climb', async () => {
  const commands = [
    '0 setdest 100 0 1',
    '10 setdest 10 50 2',
    '15 setdest 99 99 0',
    '20 set X_ 70',
    '30 setdest 73 10 4 1',
  ];
  const trace = await read(
    commands
      .map((command) => command.replace(/(\d+) (.*)/, '$ns_ at $1 "$node_(3) $2"'))
      .join('\n'),
  );
  expect([12, 19.9, 20, 32.5, 99].map((timeS) => placeOf(trace, '3', timeS))).toEqual([
    near(10, 4),
    near(10, 10),
    near(70, 10),
    near(71.5, 10),
    near(73, 10),
  ]);
  expect(trace.notes.join()).toMatch(/Node 3 lacks a starting/);
});

test('an FCD node is away while it is not listed, and a rider may share its vehicle’s id', async () => {
  const bus = (x) => `<vehicle id="0" x="${x}" y="0"><person id="0"/></vehicle>`;
  const trace = await read(fcd(bus(0), bus(2), '', bus(50)));
  expect([0.5, 1.5, 3].map((timeS) => placeOf(trace, 'person:0', timeS))).toEqual([
    [1, 0],
    undefined,
    [50, 0],
  ]);
});

test.each([
  [`${SAMPLES['ns-2']}$ns_ at 3 "$node_(0) setdest 1 2"`, /:6: setdest has "1 2"/],
  [`${SAMPLES['ns-2']}$ns_ at 3 "$node_(0) setdest 1 2 -3"`, /:6: the speed is -3/],
  [`${SAMPLES['ns-2']}$ns_ at 3 "$node_(0) setd`, /:6: .* is no ns-2 movement/],
  ['0 1 1 5 2 2\n0 1 1 5 2\n0 1 1', /:2: its 5 numbers/],
  ['0 1 1 5 2 2\n9 1 1 5 2 2', /:2: the time falls from 9 to 5/],
  ['0 1 1\n0 1 NaN', /:2: number 3 is "NaN"/],
  [fcd('', '<vehicle id="a" x="1"/>'), /:3: y is missing/],
  [fcd('', '<vehicle id="a" x="1" y="2">'), /:3: this is not valid XML/],
  [fcd('<vehicle id="a" x="1" y="2"/>').slice(0, -14), /:3: .*cut short/],
  ['<routes/>', /:1: .*--fcd-output/],
  ['time,node,x,y\n0,a,1,2\n1,a,,2', /:3: x is missing/],
  ['time,node,x,y\n0,a,1,5,2', /:2: this row has 5 cells, not 4/],
  ['time,node,x,y\n0,a,1,2\n0,a,1,3', /:3: node "a" is elsewhere at 0 s in line 2/],
  ['time,node,x,y\n0,a,"1,250",2', /:2: "1,250" is ambiguous/],
  ['time;node;x;y\n0;a;1.250;2,5', /:2: "1.250" is ambiguous/],
  ['time,node,x (ft),y (ft)\n0,a,1,2', /:1: the unit of "x \(ft\)"/],
  ['Zeit,Knoten,Ost,Nord\n0,1,2,3', /:1: .* columns time, node, x and y/],
  ['time,node,x,y\n0,"a,1,2\n1,a,1,2', /:2: a quoted cell never ends/],
  ['time,lon,lat\n0,500,2', /not longitude and latitude/],
  ['', /holds no positions/],
])('%j is refused by its line', (text, message) => expect(read(text)).rejects.toThrow(message));

test('gzip that is cut short, or that expands without end, is refused', async () => {
  await expect(read(gzipSync(SAMPLES.csv).subarray(0, 30))).rejects.toThrow(/cut short/);
  await expect(read(gzipSync(Buffer.alloc(40e6, ' ')))).rejects.toThrow(/expands over 300 times/);
});

test('any damage to a trace gives ordered, finite tracks or an InputError', async () => {
  const piece = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 3 }),
    fc.constantFrom(...'\n",;<>-#. 0'.split(''), '1e999', '1e-320', '<person id="p"/>', '&a;'),
  );
  const damage = fc.array(fc.tuple(fc.nat(300), fc.nat(6), piece), { maxLength: 4 });
  const damaged = fc
    .tuple(fc.constantFrom(...Object.values(SAMPLES)), damage)
    .map(([sample, edits]) =>
      edits.reduce((text, [at, cut, added]) => {
        const start = at % (text.length + 1);
        return text.slice(0, start) + added + text.slice(start + cut);
      }, sample),
    );
  const bytes = fc
    .uint8Array()
    .chain((tail) => fc.constantFrom(tail, Uint8Array.of(0x1f, 0x8b, ...tail)));
  await fc.assert(
    fc.property(fc.oneof({ arbitrary: damaged, weight: 9 }, bytes), async (content) => {
      const trace = await read(content).catch((error: unknown) => {
        expect(error).toBeInstanceOf(InputError);
      });
      for (const { points } of trace ? trace.tracks : []) {
        expect(points.length > 0 && points.every(Number.isFinite)).toBe(true);
        expect(points.every((value, i) => i % 3 > 0 || i === 0 || value >= points[i - 3])).toBe(
          true,
        );
      }
    }),
    { seed: 1, numRuns: 1500 },
  );
});

test('the command describes a trace, lists who is present, and exits 2 on a broken line', async () => {
  const file = write('walk.csv', `${SAMPLES.csv}20,late,1,1\n`);
  const [summary, positions, broken] = await Promise.all([
    slotwave('trace', file),
    slotwave('trace', file, '--at', '6', '--json'),
    slotwave('trace', write('broken.csv', `${SAMPLES.csv}2,0,far,1\n`)),
  ]);
  expect(summary.stdout).toMatch(/format +csv\nnodes +2\ntime +1 to 20 s/);
  expect(JSON.parse(positions.stdout)).toEqual([{ node: '0', xM: 15.25, yM: 20 }]);
  expect(broken).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/broken.csv:4: x is "far"/),
  });
});
