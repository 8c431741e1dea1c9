import type { Vehicle } from '@pitwall/models/api/vehicles';
import type { Health } from '@pitwall/models/wire/messages';
import type { ReactNode } from 'react';
import { path, send } from '../kit/api.ts';
import { Dialog } from '../kit/dialog.tsx';
import { Failure } from '../kit/empty.tsx';
import { formatBytes, formatNumber, NO_VALUE } from '../kit/format.ts';
import { useAction } from '../kit/use-action.ts';
import { useIsOperator } from '../kit/user.ts';

function rowsOf(health: Health): [string, string][] {
  const { backlog, diskFree, cpuTemperature } = health;
  return [
    ...health.buses.map(({ name, up }): [string, string] => [`Bus ${name}`, up ? 'Up' : 'Down']),
    ['Frames a second', formatNumber(health.framesPerSecond)],
    ['Ids that the model lacks', formatNumber(health.unknownIds)],
    ['Frames dropped by the kernel', formatNumber(health.dropped)],
    ['Not yet delivered', `${backlog.records} records, ${formatBytes(backlog.bytes)}`],
    ['Satellites', formatNumber(health.satellites)],
    ['Free disk', diskFree === undefined ? NO_VALUE : formatBytes(diskFree)],
    ['CPU temperature', cpuTemperature === undefined ? NO_VALUE : `${formatNumber(cpuTemperature)} °C`],
  ];
}

export function HealthDialog({ vehicle, onClose }: { vehicle: Vehicle; onClose(): void }): ReactNode {
  const { id, health, online } = vehicle;
  const forgetting = useAction();
  const operator = useIsOperator();
  return (
    <Dialog title={`Health of ${id}`} onClose={onClose}>
      <div className="stack">
        {!online && <p className="muted">The car is offline. This is what it last reported.</p>}
        {health ? (
          <table className="table">
            <tbody>
              {rowsOf(health).map(([label, text]) => (
                <tr key={label}>
                  <td>{label}</td>
                  <td className="number">{text}</td>
                </tr>
              ))}
            </tbody>
          </table>
        ) : (
          <p>This car has reported no health.</p>
        )}
        <Failure message={forgetting.error} />
        {operator && !online && (
          <div className="row">
            <p className="muted grow">Its sessions stay, and it comes back when it next connects.</p>
            <button type="button" onClick={() => forgetting.run(() => send('DELETE', path`vehicles/${id}`))}>
              Forget this car
            </button>
          </div>
        )}
      </div>
    </Dialog>
  );
}
