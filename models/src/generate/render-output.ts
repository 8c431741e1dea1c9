import { posix } from 'node:path';
import { messageOf, UserError } from '../user-error.ts';
import type { Output } from './plan.ts';
import { Renderer } from './renderer.ts';

export interface RenderedFile {
  path: string;
  text: string;
  output: Output;
}

type Lists = Record<`${NonNullable<Output['each']>}s`, readonly unknown[]>;

/** Runs `work`, and gives any fault the place of the output's `key`. */
function at<T>(output: Output, key: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new UserError(`${output.placeOf(key)}: ${messageOf(error).replace(/^inline:\d+:\d+: /, '')}`);
  }
}

/** Names come from DBCs and trees, so they must not lead out of the folder that the pattern itself spells. */
function checkedPath(pattern: string, path: string): string {
  const folder = pattern.replace(/\{[{%].*/s, '').replace(/[^/]*$/, '');
  const parts = path.slice(folder.length).split(/[/\\]/);
  if (parts.some((part) => part === '' || part === '..' || /\p{Cc}/u.test(part))) {
    throw new UserError(`${JSON.stringify(path)} cannot be a file's name here. Pass names through the snake filter.`);
  }
  return path;
}

/** The files of one output. `read` gives a template's text, by a path like the output's own. */
export function renderOutput(output: Output, context: Lists, read: (path: string) => string): RenderedFile[] {
  const { template, file, each, filter = 'true', folder } = output;
  const renderer = new Renderer((name) => read(posix.join(posix.dirname(template), name)));
  const body = renderer.compile(
    at(output, 'template', () => read(template)),
    template,
  );
  const name = renderer.compile(file, 'inline');
  const wanted = renderer.compile(`{% if ${filter} %}yes{% endif %}`, 'inline');
  const scopes = each ? context[`${each}s`].map((item) => ({ ...context, [each]: item })) : [context];
  return scopes
    .filter((scope) => at(output, 'filter', () => wanted(scope)))
    .map((scope) => {
      const path = at(output, 'file', () => checkedPath(file, name(scope)));
      return { path: posix.isAbsolute(path) ? path : posix.join(folder, path), text: body(scope), output };
    });
}
