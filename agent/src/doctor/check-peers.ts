import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { connect } from 'node:net';
import { messageOf } from '@pitwall/models/user-error';
import mqtt from 'mqtt';
import type { BrokerAddress } from '../uplink/broker-address.ts';
import { about, type Finding } from './finding.ts';

const PATIENCE = 4000;

/** Under a client id of its own, so that it does not take a running agent's place. */
export async function checkBroker({ name, options }: BrokerAddress): Promise<Finding> {
  const { ok, warning, fault } = about('Broker');
  const clientId = `pitwall-doctor-${randomBytes(4).toString('hex')}`;
  try {
    const attempt = { clientId, reconnectPeriod: 0, connectTimeout: PATIENCE };
    const client = await mqtt.connectAsync(name, { ...options, ...attempt }, false);
    await client.endAsync();
    return ok(`Connected to ${name}`);
  } catch (error) {
    const reason = reasonOf(error);
    if (/not authorized|password/i.test(reason)) {
      return fault(`${name} refuses this car's log-in`, "Set mqtt.password to this vehicle's password on the server");
    }
    if (/certificate/i.test(reason)) {
      return fault(
        `${name} is not trusted: ${reason}`,
        'Set mqtt.ca to the authority that signed it, and check the clock',
      );
    }
    return warning(
      `Cannot reach ${name}: ${reason}. Sessions wait on the car until it can`,
      'Run "pitwall server --host 0.0.0.0" in the pit, and set mqtt.host to its address',
    );
  }
}

export async function checkDatabase({ host, port }: { host: string; port: number }): Promise<Finding> {
  const { ok, warning } = about('MongoDB');
  const socket = connect({ host, port });
  try {
    await once(socket, 'connect', { signal: AbortSignal.timeout(PATIENCE) });
    return ok(`${host}:${port} takes connections`);
  } catch (error) {
    const cure = 'Start it, or take the mongodb key out of the settings';
    return warning(`Cannot reach ${host}:${port}: ${reasonOf(error)}. Its documents wait in the journal`, cure);
  } finally {
    socket.destroy();
  }
}

/** A name with several addresses fails with one error for each, and no message of its own. */
function reasonOf(error: unknown): string {
  return messageOf(error instanceof AggregateError ? error.errors[0] : error);
}
