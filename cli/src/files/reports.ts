import type { ImportResult } from '@pitwall/models/api/transfer';
import type { Car } from '@pitwall/models/car/car';
import { loadCar } from '@pitwall/models/node/read-car';
import { formatProblem } from '@pitwall/models/text/problem';
import { counted } from '../counted.ts';

/** A real DBC may have hundreds, which would bury what is said of the logs. */
const WARNINGS_SHOWN = 10;

/** Says on stderr what could not be read. A clean file gets no mention. */
export function printReports(reports: ImportResult['files']): void {
  for (const { name, unreadable, problems } of reports) {
    for (const problem of problems) console.error(problem);
    if (unreadable > 0) console.error(`${name}: ${counted(unreadable, 'line')} could not be read.`);
  }
}

export function loadCarAloud(nameOrPath: string): Car {
  const { car, warnings } = loadCar(nameOrPath);
  for (const warning of warnings.slice(0, WARNINGS_SHOWN)) console.error(formatProblem(warning));
  const more = warnings.length - WARNINGS_SHOWN;
  if (more > 0) console.error(`${nameOrPath}: ${more} more warnings. "pitwall check --car ${nameOrPath}" lists them.`);
  return car;
}
