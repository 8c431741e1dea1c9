import { describe, expect, it } from 'vitest';
import { decodeText } from './decode-text.ts';

const TEXT = 'unit: °C\nprice: 5 €\n';
const utf16 = (text: string): Buffer => Buffer.from(text, 'utf16le');

describe('decodeText', () => {
  it.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`)],
    ['UTF-16', utf16(`\uFEFF${TEXT}`)],
    ['big-endian UTF-16', utf16(`\uFEFF${TEXT}`).swap16()],
    ['UTF-16 with no mark', utf16(TEXT)],
    ['big-endian UTF-16 with no mark', utf16(TEXT).swap16()],
    ['Windows-1252', Buffer.from(TEXT.replace('€', '\x80'), 'latin1')],
    ['UTF-8 with a stray byte', Buffer.concat([Buffer.from('unit: \xb0', 'latin1'), Buffer.from(TEXT.slice(7))])],
    ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
    ['a final Ctrl-Z', Buffer.from(`${TEXT}\x1a`)],
  ])('reads %s', (_, bytes) => {
    expect(decodeText(bytes)).toBe(TEXT);
  });
});
