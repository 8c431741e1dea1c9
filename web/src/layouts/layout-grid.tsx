import type { Layout } from '@pitwall/models/api/layouts';
import type { CSSProperties, ReactNode } from 'react';
import { useAddress, writeAddress } from '../kit/address.ts';
import { Empty } from '../kit/empty.tsx';
import { IconButton } from '../kit/icon.tsx';
import type { Player } from '../player/player.ts';
import { PanelFrame, titleOf } from './panel-frame.tsx';

/** A layout as it is watched. The address may name one panel, which then fills the window. */
export function LayoutGrid({ player, layout }: { player: Player; layout: Layout }): ReactNode {
  const id = useAddress('panel');
  const alone = layout.panels.find((panel) => panel.id === id);
  const panels = alone ? [alone] : layout.panels;
  if (panels.length === 0) return <Empty title="This layout has no panels">An operator can add some with Edit.</Empty>;
  return (
    <div className={alone ? 'layout-grid alone' : 'layout-grid'}>
      {panels.map((panel) => {
        const { x, y, w, h } = panel;
        const place = {
          '--area': `${y + 1} / ${x + 1} / span ${h} / span ${w}`,
          '--rows': h,
          '--count': panel.channels.length,
        };
        return (
          <PanelFrame key={panel.id} player={player} panel={panel} style={place as CSSProperties}>
            <IconButton
              icon={alone ? 'shrink' : 'expand'}
              label={alone ? 'Show all panels' : `Enlarge ${titleOf(panel)}`}
              onClick={() => writeAddress({ panel: alone ? undefined : panel.id }, 'push')}
            />
          </PanelFrame>
        );
      })}
    </div>
  );
}
