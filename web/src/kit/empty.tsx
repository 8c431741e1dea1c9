import type { ReactNode } from 'react';

/** Fills a page or a panel that has nothing to show: what is happening, then what to do next. */
export function Empty({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  return (
    <div className="empty" role="status">
      <strong>{title}</strong>
      {children && <div>{children}</div>}
    </div>
  );
}

/** Why something failed, or nothing if it did not. */
export function Failure({ message }: { message: string | undefined }): ReactNode {
  if (!message) return null;
  return (
    <p className="failure" role="alert">
      {message}
    </p>
  );
}
