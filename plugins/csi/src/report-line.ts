const nanoseconds = (seconds: number) => Math.round(seconds * 1e9);

/** Reports that are taken once a period, and each arrive after a delay. */
export class ReportLine<Report> {
  /** Oldest first: the one in use, then those on their way. */
  readonly #reports: { readonly arrivesNs: number; readonly report: Report }[] = [];
  readonly #periodNs: number;
  readonly #delayNs: number;
  #dueNs = 0;

  constructor(
    private readonly periodS: number,
    private readonly delayS: number,
  ) {
    this.#periodNs = Math.max(1, nanoseconds(periodS));
    this.#delayNs = nanoseconds(delayS);
  }

  /** A line with the same timetable, and other reports. */
  map(change: (report: Report) => Report): ReportLine<Report> {
    const line = new ReportLine<Report>(this.periodS, this.delayS);
    for (const { arrivesNs, report } of this.#reports)
      line.#reports.push({ arrivesNs, report: change(report) });
    line.#dueNs = this.#dueNs;
    return line;
  }

  /** The newest that has arrived. The first is used at once, since nothing comes before it. */
  latest(timeS: number, take: () => Report): Report {
    const nowNs = nanoseconds(timeS);
    const reports = this.#reports;
    if (nowNs >= this.#dueNs) {
      reports.push({ arrivesNs: nowNs + this.#delayNs, report: take() });
      this.#dueNs = nowNs - (nowNs % this.#periodNs) + this.#periodNs;
    }
    while (reports.length > 1 && reports[1].arrivesNs <= nowNs) reports.shift();
    return reports[0].report;
  }
}
