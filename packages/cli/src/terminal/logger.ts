import winston from 'winston';

/** Logs go to standard error, which keeps standard output for results. */
export function createLogger(quiet: boolean): winston.Logger {
  // A progress bar may be on the line; it draws itself again below the message.
  const clearLine = process.stderr.isTTY ? '\r\x1b[K' : '';
  return winston.createLogger({
    level: quiet ? 'warn' : 'info',
    format: winston.format.printf(
      ({ level, message }) =>
        `${clearLine}${level === 'info' ? '' : `${level}: `}${String(message)}`,
    ),
    transports: [new winston.transports.Stream({ stream: process.stderr, eol: '\n' })],
  });
}
