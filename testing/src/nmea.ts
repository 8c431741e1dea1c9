/** A whole NMEA sentence, from what lies between its `$` and its `*`. */
export function sentence(body: string): string {
  const checksum = [...body].reduce((sum, letter) => sum ^ letter.charCodeAt(0), 0);
  return `$${body}*${checksum.toString(16).toUpperCase().padStart(2, '0')}`;
}
