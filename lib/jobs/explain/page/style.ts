/** Each state has a texture as well as a colour, for those who cannot tell red from green. */
export const STYLE = `
body { max-width: 62rem; } a { color: var(--blue); text-decoration: none; } a:hover { text-decoration: underline; }
h1 a { color: inherit; } h1 + p { margin: .4rem 0 0; }
form { z-index: 1; } form input { flex: 1 1 100%; min-width: 0; font-size: 1rem; padding: .45rem .6rem; }
select, button { font-size: 1rem; padding: .3rem .4rem; } button { margin: .75rem 0; } :focus { scroll-margin-top: 8rem; }
.above { display: flex; flex-wrap: wrap; justify-content: space-between; align-items: baseline; gap: 0 1rem; }
.above p { margin: .5rem 0 0; } body:not(:has(.bar)) .legend, body:has(.diagnosis) .legend { display: none; }
.legend { font-size: 13px; color: var(--soft); } .legend span { white-space: nowrap; margin-right: .5rem; }
.legend i { display: inline-block; width: 1.4rem; height: .7rem; }
.examples { display: flex; flex-wrap: wrap; gap: .4rem .6rem; align-items: baseline; margin: .75rem 0 0; }
.examples a, .advice code, .diagnosis code { background: var(--panel); padding: .05rem .3rem; border-radius: 3px; }
h2 { margin: 1.25rem 0 .25rem; } main { min-height: 40vh; }
article { display: grid; grid-template-columns: minmax(0, 1fr) minmax(0, 1.15fr); gap: .15rem 1.25rem; padding: .55rem 0;
  border-bottom: 1px solid var(--line); }
article h3 { font: inherit; margin: 0; overflow-wrap: anywhere; } h3 > code, h3 > a code { font-size: 15px; font-weight: 600; }
article p { margin: 0; } .life, .targets { font-size: 13px; color: var(--soft); } .advice, .parts { grid-column: 1 / -1; }
.parts > div { border-left: 3px solid var(--line); padding-left: .75rem; margin: .5rem 0; } .parts h4 { margin: 0; }
.parts article { padding: .2rem 0; border: none; gap: 0 1.25rem; grid-template-columns: minmax(0, calc((100% - 2rem) / 2.15 - .15rem)) minmax(0, 1fr); }
.parts div > code { font-weight: 600; } .parts .bar { height: .5rem; margin-top: .4rem; } .parts .bar i { font-size: 0; }
.parts .advice { font-size: 13px; } .parts button { margin: .25rem 0; }
.diagnosis { border-left: 3px solid var(--line); padding: .1rem .75rem; margin: .75rem 0; } .diagnosis p { margin: .3rem 0; }
.diagnosis h2 { margin: 0; font-size: 1rem; } .diagnosis:first-of-type { border-color: var(--blue); } .answer + .answer { margin-top: 2rem; }
.bar { display: flex; height: 1.3rem; margin: .1rem 0; border-radius: 3px; overflow: hidden; }
.bar i { flex-basis: 0; min-width: 0; font: 600 11px/1.3rem system-ui, sans-serif; white-space: nowrap; overflow: hidden; text-align: center; }
.y { background: var(--green); color: var(--back); }
.d { background: repeating-linear-gradient(135deg, #e9b949 0 5px, #f3d58a 5px 10px); color: #1d2330; }
.n { background: var(--line); } .u { background: repeating-linear-gradient(90deg, var(--line) 0 2px, transparent 2px 6px); }
@media (max-width: 40rem) { article, .parts article { grid-template-columns: minmax(0, 1fr); } form { gap: .5rem; font-size: 13px; }
  form > label { flex: 1 1 40%; display: flex; gap: .3rem; align-items: center; min-width: 0; } form > label select { flex: 1; min-width: 0; width: 0; }
  .legend { font-size: 12px; } .legend span { margin-right: .2rem; } .legend i { width: .7rem; } }
`;
