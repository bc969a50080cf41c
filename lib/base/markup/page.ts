import { createHash } from 'node:crypto';
import { escapeXml } from './markup.js';

const STYLE = `
:root { color-scheme: light dark; --text: #1d2330; --soft: #596275; --back: #fff; --panel: #f4f6f9; --line: #d8dde6;
  --red: #b3261e; --amber: #8a5a00; --green: #1c6e3d; --blue: #2457a6; }
@media (prefers-color-scheme: dark) { :root { --text: #e4e8ef; --soft: #9ba5b6; --back: #14171d; --panel: #1e232c;
  --line: #343c49; --red: #ff8d85; --amber: #e9b949; --green: #6fd195; --blue: #8ab4ff; } }
body { font: 15px/1.5 system-ui, sans-serif; color: var(--text); background: var(--back); max-width: 76rem; margin: 0 auto; padding: 1.5rem; }
h1 { font-size: 1.5rem; margin: 0; } h2 { font-size: 1.1rem; margin: 1.75rem 0 .5rem; }
code, pre { font: 13px/1.45 ui-monospace, monospace; overflow-wrap: anywhere; }
pre { background: var(--panel); padding: .5rem .75rem; margin: .5rem 0; border-radius: 4px; overflow-x: auto; }
small, dt, .soft { color: var(--soft); } [hidden] { display: none !important; }
.fail, .failing, .conditional, .removed { --tone: var(--red); } .warning, .allowed { --tone: var(--amber); }
.pass, .compatible, .added { --tone: var(--green); } .excused { --tone: var(--blue); }
h1 span, pre span { color: var(--tone); }
form { display: flex; flex-wrap: wrap; gap: .5rem 1.25rem; align-items: center; position: sticky; top: 0; padding: .75rem 0;
  background: var(--back); border-bottom: 1px solid var(--line); }
select, input, button { font: inherit; padding: .15rem .35rem; max-width: 100%; } button { cursor: pointer; }
:focus-visible { outline: 2px solid var(--blue); outline-offset: 1px; } :focus { scroll-margin-top: 5rem; }
summary, li, dd, p { overflow-wrap: anywhere; }
.tag { color: var(--tone); border: 1px solid; border-radius: 1rem; padding: 0 .5rem; font-size: 13px; white-space: nowrap; }
.quote { white-space: pre-wrap; margin-top: .2rem; } mark { background: none; color: var(--tone); font-weight: 700; }
details { border-left: 3px solid var(--tone, var(--line)); padding: .2rem .75rem; margin: .4rem 0; } summary { cursor: pointer; }
dl { display: grid; grid-template-columns: 4.5rem minmax(0, 1fr); gap: .1rem .75rem; margin: .5rem 0; } dd { margin: 0; grid-column: 2; }
table { border-collapse: collapse; width: 100%; } .wide { overflow-x: auto; }
th, td { text-align: left; vertical-align: top; padding: .3rem .5rem; border-bottom: 1px solid var(--line); }
.date { width: 1%; white-space: nowrap; } .prose code { white-space: nowrap; } .prose td:not(.date) { width: 45%; }
.timeline td, .timeline thead th { padding: .3rem 0; text-align: center; font-size: 12px; vertical-align: middle; }
.timeline thead span { writing-mode: vertical-rl; }
.timeline tbody th { width: 1%; font-weight: normal; white-space: nowrap; }
.timeline i { display: block; height: .7rem; min-width: 1rem; background: var(--tone); }
.key i { display: inline-block; width: 1.5rem; height: .7rem; background: var(--tone); }
@media (max-width: 40rem) { body { padding: .75rem; } form { position: static; } select, input { font-size: 1rem; }
  details { padding-right: 0; } dl { grid-template-columns: minmax(0, 1fr); } dd { grid-column: 1; } }
`;

/** A page that needs no other file. Its policy lets nothing run or load but `script`, and the worker that it may start. */
export function page(title: string, body: string, script = '', { hasWorker = false } = {}): string {
  const allowed = script && `; script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'${allowed}${hasWorker ? '; worker-src blob:' : ''}">
<title>${escapeXml(title)}</title>
<style>${STYLE}</style>
</head>
<body>
${body}
${script && `<script>${script}</script>`}
</body>
</html>
`;
}

export function list(items: readonly string[]): string {
  return items.length > 0 ? `<ul>${items.map((item) => `<li>${item}</li>`).join('\n')}</ul>\n` : '';
}
