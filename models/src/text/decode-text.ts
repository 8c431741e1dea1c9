/** Enough to tell UTF-16 with no byte-order mark from a file that merely holds a zero. */
const SNIFFED_BYTES = 512;

function wideEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const zeros = [0, 0];
  for (const [index, byte] of head.entries()) if (byte === 0) zeros[index % 2]++;
  const most = head.length / 4;
  if (zeros[1] > most && zeros[0] <= most / 4) return 'utf-16le';
  if (zeros[0] > most && zeros[1] <= most / 4) return 'utf-16be';
  return undefined;
}

function decode(bytes: Uint8Array): string {
  const wide = wideEncoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    // Unless it streams, Node 20 reads this encoding as Latin-1, which has no € and no curly quotes.
    return new TextDecoder('windows-1252').decode(bytes.subarray(marked ? 3 : 0), { stream: true });
  }
}

/** A text file as people save it (UTF-8, UTF-16 or Windows-1252), with no byte-order mark and lines ending in `\n`. */
export function decodeText(bytes: Uint8Array): string {
  const text = decode(bytes);
  let end = text.length;
  // DOS tools end a file with Ctrl-Z, and a power cut can leave zeros.
  while (text[end - 1] === '\0' || text[end - 1] === '\x1a') end--;
  return text
    .slice(0, end)
    .replace(/^\uFEFF+/, '')
    .replace(/\r{1,2}\n|\r/g, '\n');
}
