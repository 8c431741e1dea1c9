import './no-eval.ts';
import { type Layout, layoutSchema } from '@pitwall/models/api/layouts';
import { decodeText } from '@pitwall/models/text/decode-text';
import { messageOf, UserError } from '@pitwall/models/user-error';

/** A hundred panels with every channel of a large pack come to far less. */
const LARGEST_FILE = 1_000_000;
const CURE = 'Choose a file that Export layout made.';

/** Reads an exported layout, however an editor has saved it since. */
export async function readLayoutFile(file: File): Promise<Layout> {
  if (file.size > LARGEST_FILE) throw new UserError(`${file.name} is over 1 MB, too large for a layout. ${CURE}`);
  const text = decodeText(new Uint8Array(await file.arrayBuffer()));
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new UserError(`${file.name} is not JSON: ${messageOf(error)}. ${CURE}`);
  }
  const { data, error } = layoutSchema.safeParse(json);
  if (error) {
    const [{ path, message }] = error.issues;
    throw new UserError(`${file.name} is not a layout. ${message} at ${path.join('.') || 'the top'}. ${CURE}`);
  }
  // A panel that was copied in an editor has its twin's id.
  return { ...data, panels: data.panels.map((panel, index) => ({ ...panel, id: `${index + 1}` })) };
}
