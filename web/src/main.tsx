import './kit/theme.css';
import './kit/controls.css';
import './shell/shell.css';
import { createRoot } from 'react-dom/client';
import { restoreTheme } from './kit/theme.ts';
import { App } from './shell/app.tsx';

restoreTheme();
createRoot(document.getElementById('root') as HTMLElement).render(<App />);
