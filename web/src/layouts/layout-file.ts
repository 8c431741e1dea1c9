import './no-eval.ts';
import { type Layout, layoutSchema } from '@pitwall/models/api/layouts';
import { decodeText } from '@pitwall/models/text/decode-text';
import { formatProblem } from '@pitwall/models/text/problem';
import { checkShape, parseStructured } from '@pitwall/models/text/structured';
import { UserError } from '@pitwall/models/user-error';

/** A hundred panels with every channel of a large pack come to far less. */
const LARGEST_FILE = 1_000_000;
const PROBLEMS_SHOWN = 3;
const CURE = 'Mend it, or choose a file that Export layout made.';

/** Reads an exported layout, however an editor has saved it since. */
export async function readLayoutFile(file: File): Promise<Layout> {
  if (file.size > LARGEST_FILE) throw new UserError(`${file.name} is over 1 MB, too large for a layout.`);
  const text = decodeText(new Uint8Array(await file.arrayBuffer()));
  const { value, problems } = checkShape(layoutSchema, parseStructured(text, file.name), file.name);
  if (!value) throw new UserError([...problems.slice(0, PROBLEMS_SHOWN).map(formatProblem), CURE].join('\n'));
  // A panel that was copied in an editor has its twin's id.
  return { ...value, panels: value.panels.map((panel, index) => ({ ...panel, id: `${index + 1}` })) };
}
