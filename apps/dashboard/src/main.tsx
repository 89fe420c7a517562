import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { refusals } from './api/client';
import { queries, renew } from './api/queries';
import './styles/theme.css';
import './styles/controls.css';
import './styles/content.css';
import { App } from './shell/app';
import { followTheme } from './shell/preferences';

followTheme();
refusals.subscribe(() => renew('GET /session'));

createRoot(document.getElementById('root') ?? document.body).render(
  <QueryClientProvider client={queries}>
    <App />
  </QueryClientProvider>,
);
