import type { ReactNode } from 'react';

const SHORTCUTS: Record<string, [keys: string, effect: string][]> = {
  Anywhere: [
    ['1 to 9', 'Choose a layout'],
    ['/', 'Search the channels'],
    ['t', 'Change the theme'],
  ],
  Live: [
    ['Space', 'Pause, or go back to live'],
    ['← →', 'Scroll back and forward'],
    ['+ -', 'Zoom in and out'],
    ['Esc', 'Go back to live'],
    ['a', 'Acknowledge the alarms'],
  ],
  'On a trace': [
    ['Drag', 'Zoom to that stretch'],
    ['Wheel, pinch', 'Zoom'],
    ['Shift-drag, swipe', 'Scroll'],
    ['Click', 'Go to that moment'],
    ['Double click', 'Undo the zoom'],
  ],
};

export function Shortcuts(): ReactNode {
  return (
    <div className="stack">
      {Object.entries(SHORTCUTS).map(([place, shortcuts]) => (
        <section key={place}>
          <h3 className="caption">{place}</h3>
          <dl className="shortcuts">
            {shortcuts.map(([keys, effect]) => (
              <div key={keys}>
                <dt>
                  <kbd>{keys}</kbd>
                </dt>
                <dd>{effect}</dd>
              </div>
            ))}
          </dl>
        </section>
      ))}
    </div>
  );
}
