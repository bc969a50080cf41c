/** Each state has a texture as well as a colour, for those who cannot tell red from green. */
export const STYLE = `
body { max-width: 62rem; } form { z-index: 1; } form input { flex: 1 1 18rem; min-width: 0; font-size: 1rem; padding: .45rem .6rem; }
select, button { font: inherit; font-size: 1rem; padding: .35rem .5rem; } button { margin: .75rem 0; cursor: pointer; }
:focus-visible { outline: 2px solid var(--blue); outline-offset: 1px; }
h1 + p, .legend, #status { margin: .4rem 0; } .legend { font-size: 13px; color: var(--soft); } .legend span { white-space: nowrap; margin-right: .75rem; }
.legend i { display: inline-block; width: 1.4rem; height: .7rem; }
article { display: grid; grid-template-columns: minmax(0, 1fr) minmax(0, 1.15fr); gap: .15rem 1.25rem; padding: .55rem 0;
  border-bottom: 1px solid var(--line); }
article h3 { font: inherit; margin: 0; overflow-wrap: anywhere; } article h3 code { font-size: 15px; font-weight: 600; }
article p { margin: 0; } .life { font-size: 13px; color: var(--soft); } .advice { grid-column: 1 / -1; }
.advice code { background: var(--panel); padding: .05rem .25rem; border-radius: 3px; }
.bar { display: flex; height: 1.3rem; margin: .1rem 0; border-radius: 3px; overflow: hidden; }
.bar i { flex-basis: 0; min-width: 0; font: 600 11px/1.3rem system-ui, sans-serif; white-space: nowrap; overflow: hidden; text-align: center; }
.y { background: var(--green); color: var(--back); }
.d { background: repeating-linear-gradient(135deg, #e9b949 0 5px, #f3d58a 5px 10px); color: #1d2330; }
.n { background: var(--line); } .u { background: repeating-linear-gradient(90deg, var(--line) 0 2px, transparent 2px 6px); }
@media (max-width: 40rem) { body { padding: .75rem; } article { grid-template-columns: minmax(0, 1fr); } }
`;
