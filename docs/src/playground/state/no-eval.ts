import { config } from "zod";

// Zod tries `eval` when a schema is made, which the content security policy would report. This must load first.
config({ jitless: true });
