import { config } from 'zod';

// Zod tries `eval` as each schema is declared, which the content security policy refuses. Import this before any.
config({ jitless: true });
