import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import 'uplot/dist/uPlot.min.css';
import './styles/base.css';
import './styles/shell.css';
import './styles/forms.css';
import './styles/parts.css';
import './styles/data.css';
import { queryClient } from './core/query.js';
import { joinTabs, readAddress } from './core/session.js';
import { App } from './shell/app.js';

readAddress();
joinTabs();
addEventListener('hashchange', readAddress);
// A file dropped beside its target would otherwise replace the page.
for (const type of ['dragover', 'drop']) addEventListener(type, (event) => event.preventDefault());
createRoot(document.getElementById('console') ?? document.body).render(
  <QueryClientProvider client={queryClient}>
    <App />
  </QueryClientProvider>,
);
