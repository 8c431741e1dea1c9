import { type ReactNode, useEffect, useId, useLayoutEffect, useRef } from 'react';
import { Failure } from './empty.tsx';
import { IconButton } from './icon.tsx';
import { useAction } from './use-action.ts';

interface DialogProps {
  title: string;
  wide?: boolean;
  onClose(): void;
  children: ReactNode;
}

/** Open for as long as it is rendered. The browser keeps the focus inside, and gives it back afterwards. */
export function Dialog({ title, wide, onClose, children }: DialogProps): ReactNode {
  const ref = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>('input, select, textarea')?.focus();
    return () => dialog?.close();
  }, []);
  return (
    <dialog
      ref={ref}
      className={wide ? 'dialog wide' : 'dialog'}
      aria-labelledby={heading}
      onClose={(event) => event.target === event.currentTarget && onClose()}
    >
      <header className="row">
        <h2 id={heading} className="grow clip">
          {title}
        </h2>
        <IconButton icon="close" label="Close" onClick={onClose} />
      </header>
      {children}
    </dialog>
  );
}

interface FormDialogProps extends DialogProps {
  /** The button's words, and its words while `onSubmit` is under way. */
  action: string;
  pending?: string;
  danger?: boolean;
  disabled?: boolean;
  /** The dialog closes when this succeeds, and shows why when it does not. `closed` tells long work to stop. */
  onSubmit(form: FormData, closed: AbortSignal): unknown;
}

export function FormDialog(props: FormDialogProps): ReactNode {
  const { action, pending = action, danger, disabled, onSubmit, children, ...dialog } = props;
  const submission = useAction();
  const work = useRef<AbortController>(undefined);
  useEffect(() => () => work.current?.abort(), []);
  return (
    <Dialog {...dialog}>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          const form = new FormData(event.currentTarget);
          work.current = new AbortController();
          const { signal } = work.current;
          void submission.run(async () => {
            await onSubmit(form, signal);
            // By now another dialog may be open in this one's place.
            if (!signal.aborted) dialog.onClose();
          });
        }}
      >
        {children}
        <Failure message={submission.error} />
        <div className="actions">
          <button type="button" onClick={dialog.onClose}>
            Cancel
          </button>
          <button type="submit" className={danger ? 'danger' : 'primary'} disabled={disabled || submission.pending}>
            {submission.pending ? pending : action}
          </button>
        </div>
      </form>
    </Dialog>
  );
}
