/** In px. A list needs it to know which rows are in view. */
export const ROW_HEIGHT = 48

// Sizes are in px, since a rem is whatever the app has made it.
export const styles = /* css */ `
:host {
  all: initial;
  display: contents;
  color-scheme: light dark;
}
.opener, .panel {
  --surface: light-dark(#ffffff, #161823);
  --page: light-dark(#fbfbfd, #11121b);
  --sunken: light-dark(#f1f2f7, #1e2130);
  --line: light-dark(#e2e3ec, #292d3f);
  --edge: light-dark(#8b8fa6, #686e8c);
  --ink: light-dark(#181927, #ecedf5);
  --soft: light-dark(#575b72, #a4a9c1);
  --accent: light-dark(#4a3fd6, #aaa5ff);
  --pending: light-dark(#8f5200, #fbbf24);
  --failed: light-dark(#b81b3c, #fd8c9d);
  --done: light-dark(#056b4c, #4ade9f);
  --mono: ui-monospace, 'JetBrains Mono Variable', Menlo, Consolas, monospace;
  position: fixed;
  z-index: 2147483000;
  direction: ltr;
  color: var(--ink);
  font: 13px/1.45 'Inter Variable', system-ui, sans-serif;
}
* { box-sizing: border-box; margin: 0; min-width: 0; }
ul, ol { padding: 0; list-style: none; }
button, input, textarea { color: inherit; font: inherit; }
button { padding: 0; border: 0; background: none; cursor: pointer; }
svg {
  flex: none;
  width: 16px;
  height: 16px;
  fill: none;
  stroke: currentColor;
  stroke-width: 1.8;
  stroke-linecap: round;
  stroke-linejoin: round;
}
:focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
:is(.list, .details, input, .tree button):focus-visible { outline-offset: -2px; }
[data-state] { --state: var(--soft); }
[data-state='Pending'] { --state: var(--pending); }
[data-state='Failed'] { --state: var(--failed); }
[data-state='Done'] { --state: var(--done); }
[data-state='Streamed'] { --state: var(--accent); }
@media print { .opener, .panel, [part='spacer'] { display: none !important; } }

/* Closed */
.opener {
  inset: auto auto 16px 16px;
  display: flex;
  align-items: center;
  padding: 4px;
  border: 1px solid #686e8c;
  border-radius: 12px;
  background: #232338;
  box-shadow: 0 2px 10px #00000040;
  color: #fbbf24;
  font-weight: 600;
}
.opener .logo { width: 30px; height: 30px; }
.opener span { padding: 0 8px 0 4px; }
.opener:hover { filter: brightness(1.25); }

/* The frame */
.panel {
  inset: auto 0 0;
  display: grid;
  grid-template: auto auto minmax(0, 1fr) / minmax(0, 1fr);
  height: min(62dvh, max(400px, 52dvh));
  overflow-y: auto;
  overscroll-behavior: contain;
  border-top: 1px solid var(--edge);
  background: var(--surface);
  box-shadow: 0 -6px 24px light-dark(#18192718, #00000070);
  container: panel / inline-size;
}
.panel[data-tall='true'] { height: 92dvh; }
.top {
  display: flex;
  align-items: center;
  gap: 4px 6px;
  padding: 6px 8px 6px 14px;
  border-bottom: 1px solid var(--line);
}
h2 { display: flex; align-items: center; gap: 6px; margin-right: 10px; font-size: 14px; }
.logo { width: 22px; height: 22px; stroke: none; stroke-width: 5; }
.tabs { display: flex; gap: 2px; margin-right: auto; }
.tabs button { padding: 5px 10px; border-radius: 7px; color: var(--soft); font-weight: 560; white-space: nowrap; }
.tabs button:hover { color: var(--ink); }
.tabs [aria-selected='true'] { background: var(--sunken); color: var(--ink); }
.tabs small { margin-left: 2px; color: var(--soft); font: 11px var(--mono); }
.owner { max-width: 200px; margin-right: 8px; overflow: hidden; color: var(--soft); text-overflow: ellipsis; white-space: nowrap; }
.owner b { color: var(--ink); font: 600 12px var(--mono); }
.overrides { display: flex; flex: none; align-items: center; gap: 4px 14px; margin-right: 6px; }
.notice:not(:empty) { padding: 4px 14px; border-bottom: 1px solid var(--line); color: var(--pending); font-size: 12px; }
.view { display: grid; grid-template: minmax(0, 1fr) / minmax(0, 2fr) minmax(0, 3fr); }
.runs { grid-template-columns: minmax(0, 3fr) minmax(0, 2fr); }
.main { display: flex; flex-direction: column; container-type: inline-size; }
.tools { display: flex; align-items: center; gap: 6px; padding: 8px 14px; border-bottom: 1px solid var(--line); }
.tools > :first-child { flex: 1; }
.tools .hint { flex: none; }
.tools .hint:empty { margin-left: -6px; }
.calls { flex-wrap: wrap; gap: 4px 14px; font: 12px var(--mono); }
.tools.calls > :first-child { flex: initial; }
.by-hand { align-items: end; }
.details {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  grid-auto-rows: max-content;
  gap: 14px;
  overflow-y: auto;
  overscroll-behavior: contain;
  padding: 10px 16px 16px;
  border-left: 1px solid var(--line);
  background: var(--page);
  overflow-wrap: anywhere;
}
.details[data-empty='true'] { align-content: center; }
.blank { margin: auto; padding: 24px; color: var(--soft); text-align: center; }
.hint { color: var(--soft); font-size: 12px; }
.problem { color: var(--failed); font-size: 12px; }

/* Controls */
.button {
  flex: none;
  height: 28px;
  padding: 0 10px;
  border: 1px solid light-dark(#d5d7e3, #3c415a);
  border-radius: 7px;
  background: var(--surface);
  font-weight: 560;
  white-space: nowrap;
}
.button:hover { border-color: var(--edge); }
.button:disabled { opacity: 0.5; cursor: not-allowed; }
.button.warning { border-color: currentColor; color: var(--pending); }
.icon { display: grid; flex: none; place-items: center; width: 28px; height: 28px; border-radius: 7px; color: var(--soft); }
.icon:hover { background: var(--sunken); color: var(--ink); }
input:is([type='search'], [type='text']), textarea {
  height: 28px;
  padding: 0 9px;
  border: 1px solid var(--edge);
  border-radius: 7px;
  background: var(--surface);
}
textarea { display: block; width: 100%; height: 64px; margin-top: 4px; font: 12px var(--mono); white-space: pre; }
::placeholder { color: var(--soft); }
[aria-invalid='true']:is(input, textarea) { border-color: var(--failed); }
.switch, .check { display: flex; align-items: center; gap: 7px; min-height: 28px; cursor: pointer; white-space: nowrap; }
.check input { accent-color: var(--accent); }
.switch input {
  width: 34px;
  height: 20px;
  border-radius: 10px;
  appearance: none;
  background: radial-gradient(circle, var(--surface) 7px, transparent 7.6px) left / 20px no-repeat var(--edge);
  cursor: inherit;
}
.switch input:checked { background-color: var(--failed); background-position: right; }
.switch input:focus-visible, .check input:focus-visible { outline-offset: 2px; }
.segments { display: flex; padding: 2px; border-radius: 8px; background: light-dark(#e9eaf2, #1e2130); }
.segments button { height: 24px; padding: 0 10px; border-radius: 6px; color: var(--soft); font-weight: 560; }
.segments button:hover { color: var(--ink); }
.segments [aria-pressed='true'] { background: light-dark(#ffffff, #363b54); box-shadow: 0 1px 2px #00000028; color: var(--ink); }
.segments [aria-pressed='true']:not([data-state='Real']) { color: var(--state); }
.badge {
  display: inline-flex;
  align-items: center;
  gap: 5px;
  padding: 1px 8px;
  border-radius: 10px;
  background: color-mix(in srgb, var(--state) 11%, var(--surface));
  color: var(--state);
  font: 600 11px/1.5 var(--mono);
  white-space: nowrap;
}
.badge::before { content: ''; flex: none; width: 6px; height: 6px; border-radius: 50%; background: currentColor; }

/* Lists */
.list { flex: 1; min-height: 0; overflow-y: auto; overflow-anchor: none; overscroll-behavior: contain; }
[role='option'] {
  display: grid;
  grid-template: 'label badge' 'aside notes' / minmax(0, 1fr) auto;
  align-content: center;
  align-items: center;
  gap: 1px 12px;
  height: ${ROW_HEIGHT}px;
  padding: 0 14px;
  border-bottom: 1px solid var(--line);
  cursor: pointer;
}
[role='option']:hover { background: var(--page); }
[role='option'][aria-selected='true'] { background: var(--sunken); box-shadow: inset 3px 0 var(--accent); }
[role='option'] :is(.label, .aside) { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
[role='option'] .badge { grid-area: badge; justify-self: end; }
.label { grid-area: label; color: var(--soft); font: 12px/1.5 var(--mono); }
.label b { color: var(--ink); font-weight: 650; }
.aside, .notes { color: var(--soft); font-size: 11.5px; font-variant-numeric: tabular-nums; }
.aside { grid-area: aside; }
.notes { grid-area: notes; text-align: right; white-space: nowrap; }
.queries .notes, .cause { color: var(--accent); font-weight: 600; }
.track { display: none; grid-area: track; position: relative; height: 8px; border-right: 3px solid transparent; border-radius: 4px; background: var(--line); }
.track span { position: absolute; min-width: 3px; height: 100%; border-radius: inherit; background: var(--state); }
.track[data-state='Dropped'] span { background: repeating-linear-gradient(120deg, var(--state) 0 2px, transparent 2px 4px); }
@container (width >= 560px) {
  .runs [role='option'] { grid-template: 'label track badge' 'aside track notes' / minmax(0, 3fr) minmax(0, 2fr) 160px; }
  .track { display: block; }
}

/* Details */
.heading { display: flex; flex-wrap: wrap; align-items: center; justify-content: space-between; gap: 8px 12px; }
h3 .label { font-size: 13.5px; }
h4 { color: var(--soft); font-size: 11px; font-weight: 650; letter-spacing: 0.04em; text-transform: uppercase; }
.buttons { display: flex; gap: 6px; }
.why { font-size: 14px; }
dl { display: flex; flex-wrap: wrap; gap: 8px 28px; font-variant-numeric: tabular-nums; }
dt { color: var(--soft); font-size: 11.5px; }
.section, .patches { display: grid; grid-template-columns: minmax(0, 1fr); align-content: start; gap: 5px; }
.patches { gap: 12px; }
.try { display: flex; flex-wrap: wrap; align-items: center; gap: 6px 10px; }
.choices { display: flex; flex-wrap: wrap; align-items: center; gap: 6px; }
.choices .button { max-width: 100%; overflow: hidden; font: 12px var(--mono); text-overflow: ellipsis; }
.edit { display: grid; gap: 6px; }
.edit textarea { height: 160px; padding: 6px 9px; resize: vertical; }
.try > input { flex: 1 1 200px; font: 12px var(--mono); }
.beside { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(240px, 100%), 1fr)); gap: 14px; }
.differences { font: 12px/1.6 var(--mono); }
del { color: var(--failed); }
ins { color: var(--done); text-decoration: none; }
ins::before { content: '+ '; }
del + ins::before { content: '→ '; }
.reasons { display: grid; gap: 4px; }
.reasons li { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 10px; }
.reasons time { color: var(--soft); font: 11.5px var(--mono); }
.tree { padding: 4px 8px; border: 1px solid var(--line); border-radius: 8px; background: var(--surface); font: 12px/24px var(--mono); }
.tree ul, .tree .text { margin-left: 5px; padding-left: 9px; border-left: 1px solid var(--line); }
.tree b { color: var(--accent); font-weight: 400; }
.tree :is(button, .leaf) { position: relative; display: block; width: 100%; padding-left: 15px; text-align: left; }
.tree button { overflow: hidden; border-radius: 4px; text-overflow: ellipsis; white-space: nowrap; }
.tree button:hover { background: var(--sunken); }
.tree [aria-expanded]::before { content: ''; position: absolute; top: 8px; left: 3px; border: 4px solid transparent; border-right: 0; border-left: 6px solid var(--soft); }
.tree [aria-expanded='true']::before { rotate: 90deg; }
.tree .text { line-height: 1.5; white-space: pre-wrap; }
.tree .more { color: var(--accent); font-weight: 600; }
[data-type='object'], [data-type='function'], [data-type='undefined'] { color: var(--soft); }
[data-type='string'] { color: var(--done); }
[data-type='number'], [data-type='bigint'], [data-type='boolean'] { color: var(--pending); }

/* Narrow: the details go under the list. */
@media (width < 720px) {
  .panel { height: 62dvh; }
}
@container panel (width < 720px) {
  .view { grid-template: minmax(142px, 1fr) minmax(150px, 2fr) / minmax(0, 1fr); }
  .view:has(> [data-empty='true']) { grid-template-rows: minmax(142px, 1fr); }
  .details { border-top: 1px solid var(--edge); border-left: 0; }
  .details[data-empty='true'] { display: none; }
}
@container panel (width < 860px) {
  .top { flex-wrap: wrap; padding-left: 8px; }
  h2 { position: absolute; clip-path: inset(50%); }
  .owner { order: 2; width: 100%; max-width: none; padding-left: 10px; }
  .overrides { order: 1; flex-flow: row-reverse wrap; justify-content: space-between; width: 100%; padding-left: 10px; }
}
@media (forced-colors: active) {
  .switch input { appearance: auto; }
  [aria-selected='true'], .segments [aria-pressed='true'] { outline: 1px solid Highlight; outline-offset: -1px; }
}
`
