import { writeFileSync } from 'node:fs';
import { isPresent, motionAt, readTrace } from '@slotwave/mobility';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { workspace } from './support/cli.js';
import { times } from './support/links.js';
import { recordDrop } from './support/world.js';

const { path, slotwave, write } = workspace();

function read(text: string, options = {}) {
  writeFileSync(path('trace'), text);
  return readTrace(path('trace'), options);
}

const pointsOf = ({ tracks }) =>
  Object.fromEntries(tracks.map(({ id, points }) => [id, [...points]]));
const lines = (rows) => rows.map((row) => row.join(' ')).join('\n');
const fcd = (steps, header = '') =>
  `${header}<fcd-export>${steps
    .map(
      ([time, x, y = 0]) =>
        `<timestep time="${time}"><vehicle id="a" x="${x}" y="${y}"/></timestep>`,
    )
    .join('\n')}</fcd-export>`;

describe('a table with no heading', () => {
  const TIME_FIRST = '0 1 10 5\n0 2 40 5\n10 1 11 5\n10 2 41 5\n20 1 12 5\n20 2 42 5\n';
  const WALKS = { 1: [0, 10, 5, 10, 11, 5, 20, 12, 5], 2: [0, 40, 5, 10, 41, 5, 20, 42, 5] };

  test.each([
    ['alone', TIME_FIRST],
    ['with commas', TIME_FIRST.replaceAll(' ', ',')],
    ['with commas and spaces', TIME_FIRST.replaceAll(' ', ', ')],
    ['with a separator last', TIME_FIRST.replace(/ |(?=\n)/g, ';')],
    ["below the ONE's bounds", `0 20 0 100 0 100\n${TIME_FIRST}`],
    ['below bounds with heights', `0 20 0 100 0 100 0 0\n${TIME_FIRST}`],
    ['with times of day', TIME_FIRST.replace(/^\d+/gm, (s) => `00:00:${s.padStart(2, '0')}`)],
  ])('may have its time first: %s', async (_, text) => {
    const trace = await read(text);
    expect(pointsOf(trace)).toEqual(WALKS);
    expect(trace.notes).toEqual([expect.stringMatching(/read as time, node, x, y.*"columns"/)]);
  });

  test('gives the same walks in either order of its columns and its rows', () =>
    fc.assert(
      fc.property(
        fc.record({
          nodes: fc.integer({ min: 4, max: 12 }),
          steps: fc.integer({ min: 3, max: 12 }),
          firstId: fc.constantFrom(0, 1, 100),
          startS: fc.constantFrom(0, 1, 1.7e9),
          stepS: fc.constantFrom(0.5, 1, 10),
          isTimeFirst: fc.boolean(),
          isByTime: fc.boolean(),
        }),
        async ({ nodes, steps, firstId, startS, stepS, isTimeFirst, isByTime }) => {
          const walk = (node) =>
            times(steps, (step) => [
              startS + step * stepS,
              ((node * 317) % 500) + step * stepS * Math.cos(node),
              ((node * 211) % 500) + step * stepS * Math.sin(node),
            ]);
          const walks = times(nodes, (node) => [firstId + node, walk(node)] as const);
          const rows = walks.flatMap(([id, points]) => points.map((point) => ({ id, point })));
          if (isByTime) rows.sort((a, b) => a.point[0] - b.point[0]);
          const text = lines(rows.map(({ id, point }) => point.toSpliced(+isTimeFirst, 0, id)));
          expect(pointsOf(await read(text))).toEqual(
            Object.fromEntries(walks.map(([id, points]) => [id, points.flat()])),
          );
        },
      ),
      { seed: 3, numRuns: 200 },
    ));

  test('keeps the node first for cars abreast, and says that it is in doubt', async () => {
    const convoy = [0, 1].flatMap((car) => times(4, (t) => [car, t, 20 * t, 3.5 * car]));
    const trace = await read(lines(convoy));
    expect(pointsOf(trace)[1].slice(-3)).toEqual([3, 60, 3.5]);
    expect(trace.notes.join()).toMatch(/time could well be first/);
  });

  test('has its time first beside two ids that are far apart', async () => {
    const text = TIME_FIRST.replaceAll(' 2 ', ' 8 ');
    expect(pointsOf(await read(text))).toEqual({ 1: WALKS[1], 8: WALKS[2] });
  });

  test('keeps the node first for a long convoy with few times', async () => {
    const convoy = times(5, (car) => [1, 11, 21].map((t) => [car, t, 15 * t - 10 * car, 0]));
    expect(pointsOf(await read(lines(convoy.flat())))[4]).toEqual([
      1, -25, 0, 11, 125, 0, 21, 275, 0,
    ]);
  });

  test.each([
    [
      '0 1 0 0\n0 11 90 0\n1 1 0 4\n1 11 90 4',
      { 0: [1, 0, 0, 11, 90, 0], 1: [1, 0, 4, 11, 90, 4] },
    ],
    ['0 p1 10 5\n10 p1 11 5', { p1: [0, 10, 5, 10, 11, 5] }],
    ['car 1\t0\t10\t5\ncar 1\t10\t11\t5', { 'car 1': [0, 10, 5, 10, 11, 5] }],
    ['0 0 10 5\n1 0 40 5\n2 0 70 5', { 0: [0, 10, 5], 1: [0, 40, 5], 2: [0, 70, 5] }],
    ['# time node x y\n0 1 10 5\n# 5 1 0 0\n10 1 11 5', { 1: [0, 10, 5, 10, 11, 5] }],
  ])('%j is read', async (text, points) => expect(pointsOf(await read(text))).toEqual(points));

  test.each([
    ['48.1 11.5 0 1700000000\n48.2 11.6 0 1700000060', /as large as a date/],
    ['1700000000,48.1,11.5,520\n1700000001,48.2,11.6,521', /no node would have two positions/],
    ['0 1 10 5\n10 1 11 5\n20 1 12 5', /no node would have two positions/],
    [lines(times(9, (t) => [1, (t * 37) % 50, t * t, t])), /would zigzag/],
    ['48.1 11.5 1700000000\n48.2 11.6 1700000060', /three numbers a line/],
    [TIME_FIRST.replace('0', 'n/a'), /seems to be the time, but holds "n\/a"/],
    [TIME_FIRST.replaceAll(' ', ',').replace('0', '#REF!'), /holds "#REF!"/],
    ['0 10 5\n0.5 11 5\n1 12 5', /three numbers a line/],
    ['1,2024-03-04 10:00:00,11.5,48.1', /starts no trace/],
  ])('%j is refused, with the option that mends it', async (text, cause) => {
    await expect(read(text)).rejects.toThrow(cause);
    await expect(read(text)).rejects.toThrow(/"columns"/);
  });

  test.each(['0 10 5\n1 11 5', '0 1 10 50 3 90\n1 1 11 50 3 90'])(
    '%j passes for BonnMotion only with a notice',
    async (text) => {
      expect((await read(text)).notes.join()).toMatch(/node of its own.*"columns"/);
      expect((await read(text, { format: 'bonnmotion' })).notes).toEqual([]);
    },
  );

  const MARCH_4_S = Date.UTC(2024, 2, 4, 10) / 1000;
  test.each([
    ['48.1 11.5 0 7', 'latitude longitude skip time', 7],
    ['0,2024-03-04 10:00:00,11.5,48.1', 'node time lon lat', MARCH_4_S],
    ['Log\n0,2,255,Track,0,0\n48.1,11.5,0,2024-03-04,10:00:00', 'lat lon z date time', 36_000],
    ['0 20 0 100 0 100\n7000 0 11.5 48.1', 'time_ms node x y', 7],
    ['Zeit;Ost;Nord;Notiz\n7;11,5;48,1;Start', 'time x y', 7],
  ])('%j is read with the columns %s', async (text, columns, timeS) => {
    const trace = await read(text, { columns: columns.split(' ') });
    expect(pointsOf(trace)).toEqual({ 0: [timeS, 11.5, 48.1] });
    expect(trace.inDegrees).toBe(columns.includes('lat'));
  });

  test.each([
    [{ columns: ['time', 'nod', 'x', 'y'] }, /no use for "nod"/],
    [{ columns: ['node', 'x', 'y'] }, /lacks a time or a position/],
    [{ columns: ['time', 'node', 'skip', 'x', 'y'] }, /:1: neither "0 1 10 5"/],
    [{ columns: ['time', 'x', 'y'], format: 'ns-2' }, /"columns" is for tables/],
  ])('%j is refused', (options, message) =>
    expect(read(TIME_FIRST, options)).rejects.toThrow(message),
  );

  test('with a broken first row does not lose it as a title', () =>
    expect(read('0,NaN,5\n1,11,5', { columns: ['time', 'x', 'y'] })).rejects.toThrow(/:1: .*Mend/));

  test('takes its columns from the command and from a scenario', async () => {
    const file = write('walk.txt', '10 5 a 0\n30 5 a 10\n');
    const { stdout } = await slotwave(
      'trace',
      file,
      '--columns',
      'x,y,node,time',
      '--at',
      '5',
      '--json',
    );
    expect(JSON.parse(stdout)).toEqual([{ node: 'a', xM: 20, yM: 5 }]);
    const mobility = { model: 'trace', file: path(file), columns: ['x', 'y', 'node', 'time'] };
    const { moved } = await recordDrop({ cell: { subcarriers: 1 }, mobility });
    expect(moved[0].nodes[0]).toMatchObject({ id: 'a', xM: -10, vxMps: 2 });
  });
});

describe('times', () => {
  const walk = (from, to, heading = 'timestamp') => `${heading};x;y\n${from};0;0\n${to};100;0\n`;

  // 1,700,000,000 s from 1970 is 2023-11-14, 22:13:20 UTC.
  test.each([
    ['1700000000000', '1700000010000'],
    ['1700000000000000', '1700000010000000'],
    ['1700000000000000000', '1.70000001e18'],
    ['2023/11/14 22:13:20', '2023/11/14 22:13:30'],
    ['14.11.2023 22:13:20,0', '14.11.2023 22:13:30,0'],
    ['11/14/2023 10:13:20 PM', '11/14/2023 10:13:30 PM'],
    ['2023-11-14 23:13:20+01', '2023-11-14 22:13:30 UTC'],
    ['2023-11-14T17:13:20 -0500', '2023-11-15T03:43:30+05:30'],
  ])('from %s to %s are ten seconds', async (from, to) => {
    const { startS, endS, notes } = await read(walk(from, to));
    expect([startS, endS]).toEqual([1.7e9, 1.7e9 + 10].map((timeS) => expect.closeTo(timeS, 5)));
    expect(notes.some((note) => /read as \w+seconds from 1970/.test(note))).toBe(
      !from.includes(':'),
    );
  });

  test('in a stated unit are believed, and a column of dates carries them past midnight', async () => {
    expect((await read(walk(4e11, 4.1e11, 'time_ns'))).endS).toBeCloseTo(410, 9);
    const dated = walk('2024/02/28;23:59:55', '2024/02/29;00:00:05', 'date;time');
    expect(await read(dated)).toMatchObject({ startS: 86_395, endS: 86_405, notes: [] });
  });

  test.each([
    [walk('03/04/2024 10:00', '03/04/2024 10:01'), /:2: .*ambiguous.*year first/],
    [walk('2023-02-28 10:00', '2023-02-30 10:00'), /:3: "2023-02-30" is no date/],
    [walk('23:59:55', '00:00:05'), /:3: the time passes midnight/],
  ])('%j is refused', (text, message) => expect(read(text)).rejects.toThrow(message));

  test.each([
    [walk(0, 10_000), /about 0.01 m\/s.*time_ms/],
    [walk(45355.5, 45355.501), /about 100000 m\/s.*day numbers/],
    ['1700000000000 0 0 1700000010000 100 0', /read as seconds/],
    [`time,x,y\n${[0, 1, 2, 3, 4, 60].map((t) => `${t},${t},0`).join('\n')}`, /gap of 56 s/],
    ['time,taxi_id,x,y\n0,a,0,0\n1,b,90,0', /one node's. If "taxi_id"/],
  ])('%j gets a notice', async (text, message) =>
    expect((await read(text)).notes.join()).toMatch(message),
  );
});

describe('degrees', () => {
  const GEO = '<!-- <fcd-output.geo value="true"/> -->';

  // A thousandth of a degree of a great circle is 111.195 m, and cos 60° is a half.
  test.each([
    ['11 60.001', 11.1195],
    ['11.002 60', 11.1195],
  ])("leave ns-2's speed in m/s, on the way to %s", async (goal, arrivalS) => {
    const text = `$node_(0) set X_ 11\n$node_(0) set Y_ 60\n$ns_ at 0 "\\$node_(0) setdest ${goal} 10"`;
    expect((await read(text, { coordinates: 'degrees' })).endS).toBeCloseTo(arrivalS, 4);
    expect((await read(text)).notes.join()).toMatch(/set "coordinates" to degrees/);
  });

  test.each([60, 900])("in SUMO's header are overruled by a drive to %s", async (x) => {
    const text = fcd([[0, 10], [5, x]], GEO); // prettier-ignore
    expect(await read(text)).toMatchObject({
      inDegrees: false,
      notes: [expect.stringMatching(/read as metres.*"coordinates"/)],
    });
  });

  test.each([
    fcd([[0, 7, 50], [14_400, 13, 50]], GEO), // prettier-ignore
    'time,lon,lat\n0,0,0\n1,11.5,48.1',
  ])('that span more than a few are doubted', async (text) =>
    expect(await read(text)).toMatchObject({
      inDegrees: true,
      notes: [expect.stringMatching(/degrees span.*"coordinates"/)],
    }),
  );

  test('that pass for metres get a notice, however far they spread', async () => {
    const { notes } = await read('time,id,x,y\n0,a,11,48\n1,a,11.0001,48\n0,b,13,52');
    expect(notes.join()).toMatch(/set "coordinates" to degrees/);
  });
});

describe('SUMO with its empty steps left out', () => {
  const steps = [0, 0.1, 0.2, 50, 50.1, 90].map((time) => [time, 10 * time]);
  const table = (rows) => `timestep_time;vehicle_id;vehicle_x;vehicle_y\n${rows.join('\n')}`;
  const rows = steps.map(([time, x]) => `${time};a;${x};0`);

  test.each([fcd(steps), table(rows), table([...rows, '20;;;', '70;b;0;0'])])(
    'has no car where none is listed',
    async (text) =>
      expect((await read(text)).tracks[0].stays).toEqual([
        { fromS: 0, toS: 0.2 },
        { fromS: 50, toS: 50.1 },
        { fromS: 90, toS: 90 },
      ]),
  );
});

describe('BonnMotion', () => {
  test.each([true, false])('IntervalFormat is read below any comments', async (hasHeading) => {
    const waypoints = times(300, (t) => `${t}.0 1.5 2.5`).join(' ');
    const text = [
      ...times(150, (node) => `#Waypoints node ${node}: ${waypoints}`),
      hasHeading ? '#Node Time X Y' : '',
      ...times(300, (row) => `${row >> 1} ${row % 2}.0 ${row * 9}.5 2.5`),
    ];
    const points = pointsOf(await read(text.join('\n')));
    expect(Object.keys(points)).toHaveLength(150);
    expect(points[149]).toEqual([0, 2682.5, 2.5, 1, 2691.5, 2.5]);
  });

  const disaster = [
    [0, 5, 5, 0],
    [10, 15, 5, 2],
    [20, 15, 25, 0],
    [30, 5, 25, 1],
    [40, 5, 35, 0],
    [0, 70, 70, 0],
  ];
  test.each([
    ['flat', disaster.flat()],
    ['with heights', ['#3D', ...disaster.flatMap((point) => point.toSpliced(3, 0, 7))]],
  ])('DisasterArea, %s, has nodes away while they are off', async (_, numbers) => {
    const { tracks } = await read(numbers.join('\n'));
    expect([5, 25, 35].map((timeS) => isPresent(tracks[0], timeS))).toEqual([true, false, true]);
    expect(tracks.map((track) => motionAt(track, 35))).toMatchObject([
      { x: 5, y: 30 },
      { x: 70, y: 70 },
    ]);
    await expect(read(numbers.slice(0, -1).join('\n'))).rejects.toThrow(/DisasterArea.*cut short/);
  });

  test("DisasterArea's ns-2 export is refused by name, and a flight is not", async () => {
    const start = '$node_(0) set X_ 0\n$node_(0) set Y_ 0\n';
    const leg = (last) => `$ns_ at 10 "$node_(0) setdest 30 0 40 ${last}"\n`;
    for (const rest of [leg('0.0'), `${leg('2.0')}set RoutingAgent [$node_(0) agent 255]`])
      await expect(read(start + rest)).rejects.toThrow(/DisasterArea.*NSFile -d/);
    expect((await read(start + leg(2))).notes.join()).toMatch(/X Y Z SPEED.*DisasterArea/);
    const flight = await read(`${start}$node_(0) set Z_ 0\n${leg(2)}`);
    expect(flight).toMatchObject({ endS: 35, notes: [] });
  });
});
