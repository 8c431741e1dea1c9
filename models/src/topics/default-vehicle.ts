/** A car's id when the settings give none: its model's name in lower case, made fit to be one level of a topic. */
export function defaultVehicle(name: string): string {
  const id = name.replace(/[^\w.-]+/g, '-').replace(/^[^A-Za-z0-9]+/, '');
  return id.slice(0, 64).toLowerCase() || 'car';
}
