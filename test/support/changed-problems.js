/** The problem with the fields that `change` returns replaced on each subcarrier. */
export const withSubcarriers = (problem, change) => ({
  ...problem,
  subcarriers: problem.subcarriers.map((channels) => ({ ...channels, ...change(channels) })),
});

/** The same for each wiretap. */
export const withWiretaps = (problem, change) =>
  withSubcarriers(problem, ({ wiretaps }) => ({
    wiretaps: wiretaps.map((wiretap) => ({ ...wiretap, ...change(wiretap) })),
  }));
